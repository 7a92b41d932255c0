import { z } from 'zod';
import { describeIssues } from './describe-issues';
import { fieldName, formatFault } from './fault';

function faults(schema: z.ZodType, input: unknown): string[] {
  const { error } = schema.safeParse(input);
  const issues = error ? describeIssues(error, input, schema) : [];
  return issues.map(({ path, message }) => formatFault({ field: fieldName(path), message }));
}

const step = z.discriminatedUnion('do', [
  z.strictObject({ do: z.literal('press'), radio: z.union([z.string(), z.int()], 'is no ID') }),
  z.strictObject({ do: z.literal('call'), channel: z.string().optional() }),
]);

describe('describeIssues', () => {
  it.each<[z.ZodType, unknown, string]>([
    [step, { do: 'press' }, 'radio: is required'],
    [step, {}, 'do: is required'],
    [step, { do: 'pres' }, 'do: must be "press" or "call", but found "pres"'],
    [step, { do: 'press', radio: [] }, 'radio: is no ID'],
    [z.enum(['fire', 'ems']), 'Fire', 'must be "fire" or "ems", but found "Fire"'],
    [z.string(), null, 'must be text, but found nothing'],
    [z.int(), 1.5, 'must be a whole number, but found 1.5'],
    [z.number().min(0), -1, 'must be at least 0, but found -1'],
    [z.number().positive(), 0, 'must be more than 0, but found 0'],
    [z.string().min(1), '', 'must not be empty'],
    [z.array(z.int()).max(1), [1, 2], 'must have at most 1 item'],
    [z.tuple([z.int(), z.int()]), [1, 2, 3], 'must have at most 2 items'],
    [z.url(), 'x', 'must be a URL, but found "x"'],
    [z.string().regex(/^a$/), 'b', 'must match pattern /^a$/, but found "b"'],
    [z.record(z.string().regex(/^a$/, 'must be an id'), z.int()), { B: 1 }, 'B: must be an id'],
    [z.object({}).refine(() => false, { path: ['unit'], error: 'or ref' }), {}, 'unit: or ref'],
  ])('words case %#', (schema, input, message) => expect(faults(schema, input)).toEqual([message]));

  it('reports each unknown key, suggesting only what the chosen branch takes', () => {
    const drill = z.object({ steps: z.array(step).default([]) });
    expect(faults(drill, { steps: [{ do: 'call', chanenl: 'a', radoi: 1 }] })).toEqual([
      'steps[0].chanenl: is not a known field; did you mean "channel"?',
      'steps[0].radoi: is not a known field',
    ]);
  });

  describe('for a plain union', () => {
    const union = z.union([
      z.union([z.literal('none'), z.number()]),
      z.strictObject({ say: z.string() }),
      z.strictObject({ wait: z.number(), then: z.string() }),
    ]);

    it('reports the branch that came closest', () => {
      expect(faults(z.object({ a: union }), { a: { wait: 'long' } })).toEqual([
        'a.wait: must be a number, but found "long"',
        'a.then: is required',
      ]);
    });

    it('lists what is allowed when no branch came close', () => {
      expect(faults(union, true)).toEqual([
        'must be "none", a number or a set of fields, but found true',
      ]);
    });
  });
});
