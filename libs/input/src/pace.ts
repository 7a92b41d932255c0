import { setImmediate as nextTurn } from 'node:timers/promises';

/** An alarm takes some tens of turns of the event loop, and may wait this long for each. */
const SLICE_MS = 2;

/** Lets long work share the event loop: `if (pace.isDue()) await pace.rest()`. */
export class Pace {
  private until: number;

  constructor(private readonly sliceMs = SLICE_MS) {
    this.until = performance.now() + sliceMs;
  }

  isDue(): boolean {
    return performance.now() > this.until;
  }

  async rest(): Promise<void> {
    await nextTurn();
    this.until = performance.now() + this.sliceMs;
  }

  async each<T>(items: Iterable<T>, visit: (item: T) => void): Promise<void> {
    for (const item of items) {
      visit(item);
      if (this.isDue()) await this.rest();
    }
  }
}
