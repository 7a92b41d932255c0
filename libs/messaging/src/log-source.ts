import type { LogEntry } from '#libs/contracts';
import type { Engine } from '#libs/event-store';

/** A service's own log, read directly: in the same process, or over HTTP. */
export type LogSource = (after: number, waitMs: number, signal: AbortSignal) => Promise<LogEntry[]>;

export const LOG_BATCH = 200;

/** How soon a commit is noticed when the hint from the replica that made it is lost. */
const POLL_MS = 500;

/** Answers as soon as there is an entry after the position, or with none after `waitMs`. */
export const logOf =
  (engine: Engine): LogSource =>
  async (after, waitMs, signal) => {
    const until = Date.now() + waitMs;
    for (;;) {
      const wait = engine.bells.own.listen();
      const entries = await engine.store.readOwn(after, LOG_BATCH);
      const left = until - Date.now();
      if (entries.length > 0 || left <= 0 || signal.aborted) return entries;
      await wait(Math.min(left, POLL_MS), signal);
    }
  };
