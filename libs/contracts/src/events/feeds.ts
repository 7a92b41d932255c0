import { z } from 'zod';
import { cited, instant } from '../values';

const which = { feedId: z.string(), name: z.string() };

export const registeredFeed = z.object({
  ...which,
  ecc: z.string(),
  system: z.string(),
  silentAfter: z.number().describe('Seconds without a heartbeat that raise the alarm'),
});

export const feedEvents = {
  'feed.added': registeredFeed,
  /** Replaces any earlier key. A key is 256 random bits, so its SHA-256 gives nothing away. */
  'feed.key-issued': z.object({ ...which, keyHash: z.string() }),
  'feed.revoked': z.object(which),
  'feed.fell-silent': z.object({
    ...which,
    /** Owns this silence's tasks. */
    silenceId: z.string(),
    lastHeardAt: instant.nullable(),
    trouble: z.string().optional(),
    ...cited,
  }),
  'feed.restored': z.object({ ...which, silenceId: z.string() }),
};
