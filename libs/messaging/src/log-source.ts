import type { LogEntry } from '#libs/contracts';
import type { Engine } from '#libs/event-store';

/** A service's own log, read directly: in the same process, or over HTTP. */
export type LogSource = (after: number, waitMs: number, signal: AbortSignal) => Promise<LogEntry[]>;

export const LOG_BATCH = 200;

/**
 * Answers as soon as there is an entry after the position, or with none after `waitMs`. One who will
 * not wait is checking on the log, and gets what the database itself has.
 */
export const logOf =
  (engine: Engine): LogSource =>
  (after, waitMs, signal) =>
    waitMs === 0
      ? engine.store.readOwn(after, LOG_BATCH)
      : engine.tails.own.next(after, LOG_BATCH, waitMs, signal);

const ORIGINAL_WITHIN_MS = 5000;

export const originalsIn =
  (source: LogSource) =>
  async (position: number): Promise<LogEntry | undefined> =>
    (await source(position - 1, 0, AbortSignal.timeout(ORIGINAL_WITHIN_MS)))[0];
