import { Pace } from './pace';

const SLICE_MS = 1;
/** However busy the process stays, spare work gets a slice this often. */
export const STANDS_ASIDE_MS = 25;

// One for the process, as the event loop is: the embedded platform runs all its services on it.
let urgent = 0;
const waiting = new Set<() => void>();

/** Spare work in this process stands aside until this has settled. */
export async function urgently<T>(work: Promise<T>): Promise<T> {
  urgent += 1;
  try {
    return await work;
  } finally {
    urgent -= 1;
    if (urgent === 0) for (const wake of waiting) wake();
  }
}

function lull(): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      waiting.delete(wake);
      resolve();
    };
    const timer = setTimeout(wake, STANDS_ASIDE_MS);
    waiting.add(wake);
  });
}

/** For work that nobody is waiting on. It goes at full speed only while nothing is urgent. */
export class SparePace extends Pace {
  constructor() {
    super(SLICE_MS);
  }

  override async rest(): Promise<void> {
    if (urgent > 0) await lull();
    await super.rest();
  }
}
