import {
  type CadFact,
  type CadTopic,
  distinct,
  type DomainEvent,
  type Instant,
  keyOf,
  mustExist,
  type Named,
  type Scope,
  secondsBetween,
} from '#libs/contracts';

/** The latest that one ECC's CAD has said under one tracking identifier. */
export interface CadRecord {
  id: string;
  ecc: string;
  trackingId: string;
  incidentId: string | null;
  /** Of the latest documents, to know a repeat that its timestamps cannot give away. */
  digests: string[];
  remarks: string[];
  facts: CadFact[];
}

const DIGESTS_KEPT = 64;
const MAX_SKEW_SECONDS = 300;

export const subjectOf = ({ topic, unit }: { topic: CadTopic; unit: Named | null }): string =>
  unit ? `${topic}:${keyOf(unit)}` : topic;

const bySubject = (facts: CadFact[]) => new Map(facts.map((fact) => [subjectOf(fact), fact]));
const replacing = (facts: CadFact[], next: CadFact[]) => [
  ...bySubject([...facts, ...next]).values(),
];

export const factOn = (it: CadRecord, topic: CadTopic, unit: Named | null = null) =>
  it.facts.find((fact) => fact.topic === topic && subjectOf(fact) === subjectOf({ topic, unit }));

export function evolveRecord(state: CadRecord | undefined, event: DomainEvent): CadRecord {
  if (event.type === 'cad.heard') {
    const { recordId: id, ecc, trackingId, digest, remarks, facts } = event.data;
    const it = state ?? { id, ecc, trackingId, incidentId: null, digests: [], facts: [] };
    const digests = [...it.digests, digest].slice(-DIGESTS_KEPT);
    return { ...it, digests, remarks, facts: replacing(it.facts, facts) };
  }
  const it = mustExist(state, event);
  if (event.type === 'cad.linked') return { ...it, incidentId: event.data.incident.id };
  if (event.type === 'cad.settled') return { ...it, facts: replacing(it.facts, event.data.facts) };
  return it;
}

export const recordScope = ({ ecc, incidentId }: Pick<CadRecord, 'ecc' | 'incidentId'>): Scope => ({
  jurisdiction: ecc,
  sharedWith: [],
  about: distinct([incidentId && `incident/${incidentId}`]),
});

export const isAhead = ({ changedAt, heardAt }: CadFact): boolean =>
  secondsBetween(heardAt, changedAt) > MAX_SKEW_SECONDS;

/** When a fact came about, for comparing with what people did. That cannot be after it was heard. */
export const timeOf = ({ changedAt, heardAt }: CadFact): Instant =>
  changedAt < heardAt ? changedAt : heardAt;

function supersedes(next: CadFact, before: CadFact): boolean {
  // One document from a clock that was wrong must not shut out all that follow it.
  if (isAhead(before) && !isAhead(next)) return true;
  // Some CADs stamp only the document afresh, and some stamp to the second: a tie goes to arrival.
  if (next.changedAt !== before.changedAt) return next.changedAt > before.changedAt;
  return next.sentAt >= before.sentAt;
}

/**
 * The facts that are news. Only a change in what CAD says is acted on, so that saying the same
 * again never undoes a person's correction. `saidElsewhere` holds the subjects on which CAD has
 * since spoken under another tracking identifier, as when a unit is sent away and then back.
 */
export function newsIn(
  it: CadRecord | undefined,
  said: CadFact[],
  saidElsewhere: ReadonlySet<string>,
): CadFact[] {
  const known = bySubject(it?.facts ?? []);
  const oldestFirst = said.toSorted((a, b) => a.changedAt.localeCompare(b.changedAt));
  return [...bySubject(oldestFirst)].flatMap(([subject, next]): CadFact[] => {
    const before = known.get(subject);
    if (!before) return [next];
    if (!supersedes(next, before)) return [];
    if ([next.value, ...next.codes].join() !== [before.value, ...before.codes].join())
      return [next];
    if (next.changedAt === before.changedAt) {
      return next.sentAt === before.sentAt ? [] : [{ ...before, sentAt: next.sentAt }];
    }
    const triesAgain = before.fate === 'overruled' || saidElsewhere.has(subject);
    return [triesAgain && before.fate !== 'held' ? next : { ...next, fate: before.fate }];
  });
}

export const isUnsettled = ({ fate }: CadFact): boolean => fate === 'new' || fate === 'held';

export const isClosing = (it: CadRecord): boolean => factOn(it, 'state')?.value === 'closed';

/** CAD brings a closed incident back by reopening it, or by sending a unit to it, after it closed. */
export const reopens = (it: CadRecord, closedAt: Instant): boolean =>
  !isClosing(it) &&
  it.facts.some(
    (fact) =>
      fact.fate === 'new' &&
      (fact.topic === 'state' || (fact.topic === 'presence' && fact.value === 'on')) &&
      timeOf(fact) >= closedAt,
  );
