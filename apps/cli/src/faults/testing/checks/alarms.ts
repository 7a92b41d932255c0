import type { Evidence } from '../evidence';
import { byActivation, type Case, iso, ofType } from './cases';

/** The clients and Postgres share this machine's clock, but round it differently. */
const CLOCK_SLACK_MS = 50;

export function* lost(cases: Case[]) {
  for (const { key: alarm, answers, taken, reply, events } of cases) {
    const recorded = taken.map(({ activationId }) => activationId);
    if (answers.length === 0)
      yield { alarm, detail: 'was never acknowledged, for all its retries' };
    const missing = answers.find(({ activationId }) => !recorded.includes(activationId));
    if (missing)
      yield { alarm, detail: `was told of ${missing.activationId}, which is not recorded` };
    if (reply?.status === 200 && ofType(events, 'activation.reply-heard').length === 0)
      yield { alarm, detail: 'its reply was acknowledged, and is not recorded' };
  }
}

export function* doubled(cases: Case[], { events }: Evidence) {
  for (const { key: alarm, taken, events } of cases) {
    if (taken.length > 1) yield { alarm, detail: `was taken ${taken.length} times` };
    if (ofType(events, 'activation.reply-heard').length > 1)
      yield { alarm, detail: 'its one reply was recorded more than once' };
  }
  const known = byActivation(cases);
  for (const { activationId } of ofType(events, 'activation.opened'))
    if (!known.has(activationId)) yield { detail: `${activationId} is of no alarm that was sent` };
}

/** A replica whose own clock is wrong must not put that on the record. */
export function* trueTime(cases: Case[]) {
  for (const { key: alarm, attempts, answers, taken } of cases) {
    if (!taken[0] || !answers[0]) continue;
    const { recordedAt } = taken[0];
    const [from, to] = [attempts[0].sentAt, answers[0].answeredAt];
    if (recordedAt < from - CLOCK_SLACK_MS || recordedAt > to + CLOCK_SLACK_MS)
      yield { alarm, detail: `recorded at ${iso(recordedAt)}, but sent at ${iso(from)}` };
  }
}

/** Exactly once, since a subscriber that resumes should neither miss nor repeat. */
export function* reachedDispatcher(cases: Case[], { shown }: Evidence) {
  const seen = Map.groupBy(shown, (it) => `${it.jurisdiction} ${it.activationId} ${it.type}`);
  for (const { key: alarm, jurisdiction, events } of cases) {
    for (const type of ['activation.opened', 'distress.declared', 'law.requested']) {
      const recorded = ofType(events, type);
      const times = seen.get(`${jurisdiction} ${events[0]?.activationId} ${type}`)?.length ?? 0;
      if (times !== recorded.length)
        yield { alarm, detail: `${type}: ${recorded.length} recorded, ${times} shown` };
    }
  }
}

/** No alarm of a run is shared, so each is its sender's alone. */
export function* keptApart(cases: Case[], { shown }: Evidence) {
  const owners = byActivation(cases);
  for (const { jurisdiction, activationId, type } of shown) {
    const it = owners.get(activationId);
    if (it && it.jurisdiction !== jurisdiction)
      yield { alarm: it.key, detail: `${jurisdiction} was shown its ${type}` };
  }
  for (const { key: alarm, neighbourGot = 404 } of cases)
    if (neighbourGot !== 404) yield { alarm, detail: `a neighbour was answered ${neighbourGot}` };
}
