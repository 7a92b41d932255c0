import { Bell } from '#libs/event-store';
import { SparePace } from '#libs/input';

/** Fresh events lie this long, so that services with alarms to run have the host first. */
const LIE_MS = 20;
/** A commit costs far more than an event, so the next few are left to gather. */
const GATHER_MS = 200;
/** So many at once have gathered already. */
const BACKLOG = 50;
/** Longer than one who waits takes to say so again. */
const HURRY_MS = 100;

/** How a service that no alarm waits on takes events: in spare time, unless somebody needs them. */
export class GivingWay {
  /** How much later than the others it may take an event, on a host with room. */
  readonly laterByMs = 2 * (LIE_MS + GATHER_MS);
  private readonly needed = new Bell();
  private readonly pace = new SparePace();
  private hurriesUntil = 0;

  hurry(): void {
    this.hurriesUntil = performance.now() + HURRY_MS;
    this.needed.ring();
  }

  async around<T>(count: number, take: () => Promise<T>): Promise<T> {
    const isTrickle = count > 0 && count < BACKLOG;
    if (isTrickle) await this.standAside(LIE_MS);
    const result = await take();
    if (isTrickle) await this.standAside(GATHER_MS);
    return result;
  }

  async betweenEvents(): Promise<void> {
    if (this.pace.isDue() && !this.isHurrying()) await this.pace.rest();
  }

  private isHurrying(): boolean {
    return performance.now() < this.hurriesUntil;
  }

  private async standAside(ms: number): Promise<void> {
    if (!this.isHurrying()) await this.needed.listen()(ms);
  }
}
