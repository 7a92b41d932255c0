import {
  type DataOf,
  type Deadline,
  distinct,
  type DomainEvent,
  event,
  type LawProgress,
  refuse,
  repeatClock,
  setClock,
  stopClock,
} from '#libs/contracts';
import {
  citeOf,
  including,
  issueTasks,
  lapse,
  newest,
  onPackClock,
  respond,
  type Scene,
  sceneOf,
  type Surroundings,
  windUp,
} from '#libs/policy';
import { evolve, isOpen, type LawRequest } from './request';

type Distress = DataOf<'distress.declared'> & { again?: boolean };
export type Details = Omit<DataOf<'law.updated'>, 'requestId'>;

export const OVERDUE = 'overdue';

const about = ({ id, unit, radio }: LawRequest) => ({ requestId: id, unit, radio });

export const sceneFor = (it: LawRequest, around: Surroundings): Scene =>
  including(sceneOf({ ...around, location: it.location }, { owner: it.id, unit: it.unit }), {
    words: { unit: it.unit?.name ?? it.radio, radio: it.radio },
    facts: { staged: it.staging === 'staged' },
  });

const orderStaging = (it: LawRequest, { pack }: Surroundings, staging: boolean) =>
  staging && it.staging === 'none'
    ? [event('staging.ordered', { ...about(it), ...citeOf(pack.distress.lawEnforcement) })]
    : [];

/** An unknown location never holds a request back (rule C9). */
export function decideRequest(requestId: string, distress: Distress, around: Surroundings) {
  const { now, pack } = around;
  const location = newest(around.location, distress.location);
  const requested = event('law.requested', { ...distress, requestId, location, requestedAt: now });
  const it = evolve(undefined, requested);
  return [
    requested,
    ...orderStaging(it, around, distress.staging),
    setClock(OVERDUE, now, pack.distress.overdue.after),
    ...respond('law-requested', sceneFor(it, around)),
  ];
}

/** Law enforcement hears of a change only if it alters what they were told. */
export function decideUpdate(it: LawRequest, changes: Partial<Details>): DomainEvent[] {
  const sharedWith = distinct([...it.sharedWith, ...(changes.sharedWith ?? [])]);
  const next = { ...it, ...changes, sharedWith, requestId: it.id };
  const told = ({ unit, radio, incident, location, priority, officers }: Details) =>
    JSON.stringify([unit, radio, incident, location?.text, priority, officers]);
  if (told(next) !== told(it)) return [event('law.updated', next)];
  const widened = next.ecc !== it.ecc || sharedWith.length > it.sharedWith.length;
  return widened ? [event('law.shared', next)] : [];
}

/**
 * Help that is needed in another jurisdiction is asked of it. An acknowledgement was for the old
 * place, so the overdue clock starts again; one that is still running runs on.
 */
export function decideRenew(
  it: LawRequest,
  around: Surroundings,
  jurisdiction: string,
  moved = false,
) {
  const isUnanswered = it.status === 'requested';
  if (jurisdiction === it.jurisdiction && (!moved || isUnanswered)) return [];
  const renewed = event('law.renewed', { ...about(it), jurisdiction });
  return isUnanswered
    ? [renewed]
    : [renewed, setClock(OVERDUE, around.now, around.pack.distress.overdue.after)];
}

type Joining = Pick<
  Distress,
  'radio' | 'ecc' | 'sharedWith' | 'incident' | 'location' | 'priority' | 'officers'
>;

/** What joins a request can only strengthen it. */
function takeIn(it: LawRequest, other: Joining, activations: string[]): DomainEvent[] {
  return [
    ...activations
      .filter((id) => !it.activations.includes(id))
      .map((activationId) =>
        event('law.joined', { ...about(it), radio: other.radio, activationId }),
      ),
    ...decideUpdate(it, {
      incident: other.incident ?? it.incident,
      location: newest(it.location, other.location),
      priority: other.priority ?? it.priority,
      officers: Math.max(other.officers ?? 0, it.officers ?? 0) || undefined,
      sharedWith: [other.ecc, ...other.sharedWith],
    }),
  ];
}

/** A unit has one open request at a time, and a later distress joins it (rule C9). */
export function decideJoin(
  it: LawRequest,
  distress: Distress,
  around: Surroundings,
): DomainEvent[] {
  const where = newest(it.location, distress.location)?.text;
  const moved =
    where !== it.location?.text || (distress.incident ?? it.incident)?.id !== it.incident?.id;
  return [
    ...takeIn(it, distress, [distress.activationId]),
    ...decideRenew(it, around, distress.incident ? distress.jurisdiction : it.jurisdiction, moved),
    ...orderStaging(it, around, distress.staging),
  ];
}

/** The unit's own request has the better idea of where the unit is. */
export const decideAbsorb = (
  it: LawRequest,
  around: Surroundings,
  other: LawRequest,
): DomainEvent[] => [
  ...takeIn(
    it,
    { ...other, incident: it.incident ?? other.incident, location: it.location ?? other.location },
    other.activations,
  ),
  ...orderStaging(it, around, other.staging === 'staged'),
];

export const decideMerged = (it: LawRequest, around: Surroundings, into: string): DomainEvent[] => [
  event('law.merged', { ...about(it), into }),
  ...windUp(sceneFor(it, around)),
];

/** Any word from law enforcement shows that they have the request. */
export function decideProgress(
  it: LawRequest,
  around: Surroundings,
  { status, ...said }: { status: LawProgress; by: string; note?: string },
): DomainEvent[] {
  if (!isOpen(it)) return refuse('law', `The request is already ${it.status}`);
  const scene = sceneFor(it, around);
  const events: DomainEvent[] = [event(`law.${status}`, { ...about(it), ...said })];
  if (it.status === 'requested') {
    events.push(stopClock(OVERDUE), lapse(scene, OVERDUE), ...respond('law-acknowledged', scene));
  }
  if (status === 'on-scene') events.push(...respond('law-on-scene', scene));
  if (status !== 'secured') return events;
  if (it.staging === 'staged') events.push(event('staging.released', about(it)));
  return [...events, ...windUp(scene), ...respond('law-secured', scene)];
}

/** Cancelling does not release staged units: only law enforcement can say that a scene is safe. */
export function decideCancel(
  it: LawRequest,
  around: Surroundings,
  said: { by: string; reason: string },
) {
  if (!isOpen(it)) return refuse('law', `The request is already ${it.status}`);
  const scene = sceneFor(it, around);
  return [
    event('law.cancelled', { ...about(it), ...said }),
    ...windUp(scene),
    ...respond('law-cancelled', scene),
  ];
}

export function decideDeadline(it: LawRequest, around: Surroundings, deadline: Deadline) {
  const scene = sceneFor(it, around);
  if (deadline.clock !== OVERDUE) return onPackClock(deadline, scene);
  const { overdue } = around.pack.distress;
  return [
    ...(it.overdue ? [] : [event('law.overdue', { ...about(it), ...citeOf(overdue) })]),
    ...issueTasks(overdue, scene, OVERDUE),
    repeatClock(OVERDUE, deadline.dueAt, overdue.every, around.now),
  ];
}
