import { z } from 'zod';
import { cited, incidentRef, instant, named, packRef, place } from '../values';

const about = { requestId: z.string(), unit: named.nullable(), radio: z.string().nullable() };

/** What law enforcement is told, all of which can change while a request is open. */
export const requestDetails = z.object({
  ...about,
  ecc: z.string(),
  sharedWith: z.array(z.string()),
  incident: incidentRef.nullable(),
  location: place.nullable(),
  priority: z.string().optional(),
  officers: z.number().optional(),
});

export const openedRequest = requestDetails.extend({
  jurisdiction: z.string(),
  pack: packRef,
  requestedAt: instant,
});

const progress = z.object({ ...about, by: z.string(), note: z.string().optional() });

export const lawEvents = {
  'law.requested': openedRequest.extend({
    activationId: z.string(),
    /** The activation's earlier request had ended when its distress was declared again. */
    again: z.boolean().optional(),
    ...cited,
  }),
  'law.joined': z.object({ ...about, activationId: z.string() }),
  /** Help is now needed somewhere else, so it must be acknowledged afresh. */
  'law.renewed': z.object({ ...about, jurisdiction: z.string() }),
  /** Its radio proved to be of a unit that already had a request, which now stands for both. */
  'law.merged': z.object({ ...about, into: z.string() }),
  'law.updated': requestDetails,
  'law.shared': z.object({ ...about, ecc: z.string(), sharedWith: z.array(z.string()) }),
  'law.overdue': z.object({ ...about, ...cited }),
  'law.acknowledged': progress,
  'law.en-route': progress,
  'law.on-scene': progress,
  'law.secured': progress,
  'law.cancelled': z.object({ ...about, by: z.string(), reason: z.string() }),
  'staging.ordered': z.object({ ...about, ...cited }),
  'staging.released': z.object(about),
};
