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

type Distress = DataOf<'distress.declared'>;
export type Details = Omit<DataOf<'law.updated'>, 'requestId'>;

const OVERDUE = 'overdue';

const about = ({ id, unit, radio }: LawRequest) => ({ requestId: id, unit, radio });

const sceneFor = (it: LawRequest, around: Surroundings): Scene =>
  including(sceneOf({ ...around, location: it.location }, { owner: it.id, unit: it.unit }), {
    words: { unit: it.unit?.name ?? it.radio, radio: it.radio },
    facts: { staged: it.staging === 'staged' },
  });

const orderStaging = (it: LawRequest, { pack }: Surroundings, distress: Distress) =>
  distress.staging && it.staging === 'none'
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
    ...orderStaging(it, around, distress),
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

/** A unit has one open request at a time; a later distress joins it, and can only strengthen it. */
export function decideJoin(
  it: LawRequest,
  distress: Distress,
  around: Surroundings,
): DomainEvent[] {
  const { activationId } = distress;
  const isNew = !it.activations.includes(activationId);
  return [
    ...(isNew ? [event('law.joined', { ...about(it), radio: distress.radio, activationId })] : []),
    ...decideUpdate(it, {
      incident: distress.incident ?? it.incident,
      location: newest(it.location, distress.location),
      priority: distress.priority ?? it.priority,
      officers: Math.max(distress.officers ?? 0, it.officers ?? 0) || undefined,
      sharedWith: [distress.ecc, ...distress.sharedWith],
    }),
    ...orderStaging(it, around, distress),
  ];
}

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
