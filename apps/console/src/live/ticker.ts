import { store } from '../store';

/** Milliseconds by a clock that nobody can set, five times a second, also in a hidden tab. */
export const ticks = store(performance.now());

const tick = () => ticks.set(performance.now());
new Worker(new URL('./ticker.worker.ts', import.meta.url)).onmessage = tick;
// The watchdog hangs on these, so they must come even if the worker never loads.
setInterval(tick, 250);

/** Resolves after about that long, or as soon as the signal aborts. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  const until = performance.now() + ms;
  return new Promise((resolve) => {
    const stop = ticks.subscribe(() => {
      if (!signal?.aborted && performance.now() < until) return;
      stop();
      resolve();
    });
  });
}

/** Runs a job now and then again and again, and gives what stops it. The job must not throw. */
export function every(ms: number, job: () => unknown): () => void {
  const stopping = new AbortController();
  void (async () => {
    while (!stopping.signal.aborted) await Promise.all([job(), pause(ms, stopping.signal)]);
  })();
  return () => stopping.abort();
}
