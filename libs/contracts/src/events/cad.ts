import { z } from 'zod';
import { incidentKind, incidentRef, instant, named } from '../values';

/** The first four are said of an incident, and the rest of one unit. */
export const cadTopic = z.enum([
  'state',
  'kind',
  'location',
  'channel',
  'presence',
  'status',
  'position',
]);
export type CadTopic = z.infer<typeof cadTopic>;

/** One thing that CAD says. Each is ordered by itself, so a document may be partly out of date. */
export const cadFact = z.object({
  topic: cadTopic,
  unit: named.nullable(),
  value: z.string(),
  /** CAD's own codes behind the value. */
  codes: z.array(z.string()),
  /** By CAD's clock: when its component last changed, and when its document did. */
  changedAt: instant,
  sentAt: instant,
  heardAt: instant,
  /** `held` waits for something to end; `overruled` lost to a later word from elsewhere. */
  fate: z.enum(['new', 'held', 'applied', 'overruled']),
});
export type CadFact = z.infer<typeof cadFact>;

export const cadEvents = {
  /** Only the facts that a document changed. */
  'cad.heard': z.object({
    recordId: z.string(),
    ecc: z.string(),
    trackingId: z.string(),
    digest: z.string(),
    /** What is amiss with the document. Each is warned of once while it lasts. */
    remarks: z.array(z.string()),
    facts: z.array(cadFact),
  }),
  'cad.linked': z.object({ incident: incidentRef, trackingId: z.string() }),
  /** Follows the events that carried these facts out. */
  'cad.settled': z.object({
    recordId: z.string(),
    incidentId: z.string().nullable(),
    facts: z.array(cadFact),
  }),
  'incident.reclassified': z.object({ incident: incidentRef, kind: incidentKind }),
  'unit.status-reported': z.object({
    incident: incidentRef.nullable(),
    unit: named,
    /** In the words of NENA's registries, as CAD gave them. */
    primary: z.string(),
    secondary: z.array(z.string()),
    asOf: instant,
  }),
};
