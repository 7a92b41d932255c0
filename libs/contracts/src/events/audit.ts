import { z } from 'zod';

export const correctedFields = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean(), z.null()]),
);

export const auditEvents = {
  /** A wrong entry is never edited: this names it, and says what it should have said. */
  'entry.corrected': z.object({
    entryId: z.string(),
    entryType: z.string(),
    fields: correctedFields,
    by: z.string(),
    reason: z.string(),
  }),
};
