import { LIVE, toInstant } from '#libs/contracts';
import { keepRunning, type Logger, type Running } from './background';
import type { Engine } from './engine';
import { tagged } from './read-model';
import { StoreUnavailable } from './store';
import { describeTimer, NOTICE_MS, type Timer, timers } from './timers';

/** Well within the notice that a clock gives, so that each is on the agenda before it is due. */
const POLL_MS = 500;
const AGENDA = 1000;
/** Fired in one commit, and few enough that an alarm which comes meanwhile hardly waits. */
const AT_ONCE = 64;
const RETRY_FAILED_MS = 1000;
/** A replica that is beaten to several deadlines in a row stands by, and takes only late ones. */
const STAND_BY = { afterMisses: 3, withinMs: 1000, forMs: 5000, lateMs: 200 };

/** Fires each timer as it falls due. It needs only the service's own database. */
export function runTimers(
  engine: Engine,
  log: Logger,
  onFired?: (timer: Timer, lateMs: number) => void,
): Running {
  /** A timer whose rule throws stays due and is retried, without holding up the others. */
  const failedAt = new Map<string, number>();
  /** When it lately found a deadline gone. A reply that stops a clock looks the same, but is rare. */
  let missedAt: number[] = [];
  let standByUntil = 0;
  /** By stream, whether another of its clocks is waiting. Live deadlines never wait for these. */
  const inExercises = new Map<string, { firing: Promise<void>; isAwaited: boolean }>();
  const isStandingBy = () => performance.now() < standByUntil;

  function noteRace(isWon: boolean): void {
    const now = performance.now();
    const lately = missedAt.filter((at) => now - at < STAND_BY.withinMs);
    missedAt = isWon ? [] : [...lately.slice(-STAND_BY.afterMisses), now];
    standByUntil = missedAt.length >= STAND_BY.afterMisses ? now + STAND_BY.forMs : 0;
  }

  /** Says whether this replica fired it. */
  async function fire(timer: Timer): Promise<boolean> {
    try {
      const lateMs = await engine.fire(timer);
      if (timer.realm === LIVE) noteRace(lateMs !== undefined);
      if (lateMs !== undefined) onFired?.(timer, lateMs);
      return lateMs !== undefined;
    } catch (err) {
      // An outage is no fault of the timer's, which is tried again with the next agenda.
      if (!(err instanceof StoreUnavailable)) failedAt.set(timer.setBy, performance.now());
      log.error({ err, ...describeTimer(timer) }, 'a deadline failed to fire');
      return false;
    }
  }

  /** Gives the streams whose next clock the agenda no longer knows. */
  async function fireLive(due: Timer[]): Promise<Set<string>> {
    const live = due.filter(({ realm }) => realm === LIVE);
    const fired = await Promise.all(live.map(fire));
    return new Set(live.filter((_, n) => !fired[n]).map(({ stream }) => stream));
  }

  function fireInExercise(timer: Timer): void {
    const stream = `${timer.realm} ${timer.stream}`;
    const earlier = inExercises.get(stream);
    if (earlier) earlier.isAwaited = true;
    else {
      const firing = fire(timer).then(() => {
        if (inExercises.get(stream)?.isAwaited) engine.bells.clocks.ring();
        inExercises.delete(stream);
      });
      inExercises.set(stream, { firing, isAwaited: false });
    }
  }

  async function readAgenda(): Promise<Timer[]> {
    for (const [id, at] of failedAt)
      if (performance.now() - at >= RETRY_FAILED_MS) failedAt.delete(id);
    const before = toInstant(engine.clock() + (isStandingBy() ? -STAND_BY.lateMs : NOTICE_MS));
    const [reader, query] = [engine.reader(LIVE), { before, limit: AGENDA + failedAt.size }];
    const soon = await reader.find(timers, query);
    // Exercises may have filled it.
    const isFull = soon.length === query.limit;
    const live = isFull
      ? await reader.find(timers, { ...query, all: tagged({ realm: LIVE }) })
      : [];
    const each = new Map([...soon, ...live].map((timer) => [timer.setBy, timer]));
    return [...each.values()].filter((timer) => !failedAt.has(timer.setBy));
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

  const loop = keepRunning('timers', log, async (signal) => {
    const [wait, hasRung] = [engine.bells.clocks.listen(), engine.bells.clocks.watch()];
    const wasStandingBy = isStandingBy();
    const until = performance.now() + (wasStandingBy ? STAND_BY.lateMs : POLL_MS);
    const agenda = await readAgenda();
    const isWhole = agenda.length < AGENDA;
    do {
      const due = takeDue(agenda);
      for (const timer of due) if (timer.realm !== LIVE) fireInExercise(timer);
      if (due.length > 0) {
        const inDoubt = await fireLive(due);
        if (agenda.some(({ stream }) => inDoubt.has(stream))) return;
      } else if (agenda.length === 0 && !isWhole && inExercises.size === 0) return;
      else {
        const toNext = agenda[0] ? Date.parse(agenda[0].dueAt) - engine.clock() : Infinity;
        await wait(Math.max(1, Math.ceil(Math.min(toNext, until - performance.now()))), signal);
      }
      if (hasRung() || isStandingBy() !== wasStandingBy) return;
    } while (!signal.aborted && performance.now() < until);
  });

  return {
    async stop() {
      await loop.stop();
      await Promise.all([...inExercises.values()].map(({ firing }) => firing));
    },
  };
}
