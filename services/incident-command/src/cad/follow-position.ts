import { distinct, event, keyOf } from '#libs/contracts';
import { AT_THE_SCENE, hasLeft } from '#libs/eido';
import type { Reader, Work } from '#libs/event-store';
import { incidentOfUnit, whereabouts } from '#libs/local-copies';
import { type CadRecord, factOn, timeOf } from '../domain/cad-record';
import { unitStreams } from '../run-incident/positions';
import { troubleOf, type UnitNews } from './follow-units';
import { assignmentOfUnit, lastWordOn } from './last-words';
import { APPLIED, OVERRULED, overruling, type Verdict } from './verdict';

/** A CAD that believes a unit has left puts it at its station, or at its next call. */
async function isThoughtGone(reader: Reader, news: UnitNews, incidentId: string | undefined) {
  const { record, unit, recordsOf } = news;
  const isCleared = (it: CadRecord) => factOn(it, 'presence', unit)?.value === 'off';
  if (incidentId === undefined) return isCleared(record);
  if ((record.incidentId ?? incidentId) !== incidentId) return true;
  const status = factOn(record, 'status', unit);
  if (status && hasLeft([status.value, ...status.codes])) return true;
  return (await recordsOf(reader, incidentId)).some(isCleared);
}

/** A position can move a request for law enforcement, so it is taken only from those concerned. */
export async function followPosition(work: Work, news: UnitNews): Promise<Verdict> {
  const { record, unit, fact } = news;
  const on = await incidentOfUnit(work, unit);
  const home = unit.jurisdiction ?? unit.namedBy;
  if ((on?.ecc ?? home) !== record.ecc) return OVERRULED;
  const lost = await overruling(work, fact, null, [fact, assignmentOfUnit(unit)], false);
  if (lost) return lost;

  const trouble = await troubleOf(work, unit);
  if (trouble.inTrouble && (await isThoughtGone(work, news, on?.id))) {
    const message = `${unit.name} has an emergency open, and keeps its last known location`;
    return { ...OVERRULED, remark: { code: 'position-ignored', message } };
  }
  // Arriving replaces a position from the way there, but not the better one that a person gave.
  const isArrival = fact.value === AT_THE_SCENE;
  const isHere = on?.id === record.incidentId;
  if (isArrival && !(isHere && (await lastWordOn(work, fact, null))?.by)) return OVERRULED;
  const text = isArrival && on ? on.location : fact.value;
  const known = (await work.get(whereabouts, keyOf(unit)))?.location;
  if (known?.text === text) return APPLIED;

  // An assignment is dated when it was heard, and other services keep whichever place is dated last.
  const asOf = known && known.asOf > timeOf(fact) ? known.asOf : timeOf(fact);
  const located = event('unit.located', { unit, location: { text, asOf }, by: null });
  await work.append(unitStreams, keyOf(unit), [located], {
    jurisdiction: record.ecc,
    sharedWith: distinct([unit.jurisdiction, ...trouble.audience]).filter(
      (id) => id !== record.ecc,
    ),
    about: distinct([on && `incident/${on.id}`, ...trouble.about]),
  });
  return APPLIED;
}
