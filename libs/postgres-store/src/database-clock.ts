/** Postgres's time, in whole milliseconds. Replicas agree on it whatever their own clocks say. */
export const NOW_MS = 'floor(extract(epoch FROM clock_timestamp()) * 1000)::float8';

/** Also how late a deadline can be made by Postgres's clock being put forward. */
const TRUST_MS = 1500;

/** Postgres's clock between readings. It errs only on the early side, so nothing is due too soon. */
export class DatabaseClock {
  private offset = -Infinity;
  private readAt = 0;

  read(): number {
    return performance.now() + this.offset;
  }

  /** True once in a while, when nothing else has brought a reading. */
  needsReading(): boolean {
    if (performance.now() < this.readAt + TRUST_MS) return false;
    this.readAt = performance.now();
    return true;
  }

  /** Takes a reading that was asked for at `askedAt`, by `performance.now()`, and has just come. */
  set(reading: number, askedAt: number): void {
    this.readAt = performance.now();
    const offset = reading - this.readAt;
    // An answer that was slow to be noticed says little, unless it shows that the clock was put back.
    const isPutBack = askedAt + this.offset > reading + 1;
    if (offset > this.offset || isPutBack) this.offset = offset;
  }
}
