import { Bell } from '#libs/event-store';
import { SparePace } from '#libs/input';

/** Fresh events lie this long, so that services with alarms to run have the host first. */
const LIE_MS = 20;
/** A commit costs far more than an event, so the next few are left to gather. */
const GATHER_MS = 200;
/** So many at once have gathered already. */
const BACKLOG = 50;

/**
 * How a service that no alarm waits on takes events: in spare time, unless somebody is waiting on
 * it. Its inboxes share one, since they share its writer.
 */
export class GivingWay {
  /** How much later than the others it may take an event, on a host with room. */
  readonly laterByMs = 2 * (LIE_MS + GATHER_MS);
  private readonly needed = new Bell();
  private readonly pace = new SparePace();
  private callers = 0;

  async hurryDuring<T>(request: () => Promise<T>): Promise<T> {
    this.callers += 1;
    this.needed.ring();
    try {
      return await request();
    } finally {
      this.callers -= 1;
    }
  }

  async around<T>(count: number, take: () => Promise<T>): Promise<T> {
    const isTrickle = count > 0 && count < BACKLOG;
    if (isTrickle) await this.standAside(LIE_MS);
    const result = await take();
    if (isTrickle) await this.standAside(GATHER_MS);
    return result;
  }

  async betweenEvents(): Promise<void> {
    if (this.callers === 0 && this.pace.isDue()) await this.pace.rest();
  }

  private async standAside(ms: number): Promise<void> {
    if (this.callers === 0) await this.needed.listen()(ms);
  }
}
