import { z } from 'zod';
import { cited, incidentRef, instant, named, packRef } from '../values';

export const maydayOrigin = z.enum(['spoken', 'button', 'par', 'pass']);
export const maydayProgress = z.enum(['located', 'removed']);
export const maydayReport = z.record(z.string(), z.string());

const who = { maydayId: z.string(), unit: named.nullable(), member: z.string().nullable() };

/** What a later call may change. */
export const maydayDetails = z.object({
  ...who,
  kind: z.string(),
  incident: incidentRef.nullable(),
  /** The channel the member is on. */
  channel: named.nullable(),
  sharedWith: z.array(z.string()),
  report: maydayReport,
});

export const declaredMayday = maydayDetails.extend({
  origin: maydayOrigin,
  ecc: z.string(),
  format: z.string(),
  pack: packRef,
  radio: z.string().nullable(),
  activationId: z.string().nullable(),
  /** The crew that command is told to send. */
  ric: named.nullable(),
  declaredAt: instant,
});

export const maydayEvents = {
  /** Given by whatever finds a member in trouble; incident-command answers by declaring it. */
  'mayday.requested': z.object({
    ...who,
    origin: maydayOrigin,
    kind: z.string(),
    incident: incidentRef.nullable(),
    channel: named.nullable(),
    ecc: z.string(),
    radio: z.string().optional(),
    activationId: z.string().optional(),
    byCommand: z.boolean(),
    report: maydayReport.optional(),
    ...cited,
  }),
  'mayday.declared': declaredMayday.extend(cited),
  'mayday.updated': maydayDetails.extend({
    /** The fields of the report that this call gave. */
    given: z.array(z.string()),
    updatedAt: instant,
    /** Present when this changes the unit, or the incident: what it was before. */
    formerUnit: named.nullish(),
    formerIncident: incidentRef.nullish(),
    ric: named.nullable(),
  }),
  'mayday.radio-joined': z.object({
    ...who,
    radio: z.string().nullable(),
    activationId: z.string(),
    channel: named.nullable(),
  }),
  'mayday.radio-left': z.object({ ...who, activationId: z.string() }),
  'mayday.command-changed': z.object({ ...who, command: z.string() }),
  'mayday.acknowledged': z.object({ ...who, by: z.string() }),
  'mayday.reacknowledged': z.object({ ...who, by: z.string() }),
  'mayday.progressed': z.object({ ...who, progress: maydayProgress, note: z.string().optional() }),
  'mayday.cleared': z.object({
    ...who,
    /** Null only when command judged the press that declared it to be accidental. */
    found: z.string().nullable(),
    incident: incidentRef.nullable(),
    by: z.string(),
    clearedAt: instant,
  }),
  'mayday.reopened': z.object({
    ...who,
    incident: incidentRef.nullable(),
    by: z.string(),
    reason: z.string(),
    ric: named.nullable(),
  }),
  'mayday.absorbed': z.object({ ...who, from: z.string() }),
  'mayday.merged': z.object({
    ...who,
    incident: incidentRef.nullable(),
    into: z.string(),
    by: z.string(),
    reason: z.string(),
  }),
};
