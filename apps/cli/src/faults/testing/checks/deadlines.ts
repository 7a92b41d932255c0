import type { EventRow, Evidence } from '../evidence';
import { byActivation, type Case, iso, ofType } from './cases';
import { limitFor } from './limits';

/** Follows each clock from its setting to its end. */
export function* deadlines(cases: Case[], { events, faults, readAt }: Evidence) {
  const owners = byActivation(cases);
  const about = ({ stream, clock, dueAt }: EventRow, what: string) => ({
    alarm: owners.get(stream.replace('activation/', ''))?.key,
    detail: `the ${clock} clock of ${stream}, due at ${iso(dueAt)}, ${what}`,
  });
  const running = new Map<string, EventRow>();
  for (const event of ofType(events, 'clock.set', 'clock.stopped', 'clock.fired')) {
    const name = `${event.service} ${event.stream} ${event.clock}`;
    const set = running.get(name);
    if (event.type === 'clock.set') running.set(name, event);
    else running.delete(name);

    if (set && event.recordedAt > limitFor(set.dueAt, faults))
      yield about(set, `waited ${event.recordedAt - set.dueAt} ms`);
    if (event.type !== 'clock.fired') continue;
    const lateMs = event.recordedAt - event.dueAt;
    if (set?.dueAt !== event.dueAt) yield about(event, 'fired when it was not running');
    if (lateMs < 0) yield about(event, 'fired early');
    if (event.lateMs !== lateMs) yield about(event, `was ${lateMs} ms late, not ${event.lateMs}`);
  }
  for (const set of running.values())
    if (limitFor(set.dueAt, faults) < readAt) yield about(set, 'never fired');
}

/** By the pack's own waits, and not by the clocks that the product says it set. */
export function* escalated(cases: Case[], { silenceMs }: Evidence) {
  for (const { key: alarm, kind, taken, reply, events } of cases) {
    if (!taken[0]) continue;
    const distress = ofType(events, 'distress.declared');
    const wanted = kind === 'cleared' && reply?.phase === 'closed' ? [0, 1] : [1];
    const dueAt = taken[0].recordedAt + silenceMs;
    if (!wanted.includes(distress.length))
      yield { alarm, detail: `distress was declared ${distress.length} times` };
    else if (kind === 'silent' && distress[0].time !== dueAt)
      yield { alarm, detail: `its distress is of ${iso(distress[0].time)}, not ${iso(dueAt)}` };
    else if (kind === 'cleared' && distress[0] && distress[0].time !== dueAt)
      yield { alarm, detail: 'was cleared, and yet declared a distress that was not due' };
  }
}

export function* oneRequest(cases: Case[]) {
  for (const { key: alarm, events } of cases) {
    const [distress, requests] = ['distress.declared', 'law.requested'].map(
      (type) => ofType(events, type).length,
    );
    if (requests !== Math.min(distress, 1))
      yield { alarm, detail: `${requests} requests for ${distress} distress` };
  }
}

/** When each request was due, and when another connection first saw it committed. */
export function requestTimes(cases: Case[], { sightings }: Evidence) {
  const requests = cases.flatMap(({ key: alarm, events }) => {
    const [[distress], [request]] = ['distress.declared', 'law.requested'].map((type) =>
      ofType(events, type),
    );
    return distress && request ? [{ alarm, dueAt: distress.time, position: request.position }] : [];
  });
  let next = 0;
  return requests
    .sort((a, b) => a.position - b.position)
    .map(({ alarm, dueAt, position }) => {
      while (sightings[next]?.position < position) next += 1;
      return { alarm, dueAt, seenAt: sightings[next]?.at ?? Infinity };
    });
}

export function* requestOnTime(cases: Case[], evidence: Evidence) {
  for (const { alarm, dueAt, seenAt } of requestTimes(cases, evidence)) {
    if (seenAt > limitFor(dueAt, evidence.faults, alarm))
      yield { alarm, detail: `its request came ${seenAt - dueAt} ms after ${iso(dueAt)}` };
  }
}
