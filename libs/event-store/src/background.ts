import { pause } from './bell';

/** The part of a pino logger that the libraries use. */
export interface Logger {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

export interface Running {
  stop(): Promise<void>;
}

const RETRY_MS = 250;
/** Peers start in any order, so a failure is an error only once it has lasted this long. */
const PATIENCE_MS = 3000;
const COMPLAIN_EVERY_MS = 30_000;

/** Repeats `turn` until stopped. A failure is logged and retried; nothing ends the loop. */
export function keepRunning(
  job: string,
  log: Logger,
  turn: (signal: AbortSignal) => Promise<void>,
): Running {
  const stopping = new AbortController();
  const stopped = () => stopping.signal.aborted;
  const loop = (async () => {
    let complainAt: number | undefined;
    while (!stopped()) {
      try {
        await turn(stopping.signal);
        if (complainAt !== undefined && !stopped()) log.info({ job }, 'working again');
        complainAt = undefined;
      } catch (err) {
        if (stopped()) return;
        if (complainAt === undefined) {
          log.warn({ job, err }, 'failed, and will be retried');
          complainAt = Date.now() + PATIENCE_MS;
        } else if (Date.now() >= complainAt) {
          log.error({ job, err }, 'keeps failing, and will be retried');
          complainAt = Date.now() + COMPLAIN_EVERY_MS;
        }
        await pause(RETRY_MS, stopping.signal);
      }
    }
  })();
  return {
    async stop() {
      stopping.abort();
      await loop;
    },
  };
}

/** Resolves on SIGINT or SIGTERM, or when a parent that holds an IPC channel to this process dies. */
export function untilToldToStop(): Promise<void> {
  return new Promise((resolve) => {
    for (const cue of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'])
      process.on(cue, () => resolve());
    if (process.send && !process.connected) resolve();
  });
}
