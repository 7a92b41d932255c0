import { randomInt } from 'node:crypto';
import { v7 as uuid } from 'uuid';

/**
 * Lists and timelines are ordered by id, so ids rise with the clock that replicas share, and not
 * with this host's.
 */
export function idsBy(clock: () => number): () => string {
  let [msecs, seq] = [0, 0];
  return () => {
    const now = Math.floor(clock());
    if (now > msecs) [msecs, seq] = [now, randomInt(2 ** 30)];
    else seq += 1;
    return uuid({ msecs, seq });
  };
}
