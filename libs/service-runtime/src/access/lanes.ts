import { type Actor, LIVE, Problem, routes } from '#libs/contracts';
import type { CommandOperation, QueryOperation } from '#libs/operations';
import { FairQueue, type Width } from './fair-queue';

/**
 * A service has ten connections and one live writer, both first come, first served. Requests wait
 * here instead, so that what an alarm finds ahead of it is at most a few commands and alarms of each
 * jurisdiction, and never a flood.
 */
const WIDTHS = {
  /** Those that wait together share a commit. */
  alarm: { atOnce: Infinity, each: 4 },
  command: { atOnce: Infinity, each: 2 },
  query: { atOnce: 4, each: 3 },
  stream: { atOnce: 2, each: 2 },
  /** Imports, which take long and hold the writer only now and then. */
  slow: { atOnce: 2, each: 1 },
  /** Each has a writer of its own, and so a connection. */
  exercise: { atOnce: 3, each: 3 },
  /** Apart from all else, since a late heartbeat reads as an empty room. */
  presence: { atOnce: Infinity, each: 1 },
  /** Looking up keys that have been good, which comes before any limit. */
  key: { atOnce: Infinity, each: 2 },
  /** Looking up keys that may be anybody's. */
  stranger: { atOnce: 1, each: 1 },
} satisfies Record<string, Width>;
export type Lane = keyof typeof WIDTHS;

export const MAX_WAITING = 500;

export function laneOf(operation: CommandOperation | QueryOperation, realm: string): Lane {
  if (operation.kind === 'query') return 'query';
  if (operation.route === routes.reportPresence) return 'presence';
  if (realm !== LIVE || operation.realm) return 'exercise';
  if (operation.route.alarm) return 'alarm';
  return operation.prepare ? 'slow' : 'command';
}

export type Who = Pick<Actor, 'id' | 'jurisdiction'>;

export class Lanes {
  private readonly queues = Object.fromEntries(
    Object.entries(WIDTHS).map(([lane, width]) => [lane, new FairQueue(width)]),
  ) as Record<Lane, FairQueue>;

  /** Waits its turn, however long the line. */
  wait<T>(lane: Lane, { jurisdiction, id }: Who, job: () => Promise<T>): Promise<T> {
    return this.queues[lane].take(jurisdiction, id, job);
  }

  /** The same, unless the caller already has too many waiting. */
  async join<T>(lane: Lane, who: Who, job: () => Promise<T>): Promise<T> {
    if (this.queues[lane].waitingFrom(who.jurisdiction, who.id) < MAX_WAITING)
      return this.wait(lane, who, job);
    throw Problem.of('too-many', `This caller already has ${MAX_WAITING} requests waiting`);
  }

  waiting(): Record<string, number> {
    return Object.fromEntries(Object.entries(this.queues).map(([lane, it]) => [lane, it.waiting]));
  }
}
