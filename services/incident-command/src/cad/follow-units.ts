import { audienceOf, type CadFact, event, keyOf, type Named, refOf } from '#libs/contracts';
import { type Reader, tagged, type Work } from '#libs/event-store';
import { incidentOfUnit } from '#libs/local-copies';
import { evacuations } from '../call-the-roll/evacuations';
import { pars } from '../call-the-roll/pars';
import { type CadRecord, isClosing, recordScope, timeOf } from '../domain/cad-record';
import type { Incident } from '../domain/incident';
import { decideRelease } from '../domain/incident-rules';
import { maydayScope } from '../domain/mayday';
import { passAlarms } from '../rescue/pass-alarms';
import { openActivations } from '../run-incident/activations-copy';
import { assign } from '../run-incident/assign';
import { decideOnIncident } from '../run-incident/incidents';
import { openOn } from '../run-incident/on-incident';
import { unitStreams } from '../run-incident/positions';
import { stillOpenOn } from '../run-incident/still-open';
import { openMaydays } from '../run-mayday/maydays';
import { assignmentOfUnit, lastWordOn, releaseOfUnit } from './last-words';
import { tellOfBorrowing, tellOfRecall } from './mutual-aid';
import { APPLIED, held, OVERRULED, overruling, type Verdict } from './verdict';

export interface UnitNews {
  record: CadRecord;
  /** Null if the record has no open incident. */
  incident: Incident | null;
  unit: Named;
  fact: CadFact;
  recordsOf: (reader: Reader, incidentId: string) => Promise<CadRecord[]>;
}

export async function troubleOf(reader: Reader, unit: Named) {
  const activations = await reader.find(openActivations, { all: tagged({ unit: keyOf(unit) }) });
  const maydays = await openMaydays(reader, { unit: keyOf(unit) });
  return {
    inTrouble: activations.length + maydays.length > 0,
    about: activations.map(({ id }) => `activation/${id}`),
    audience: [
      ...activations.flatMap((it) => it.audience),
      ...maydays.flatMap((it) => audienceOf(maydayScope(it))),
    ],
  };
}

/** Leaving would lose a unit's location, or end a roll call that it has not answered. */
async function whyItStays(reader: Reader, unit: Named, incidentId: string) {
  if ((await troubleOf(reader, unit)).inTrouble) return 'it has an emergency open';
  const rollCalls = [
    ...(await openOn(reader, pars, incidentId)),
    ...(await openOn(reader, evacuations, incidentId)),
    ...(await openOn(reader, passAlarms, incidentId)),
  ];
  return rollCalls.length > 0 ? 'crews there are being accounted for' : undefined;
}

async function bringOn(work: Work, { record, unit, fact }: UnitNews, it: Incident) {
  const now = await incidentOfUnit(work, unit);
  const rivals = [assignmentOfUnit(unit), releaseOfUnit(unit)];
  const ignoring = now?.id !== it.id && `assigned ${unit.name}`;
  const lost = await overruling(work, fact, it.id, rivals, ignoring);
  if (lost) return lost;
  if (now?.id === it.id) return APPLIED;
  if (isClosing(record) && (await stillOpenOn(work, it.id)).length === 0) return OVERRULED;
  const isRecall = now && now.ecc !== it.ecc && unit.jurisdiction === it.ecc;
  const obstacle =
    now &&
    (now.ecc === it.ecc || isRecall
      ? await whyItStays(work, unit, now.id)
      : "that is another ECC's");
  if (obstacle) {
    const message = `CAD assigned ${unit.name}, which stays on its incident for now: ${obstacle}`;
    return held('assignment-held', message);
  }
  await assign(work, it, { unit });
  if (isRecall) await tellOfRecall(work, now.id, unit, it.ecc);
  await tellOfBorrowing(work, it, unit);
  return APPLIED;
}

async function takeOff(work: Work, { record, unit, fact }: UnitNews, it: Incident) {
  if ((await incidentOfUnit(work, unit))?.id !== it.id) return APPLIED;
  const assigned = await lastWordOn(work, assignmentOfUnit(unit), it.id);
  // Against its own earlier word, the record has already put this one in order.
  const rivals = assigned?.by === record.id ? [] : [assignmentOfUnit(unit)];
  const lost = await overruling(work, fact, it.id, rivals, `cleared ${unit.name}`);
  if (lost) return lost;
  // A CAD that closes an incident clears every unit, and with them command and the rescuers.
  const isNeeded = isClosing(record) && (await stillOpenOn(work, it.id)).length > 0;
  const obstacle =
    (await whyItStays(work, unit, it.id)) ?? (isNeeded && 'an emergency is open there');
  if (obstacle) {
    const message = `CAD cleared ${unit.name}, which stays on the incident for now: ${obstacle}`;
    return held('release-held', message);
  }
  await decideOnIncident(work, it.id, (now) => decideRelease(now, unit));
  return APPLIED;
}

export async function followPresence(work: Work, news: UnitNews): Promise<Verdict> {
  if (!news.incident) return OVERRULED;
  return (news.fact.value === 'on' ? bringOn : takeOff)(work, news, news.incident);
}

export async function followStatus(work: Work, news: UnitNews): Promise<Verdict> {
  const { record, incident, unit, fact } = news;
  const status = { primary: fact.value, secondary: fact.codes, asOf: timeOf(fact) };
  const reported = event('unit.status-reported', {
    incident: incident && refOf(incident),
    unit,
    ...status,
  });
  await work.append(unitStreams, keyOf(unit), [reported], recordScope(record));
  return APPLIED;
}
