import { z } from 'zod';
import { incidentKind, slug, text } from '#libs/contracts';
import {
  block,
  cites,
  condition,
  name,
  prompt,
  seconds,
  template,
  timingBasis,
  WHERE,
} from './parts';

const step = prompt.extend({
  attempts: z.int().min(1).max(100).default(1),
  wait: seconds,
  timingBasis,
  if: condition.optional(),
  otherUnitsMayClear: cites.optional(),
});
export type Step = z.infer<typeof step>;

/** The unit is hailed, step by step, and its reply decides. */
const challenge = cites.extend({
  kind: z.literal('challenge'),
  steps: z.record(name, step),
  /** The citation for a wrong reply here, where it is not that of the pack's `other` reply. */
  otherReply: cites.optional(),
  silence: block.extend({ then: z.enum(['distress', 'mayday', 'wait']) }),
});
export type Challenge = z.infer<typeof challenge>;

/** The commander is told, and their verdict decides. */
const leftToCommand = block.extend({
  kind: z.literal('command'),
  notify: prompt.extend({ every: seconds, timingBasis }),
  noVerdict: prompt.extend({
    after: seconds,
    afterIfAcknowledged: seconds,
    maydayOn: z.array(incidentKind),
  }),
});
export type LeftToCommand = z.infer<typeof leftToCommand>;

/** The press is a Mayday at once. */
const maydayAtOnce = block.extend({
  kind: z.literal('mayday'),
  accidentalVerdictClears: cites.optional(),
});

const procedure = z.discriminatedUnion('kind', [challenge, leftToCommand, maydayAtOnce]);
export type Procedure = z.infer<typeof procedure>;

const choice = z.union([
  name,
  z.array(z.strictObject({ if: condition.optional(), run: name })).min(1),
]);

const reply = block.extend({
  means: z.enum(['all-clear', 'distress', 'mayday']),
  words: template([WHERE]).optional(),
  callSigns: z.enum(['as-written', 'optional']).default('as-written'),
  needsLocation: z.boolean().default(false),
});
export type ReplyRule = z.infer<typeof reply>;

export const activationSection = z.strictObject({
  routing: cites.extend({
    to: z.enum(['selected-channel', 'home-emergency-channel', 'zone-emergency-channel']),
  }),
  listen: prompt,
  unattended: prompt.extend({ after: seconds }),
  situations: z.strictObject({
    command: choice,
    'no-command': choice,
    personal: choice,
    'off-incident': choice,
  }),
  procedures: z.record(name, procedure),
  replies: z.object({ 'all-clear': reply, other: reply, mayday: reply }).catchall(reply),
  verdicts: z.strictObject({ accidental: cites, emergency: cites, hostile: cites }),
});

export const distressSection = z.strictObject({
  spoken: cites.extend({ codes: z.array(text(100)), priority: slug.optional() }),
  escalated: cites,
  lawEnforcement: cites.extend({
    priority: slug.optional(),
    officers: z.int().min(1).optional(),
    staging: z.boolean().default(false),
  }),
  overdue: prompt.extend({ after: seconds, every: seconds }),
});
