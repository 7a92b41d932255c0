import { z } from 'zod';
import {
  basis,
  distressCause,
  holdReason,
  incidentKind,
  label,
  situation,
  slug,
  taskRole,
  text,
} from '#libs/contracts';
import { CHANNELS, PLACEHOLDERS, placeholdersIn } from '../vocabulary';

/** Keys keep their order in JSON only if they are not numbers. */
export const name = slug.regex(/^[a-z]/, 'must begin with a letter');

export const oneOrMore = <Item extends z.ZodType>(item: Item) =>
  z.union([item, z.array(item).min(1)]);
export const listed = <Item>(value: Item | Item[] | undefined): Item[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];

const A_DAY = 24 * 60 * 60;
export const seconds = z.number().min(0.5).max(A_DAY);

export const cite = { rule: label(40), clause: label(200).optional(), basis };
export const cites = z.strictObject(cite);

/** The free part of a scripted reply, such as the place in "Code 4 at {where}". */
export const WHERE = 'where';

export const template = (extra: string[] = []) =>
  text(1000).superRefine((value, context) => {
    const allowed = [...Object.keys(PLACEHOLDERS), ...extra];
    for (const unknown of placeholdersIn(value).filter((each) => !allowed.includes(each))) {
      context.addIssue(`{${unknown}} is not a placeholder; there are: ${allowed.join(', ')}`);
    }
    if (/[{}]/.test(value.replace(/{[^{}]*}/g, ''))) context.addIssue('has an unmatched brace');
  });

export const condition = z
  .strictObject({
    situation: oneOrMore(situation),
    cause: oneOrMore(distressCause),
    incidentKind: oneOrMore(incidentKind),
    maydayKind: oneOrMore(name),
    onIncident: z.boolean(),
    commander: z.boolean(),
    otherUnits: z.boolean(),
    otherJurisdiction: z.boolean(),
    buttonPressed: z.boolean(),
    identified: z.boolean(),
    operationsOnAlarmChannel: z.boolean(),
    staged: z.boolean(),
    restrictedFor: oneOrMore(holdReason.shape.kind),
    announced: z.boolean(),
  })
  .partial();
export type Condition = z.infer<typeof condition>;

export const channels = oneOrMore(z.enum(CHANNELS));

/** A task cites its block's rule, clause and basis, but for those that it gives itself. */
const task = z.strictObject({
  do: name,
  by: taskRole.optional(),
  to: name.optional(),
  on: channels.optional(),
  say: template().optional(),
  resources: z.union([name, z.array(name).min(1)]).optional(),
  seconds: seconds.optional(),
  tone: name.optional(),
  dueInDays: z.number().positive().max(366).optional(),
  if: condition.optional(),
  ...cites.partial().shape,
});
export type TaskRule = z.infer<typeof task>;

const tasks = z.array(task).max(50);

export const block = z.strictObject({ ...cite, tasks: tasks.default([]) });
export type Block = z.infer<typeof block>;

/** A block that must ask something of someone, because a clock that tells nobody is silence. */
export const prompt = z.strictObject({ ...cite, tasks: tasks.min(1) });

/** Where the agency wrote the step but not its timing. */
export const timingBasis = basis.optional();

export const response = block.extend({
  when: oneOrMore(text(80)),
  if: condition.optional(),
  after: seconds.optional(),
  every: seconds.optional(),
  timingBasis,
  until: oneOrMore(text(80)).optional(),
  restrict: channels.optional(),
  condition: z.literal(2).optional(),
  startPar: z.boolean().optional(),
});
export type Response = z.infer<typeof response>;
