/** A hint that something has changed. Waiters always time out too, so a lost ring costs delay only. */
export class Bell {
  private rings = 0;
  private readonly listeners = new Set<() => void>();

  ring(): void {
    this.rings += 1;
    for (const listener of [...this.listeners]) listener();
  }

  /** Gives the way to ask, later, whether it has rung since now. */
  watch(): () => boolean {
    const heard = this.rings;
    return () => this.rings !== heard;
  }

  /** Call before looking, and wait on the result after: a ring in between is then not missed. */
  listen(): (ms: number, signal?: AbortSignal) => Promise<void> {
    const heard = this.rings;
    return (ms, signal) =>
      new Promise((resolve) => {
        if (this.rings !== heard || signal?.aborted) {
          resolve();
          return;
        }
        const wake = () => {
          clearTimeout(timer);
          this.listeners.delete(wake);
          signal?.removeEventListener('abort', wake);
          resolve();
        };
        const timer = setTimeout(wake, ms);
        this.listeners.add(wake);
        signal?.addEventListener('abort', wake);
      });
  }
}

/** Sleeps, and wakes early on abort without throwing. */
export const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  new Bell().listen()(ms, signal);
