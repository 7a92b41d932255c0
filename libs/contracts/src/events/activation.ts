import { z } from 'zod';
import { radioHolder } from '../region';
import {
  cited,
  distressCause,
  incidentRef,
  instant,
  named,
  packRef,
  place,
  situation,
} from '../values';

export const identity = z.enum(['certain', 'probable', 'unknown']);
export const alarmSource = z.enum(['radio', 'mdc', 'voice']);
export const verdict = z.enum(['accidental', 'emergency', 'hostile']);

/** What the feed said, kept as it came. */
export const feedReport = z.object({
  selectedChannel: named.optional(),
  talkgroup: z.string().optional(),
  alias: z.string().optional(),
  reportedAt: z.string().optional(),
  pressId: z.string().optional(),
  pressedAt: instant.optional(),
  reports: z.array(z.string()).optional(),
  /** Other radios that talked on the emergency call, one of which may be the one that pressed. */
  alsoHeard: z.array(z.string()).optional(),
});
export type FeedReport = z.infer<typeof feedReport>;

const who = { activationId: z.string(), radio: z.string().nullable(), unit: named.nullable() };
const sharedWith = z.array(z.string());

export const openedActivation = z.object({
  ...who,
  source: alarmSource,
  system: z.string().nullable(),
  identity,
  assignedTo: radioHolder,
  home: z.string().nullable(),
  ecc: z.string(),
  channel: named.nullable(),
  incident: incidentRef.nullable(),
  situation,
  sharedWith,
  pack: packRef,
  receivedAt: instant,
});

const distress = z.object({
  ...who,
  ecc: z.string(),
  cause: distressCause,
  incident: incidentRef.nullable(),
  /** Whose law enforcement is asked. */
  jurisdiction: z.string(),
  sharedWith,
  location: place.nullable(),
  priority: z.string().optional(),
  officers: z.number().optional(),
  staging: z.boolean(),
  pack: packRef,
  ...cited,
});

export const activationEvents = {
  'activation.opened': openedActivation.extend({ ...feedReport.shape, ...cited }),
  'activation.repeated': z.object({ ...who, receivedAt: instant, ...feedReport.shape }),
  /** A further report of a press that it already has. It may come after the close. */
  'activation.reported-again': z.object({ ...who, ...feedReport.shape }),
  /** A feed has given the radio's ID late, or has become sure of it. */
  'activation.radio-heard': z.object({
    ...who,
    system: z.string().nullable(),
    identity,
    home: z.string().nullable(),
  }),
  'activation.reset': z.object(who),
  'activation.identified': z.object({
    ...who,
    home: z.string().nullable(),
    assignedTo: radioHolder,
    /** Certain, if absent. */
    identity: identity.optional(),
  }),
  'activation.moved': z.object({
    ...who,
    channel: named.nullable(),
    selectedChannel: named.optional(),
    sharedWith,
  }),
  'activation.updated': z.object({
    ...who,
    incident: incidentRef.nullable(),
    situation,
    sharedWith,
  }),
  'activation.procedure-started': z.object({
    ...who,
    procedure: z.string(),
    kind: z.enum(['challenge', 'command', 'mayday']),
    steps: z.array(z.string()),
    ...cited,
  }),
  'activation.step-started': z.object({ ...who, step: z.string(), attempt: z.number() }),
  'activation.command-told': z.object({ ...who, command: named }),
  'activation.acknowledged': z.object({ ...who, by: z.enum(['dispatcher', 'command']) }),
  'activation.reply-heard': z.object({
    ...who,
    heard: z.string().nullable(),
    words: z.string().optional(),
    from: named.optional(),
    location: z.string().optional(),
  }),
  'activation.verdict-given': z.object({ ...who, verdict }),
  'activation.left-waiting': z.object({ ...who, ...cited }),
  'activation.joined-mayday': z.object({
    ...who,
    maydayId: z.string(),
    /** True when this activation declared the Mayday, rather than found it open. */
    raised: z.boolean(),
    /** The Mayday that it comes from, when two records are joined or parted. */
    from: z.string().optional(),
    channel: named.nullable(),
    ...cited,
  }),
  'activation.left-mayday': z.object({ ...who, maydayId: z.string() }),
  'activation.hand-off-offered': z.object({ ...who, to: z.string(), sharedWith }),
  'activation.handed-off': z.object({ ...who, ecc: z.string(), from: z.string(), sharedWith }),
  'activation.closed': z.object({
    ...who,
    outcome: z.enum(['accidental', 'resolved']),
    closedAt: instant,
    by: z.string().optional(),
    reason: z.string().optional(),
    /** The Mayday that ends with it, because it came from this accidental press alone. */
    clearsMayday: z.string().optional(),
    ...cited,
  }),
  'distress.declared': distress,
  'distress.repeated': distress,
};
