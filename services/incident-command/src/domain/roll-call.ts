import {
  type Assignment,
  type Citation,
  type Deadline,
  type DomainEvent,
  event,
  type IncidentRef,
  type Instant,
  isSame,
  keyOf,
  type Named,
  refuse,
  setClock,
  stopClock,
} from '#libs/contracts';
import {
  citeOf,
  idFrom,
  issueTasks,
  lapse,
  onPackClock,
  respond,
  sceneOf,
  startReminding,
  type Surroundings,
  windUp,
} from '#libs/policy';
import { evolvePar, type Line, type Par, parSteps } from './par';

export interface AroundPar extends Surroundings {
  /** The unit of each open Mayday that is on the incident, or is for a unit on the roll. */
  maydays: (Named | null)[];
}

const [CALL, PAUSE] = ['call', 'pause'];
const silenceOf = (unit: Named) => `silent:${keyOf(unit)}`;

/** The group of a unit's prompts, which lapse when it answers. */
export const promptsOf = (unit: Named) => `unit:${keyOf(unit)}`;

export const named = ({ id, incident }: Par) => ({ parId: id, incident });
export const parScene = (it: Par, around: Surroundings, unit?: Named) =>
  sceneOf(around, { owner: it.id, unit });
export const maydaysOf = ({ maydays }: AroundPar, unit: Named) =>
  maydays.filter((each) => isSame(each, unit)).length;

/** Stops asking after a unit, because it has answered or is to be called afresh. */
export const stopCalling = (it: Par, { unit, status }: Line): DomainEvent[] => [
  ...(status === 'calling' ? [stopClock(CALL)] : []),
  stopClock(silenceOf(unit)),
  lapse({ owner: it.id }, promptsOf(unit)),
];

export const requestMayday = (
  it: Par,
  unit: Named,
  id: string,
  cite: Citation,
  situation: string,
) =>
  event('mayday.requested', {
    ...citeOf(cite),
    maydayId: id,
    origin: 'par',
    kind: 'missing',
    unit,
    member: null,
    incident: it.incident,
    channel: null,
    ecc: it.ecc,
    byCommand: false,
    report: { situation },
  });

const call = (
  it: Par,
  around: AroundPar,
  unit: Named,
  attempt: number,
  from: Instant,
): DomainEvent[] => [
  event('par.step-started', { ...named(it), unit, attempt }),
  ...issueTasks(around.pack.par.call, parScene(it, around, unit), promptsOf(unit)),
  setClock(CALL, from, around.pack.par.call.wait),
];

function end(it: Par, around: Surroundings, ended: DomainEvent<'par.completed' | 'par.abandoned'>) {
  const scene = parScene(it, around);
  return [
    ended,
    ...windUp(scene),
    ...respond(ended.type === 'par.completed' ? 'par-completed' : 'par-abandoned', scene),
  ];
}

/**
 * Calls the next unit, or completes the PAR: only when every unit stands answered with its full
 * crew and no Mayday is open (rule C13).
 */
export function moveOn(it: Par, around: AroundPar, from: Instant = around.now): DomainEvent[] {
  if (around.maydays.length === 0 && it.roll.every(({ status }) => status === 'answered')) {
    return end(it, around, event('par.completed', { ...named(it), ...citeOf(around.pack.par) }));
  }
  if (it.paused || it.roll.some(({ status }) => status === 'calling')) return [];
  const next = it.roll.find(({ status }) => status === 'waiting');
  return next ? call(it, around, next.unit, 1, from) : [];
}

export function decideStart(
  { parId, incident, order }: { parId: string; incident: IncidentRef; order: Assignment[] },
  around: AroundPar,
  cite: Partial<Citation>,
): DomainEvent[] {
  const { centre, pack, now } = around;
  const roll = { order: order.map(({ unit }) => unit), crews: order.map(({ crew }) => crew) };
  const started = event('par.started', {
    ...cite,
    ...roll,
    parId,
    incident,
    ecc: centre.id,
    pack: pack.ref,
    startedAt: now,
  });
  const it = evolvePar(undefined, started);
  const scene = parScene(it, around);
  return [started, startReminding(scene), ...respond('par-started', scene), ...moveOn(it, around)];
}

/** An abandoned PAR is never shown as complete. */
export const decideAbandon = (
  it: Par,
  around: Surroundings,
  signed: { by: string; reason: string },
) => end(it, around, event('par.abandoned', { ...named(it), ...signed }));

/** The air is left to a Mayday for a while. A pause that is forgotten ends by itself. */
export const decidePause = (it: Par, { pack, now }: Surroundings): DomainEvent[] => [
  event('par.paused', { ...named(it), ...citeOf(pack.par.pause) }),
  stopClock(CALL),
  setClock(PAUSE, now, pack.par.pause.atMost),
];

/** A call that the pause cut short is made again. */
export function decideResume(
  it: Par,
  around: AroundPar,
  from: Instant = around.now,
): DomainEvent[] {
  if (!it.paused) return refuse('resume-par', 'The PAR is not paused');
  const calling = it.roll.find(({ status }) => status === 'calling');
  return parSteps(
    it,
    () => [event('par.resumed', named(it)), stopClock(PAUSE)],
    (now) =>
      calling ? call(now, around, calling.unit, calling.calls, from) : moveOn(now, around, from),
  );
}

function onNoAnswer(
  it: Par,
  around: AroundPar,
  { unit, calls }: Line,
  due: Instant,
): DomainEvent[] {
  const { call: calling, unanswered, stillSilent } = around.pack.par;
  if (calls < calling.attempts) return call(it, around, unit, calls + 1, due);
  return parSteps(
    it,
    () => [
      event('par.unanswered', { ...named(it), unit, ...citeOf(unanswered) }),
      lapse({ owner: it.id }, promptsOf(unit)),
      ...issueTasks(unanswered, parScene(it, around, unit), promptsOf(unit)),
      setClock(silenceOf(unit), due, stillSilent.after),
    ],
    (now) => moveOn(now, around, due),
  );
}

export function decideParDeadline(it: Par, around: AroundPar, deadline: Deadline): DomainEvent[] {
  const { clock, dueAt } = deadline;
  if (clock === PAUSE) return decideResume(it, around, dueAt);
  const calling = it.roll.find(({ status }) => status === 'calling');
  if (clock === CALL && calling) return onNoAnswer(it, around, calling, dueAt);
  const silent = it.roll.find(({ unit }) => silenceOf(unit) === clock)?.unit;
  if (!silent) return onPackClock(deadline, parScene(it, around));
  if (maydaysOf(around, silent) > 0) return [];
  const id = idFrom(it.id, clock, dueAt);
  return [
    requestMayday(it, silent, id, around.pack.par.stillSilent, 'The crew has not answered the PAR'),
  ];
}
