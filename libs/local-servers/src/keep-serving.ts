import { setTimeout as sleep } from 'node:timers/promises';
import type { LocalServer, ServerOptions } from './local-server';

/** The wait before each start in a row that does not last. After the last, it is given up. */
const WAITS_MS = [100, 250, 500, 1000, 2000, 4000];
/** A server that has run this long was not dying of its own start. */
const LASTED_MS = 10_000;

export interface Keeping {
  onStarted(server: LocalServer): void;
  onEnded(): void;
  onGivenUp(why: Error): void;
}

const portOf = (url: string) => Number(/:(\d+)(\/\w*)?$/.exec(url)?.[1]);

/** Starts a server, and starts it again at the same address whenever it ends. */
export async function keepServing(
  start: (options: ServerOptions) => Promise<LocalServer>,
  options: ServerOptions,
  keeping: Keeping,
  waitsMs = WAITS_MS,
): Promise<Pick<LocalServer, 'url' | 'stop'>> {
  const stopping = new AbortController();
  const signal = AbortSignal.any([stopping.signal, ...(options.signal ? [options.signal] : [])]);
  let server = await start(options);
  const { url } = server;
  let waits = [...waitsMs];

  async function startAgain(): Promise<LocalServer> {
    let why = new Error(`It ended ${waitsMs.length + 1} times, each soon after starting`);
    for (let wait; (wait = waits.shift()) !== undefined;) {
      await sleep(wait, undefined, { signal });
      try {
        return await start({ ...options, port: portOf(url), signal });
      } catch (error) {
        why = error as Error;
      }
    }
    throw why;
  }

  async function keep(): Promise<void> {
    while (!signal.aborted) {
      keeping.onStarted(server);
      const startedAt = performance.now();
      await server.exited;
      signal.throwIfAborted();
      if (performance.now() - startedAt >= LASTED_MS) waits = [...waitsMs];
      keeping.onEnded();
      server = await startAgain();
    }
  }

  const kept = keep().catch((error: unknown) => {
    if (!signal.aborted) keeping.onGivenUp(error as Error);
  });
  return {
    url,
    async stop() {
      stopping.abort();
      await server.stop();
      await kept;
      // A start that was under way may have succeeded meanwhile.
      await server.stop();
    },
  };
}
