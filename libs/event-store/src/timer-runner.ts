import { LIVE, toInstant } from '#libs/contracts';
import { keepRunning, type Logger, type Running } from './background';
import type { Engine } from './engine';
import { describeTimer, NOTICE_MS, type Timer, timers } from './timers';

/** Well within the notice that a clock gives, so that each is on the agenda before it is due. */
const POLL_MS = 500;
const AGENDA = 1000;
/** Fired in one commit, and few enough that an alarm which comes meanwhile hardly waits. */
const AT_ONCE = 64;
const RETRY_FAILED_MS = 1000;
/** A replica that keeps finding its deadlines fired stands by for a while, and takes only late ones. */
const STAND_BY = { afterMisses: 3, forMs: 5000, lateMs: 200 };

/** Fires each timer as it falls due. It needs only the service's own database. */
export function runTimers(
  engine: Engine,
  log: Logger,
  onFired?: (timer: Timer, lateMs: number) => void,
): Running {
  /** A timer whose rule throws stays due and is retried, without holding up the others. */
  const failedAt = new Map<string, number>();
  let [misses, standByUntil] = [0, 0];
  const isStandingBy = () => performance.now() < standByUntil;

  async function fire(timer: Timer): Promise<void> {
    try {
      const lateMs = await engine.fire(timer);
      if (lateMs !== undefined) {
        [misses, standByUntil] = [0, 0];
        onFired?.(timer, lateMs);
      } else if (++misses >= STAND_BY.afterMisses)
        standByUntil = performance.now() + STAND_BY.forMs;
    } catch (err) {
      failedAt.set(timer.setBy, performance.now());
      log.error({ err, ...describeTimer(timer) }, 'a deadline failed to fire');
    }
  }

  async function readAgenda(): Promise<Timer[]> {
    for (const [id, at] of failedAt)
      if (performance.now() - at >= RETRY_FAILED_MS) failedAt.delete(id);
    const before = toInstant(engine.clock() + (isStandingBy() ? -STAND_BY.lateMs : NOTICE_MS));
    const soon = await engine.reader(LIVE).find(timers, { before, limit: AGENDA + failedAt.size });
    return soon.filter((timer) => !failedAt.has(timer.setBy));
  }

  /** Stops at a stream's second clock, since firing its first may set an earlier one. */
  function takeDue(agenda: Timer[]): Timer[] {
    const now = toInstant(engine.clock());
    const streams = new Set<string>();
    for (const { dueAt, stream } of agenda) {
      if (dueAt > now || streams.has(stream) || streams.size === AT_ONCE) break;
      streams.add(stream);
    }
    return agenda.splice(0, streams.size);
  }

  return keepRunning('timers', log, async (signal) => {
    const [wait, hasRung] = [engine.bells.clocks.listen(), engine.bells.clocks.watch()];
    const wasStandingBy = isStandingBy();
    const until = performance.now() + (wasStandingBy ? STAND_BY.lateMs : POLL_MS);
    const agenda = await readAgenda();
    const isWhole = agenda.length < AGENDA;
    do {
      const due = takeDue(agenda);
      if (due.length > 0) await Promise.all(due.map(fire));
      else if (agenda.length === 0 && !isWhole) return;
      else {
        const toNext = agenda[0] ? Date.parse(agenda[0].dueAt) - engine.clock() : Infinity;
        await wait(Math.max(1, Math.ceil(Math.min(toNext, until - performance.now()))), signal);
      }
      if (hasRung() || isStandingBy() !== wasStandingBy) return;
    } while (!signal.aborted && performance.now() < until);
  });
}
