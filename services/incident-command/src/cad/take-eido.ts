import {
  type CadFact,
  event,
  keyOf,
  type Named,
  nameKey,
  nameOf,
  refOf,
  routes,
} from '#libs/contracts';
import { isOwnTrackingId, ownIdIn, readEido, type Report, type ReportedUnit } from '#libs/eido';
import type { Reader, Work } from '#libs/event-store';
import { bestGuess, mustBeEcc, unitAmong, units } from '#libs/local-copies';
import { command, mustBelongTo } from '#libs/operations';
import { idFrom } from '#libs/policy';
import {
  type CadRecord,
  isAhead,
  isClosing,
  newsIn,
  reopens,
  subjectOf,
} from '../domain/cad-record';
import type { Incident } from '../domain/incident';
import { incidents } from '../run-incident/incidents';
import { lastWordOn } from './last-words';
import { openFromCad, openNumbered } from './open-incident';
import { cadRecords, incidentOf, recordsOf, remarkOn, settle } from './records';

const MAX_REMARKS = 20;

/** An incident that a person opened is CAD's too if CAD names it, by our identifier or its number. */
async function adoptable(reader: Reader, ecc: string, { about, trackingId, number }: Report) {
  if (about !== 'incident') return undefined;
  const id = ownIdIn(trackingId);
  const own = id === undefined ? undefined : await reader.load(incidents, id);
  if (own?.ecc === ecc) return own;
  const numbered = await openNumbered(reader, ecc, number);
  const claims = numbered ? await recordsOf(reader, numbered.id) : [];
  return claims.every((it) => isOwnTrackingId(it.trackingId)) ? numbered : undefined;
}

/** A name that several other jurisdictions have is kept as given, and so warned of as unlisted. */
async function unitNamed(
  reader: Reader,
  ecc: string,
  atHand: { unit: Named | null }[],
  { name, key }: ReportedUnit,
): Promise<Named> {
  const exact = key && (unitAmong(atHand, key) ?? (await reader.get(units, key)));
  if (exact) return nameOf(exact);
  const guess = await bestGuess(reader, units, name, [ecc]);
  // To its own CAD, a bare name is the ECC's own unit, even with a namesake on the incident.
  return guess.jurisdiction === ecc ? guess : (unitAmong(atHand, name) ?? guess);
}

async function factsIn(work: Work, ecc: string, report: Report, it: Incident | undefined) {
  const heard = { sentAt: report.sentAt, heardAt: work.now, fate: 'new' } as const;
  const facts: CadFact[] = report.statements.map((said) => ({ ...said, ...heard, unit: null }));
  const atHand = it?.units ?? [];
  // Every document repeats these, and Maydays wait while it is read: they need no looking up.
  const own = new Map(
    atHand.flatMap(({ unit }) =>
      (unit.jurisdiction ?? ecc) === ecc ? [[nameKey(unit.name), unit] as const] : [],
    ),
  );
  for (const reported of report.units) {
    const known = reported.key === undefined ? own.get(nameKey(reported.name)) : undefined;
    const unit = known ?? (await unitNamed(work, ecc, atHand, reported));
    facts.push(...reported.statements.map((said) => ({ ...said, ...heard, unit })));
  }
  if (report.about === 'incident') return facts;
  return facts.filter(({ unit, topic }) => unit && topic !== 'presence');
}

async function saidElsewhere(reader: Reader, it: CadRecord | undefined, facts: CadFact[]) {
  const subjects = new Set<string>();
  const stamps = new Map(it?.facts.map((fact) => [subjectOf(fact), fact.changedAt]));
  for (const fact of facts.filter(({ unit, topic }) => unit && topic !== 'status')) {
    if ((stamps.get(subjectOf(fact)) ?? fact.changedAt) === fact.changedAt) continue;
    const by = (await lastWordOn(reader, fact, null))?.by;
    if (by && by !== it?.id) subjects.add(subjectOf(fact));
  }
  return subjects;
}

async function reload(reader: Reader, id: string): Promise<CadRecord> {
  const it = await reader.load(cadRecords, id);
  if (!it) throw new Error(`There is no CAD record ${id}`);
  return it;
}

/** Gives the record an open incident, if it should have one. One first heard of as closed has none. */
async function link(work: Work, it: CadRecord, report: Report, known: Incident | undefined) {
  if (report.about !== 'incident') return;
  const closing = known && (await lastWordOn(work, { topic: 'state', unit: null }, known.id));
  const opens = known
    ? known.closedAt && reopens(it, closing?.at ?? known.closedAt)
    : !isClosing(it);
  // A person may have opened it again already.
  const adopted = opens && known ? await adoptable(work, it.ecc, report) : undefined;
  const fresh = adopted?.closedAt === null ? adopted : undefined;
  const incident = opens ? (fresh ?? (await openFromCad(work, it, report, known))) : known;
  if (!incident || incident.id === it.incidentId) return;
  const linked = event('cad.linked', { incident: refOf(incident), trackingId: it.trackingId });
  await work.append(cadRecords, it.id, [linked]);
}

/** The units that a reopening document lists are on the new incident, even if CAD never cleared them. */
function carriedOver(it: CadRecord, said: CadFact[]): CadFact[] {
  const listed = new Set(said.filter(({ topic }) => topic === 'presence').map(subjectOf));
  return it.facts.flatMap((fact) => (listed.has(subjectOf(fact)) ? { ...fact, fate: 'new' } : []));
}

function remarksOn(report: Report, said: CadFact[]) {
  const message = "CAD's timestamps are more than five minutes ahead of the platform's clock";
  const skew = said.some(isAhead) ? [{ code: 'cad-clock-ahead', message }] : [];
  return [...skew, ...report.remarks].slice(0, MAX_REMARKS);
}

async function answer(reader: Reader, id: string, said: CadFact[], news: boolean) {
  const record = await reader.load(cadRecords, id);
  const incident = (await incidentOf(reader, record)) ?? null;
  const waiting = (record?.facts ?? [])
    .filter(({ fate }) => fate === 'held')
    .map(({ unit, value }) => ({
      to: !unit ? ('close' as const) : value === 'on' ? ('assign' as const) : ('release' as const),
      unit,
    }));
  const mentioned = new Set(said.map(({ unit }) => unit && keyOf(unit)));
  const onIt = incident && !incident.closedAt ? incident.units.map(({ unit }) => unit) : [];
  return { news, incident, waiting, unmentioned: onIt.filter((it) => !mentioned.has(keyOf(it))) };
}

export const takeEido = command(routes.takeEido, async (work, { caller, id: ecc, input }) => {
  mustBelongTo(caller, ecc);
  await mustBeEcc(work, 'ecc', ecc);
  const report = readEido(input);
  // Each ECC has its own record of a tracking identifier, so none can reach another's incident.
  const recordId = idFrom('cad', ecc, report.trackingId.toLowerCase());
  const digest = idFrom(report);
  if (report.about === 'own-request') return answer(work, recordId, [], false);

  const before = await work.load(cadRecords, recordId);
  const known = (await incidentOf(work, before)) ?? (await adoptable(work, ecc, report));
  const said = await factsIn(work, ecc, report, known);
  const facts = newsIn(before, said, await saidElsewhere(work, before, said));
  if (before && (facts.length === 0 || before.digests.includes(digest))) {
    return answer(work, recordId, said, false);
  }
  const remarks = remarksOn(report, said);
  const heard = { recordId, ecc, trackingId: report.trackingId, digest, facts };
  await work.append(cadRecords, recordId, [
    event('cad.heard', { ...heard, remarks: remarks.map(({ message }) => message) }),
  ]);
  await link(work, await reload(work, recordId), report, known);

  let record = await reload(work, recordId);
  if (before && record.incidentId !== before.incidentId) {
    const { incidentId } = record;
    const again = event('cad.settled', { recordId, incidentId, facts: carriedOver(record, said) });
    await work.append(cadRecords, recordId, [again]);
    record = await reload(work, recordId);
  }
  for (const remark of remarks) {
    if (!before?.remarks.includes(remark.message)) await remarkOn(work, record, remark);
  }
  await work.append(cadRecords, recordId, await settle(work, record));
  return answer(work, recordId, said, true);
});
