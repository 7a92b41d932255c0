import { randomFillSync, randomInt } from 'node:crypto';
import { v7 as uuid } from 'uuid';

const ID_BYTES = 16;
/** Asking for each id's bytes apart costs more than all the rest of making an event. */
const pool = Buffer.alloc(256 * ID_BYTES);
let used = pool.length;

function randomBytes(): Buffer {
  if (used === pool.length) {
    randomFillSync(pool);
    used = 0;
  }
  return pool.subarray(used, (used += ID_BYTES));
}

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
    return uuid({ msecs, seq, random: randomBytes() });
  };
}
