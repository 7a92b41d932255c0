import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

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

/** A turn that takes longer than this had other work in it. */
const BUSY_TURN_MS = 0.5;
const STAND_ASIDE_MS = 5;

/** For work that nobody is waiting on. It goes at full speed only while the process has nothing else to do. */
export class SparePace extends Pace {
  constructor() {
    super(SLICE_MS / 2);
  }

  override async rest(): Promise<void> {
    const began = performance.now();
    await super.rest();
    if (performance.now() - began < BUSY_TURN_MS) return;
    await sleep(STAND_ASIDE_MS);
    await super.rest();
  }
}
