import type { core } from 'zod';
import { alternatives, showValue } from './wording';

type Issue = core.$ZodIssue;

/** An issue does not say whether its message is zod's or the schema's, so the opening words must. */
const STOCK_MESSAGE =
  /^(Invalid (input($|: )|option: |string: |number: |key in |discriminator value)|Too (big|small): expected |Unrecognized keys?: )/;

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a set of fields',
  record: 'a set of fields',
  null: 'null',
};

const FORMAT_NAMES: Record<string, string> = {
  datetime: 'a date and time such as 2025-03-04T10:15:02Z',
  date: 'a date such as 2025-03-04',
  time: 'a time such as 10:15:02',
  email: 'an email address',
  url: 'a URL',
  uuid: 'a UUID',
};

export function hasOwnMessage(issue: Issue): boolean {
  if (issue.code === 'invalid_format') return !issue.message.startsWith('Invalid ');
  return !STOCK_MESSAGE.test(issue.message);
}

/** What would have been accepted, where the issue is that the value is the wrong thing outright. */
export function expectedBy(issue: Issue): string[] {
  const show = (value: unknown) => (value === null ? 'null' : showValue(value));
  if (issue.code === 'invalid_type') return [TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`];
  if (issue.code === 'invalid_value') return issue.values.map(show);
  if (issue.code === 'invalid_union' && 'options' in issue) return (issue.options ?? []).map(show);
  return [];
}

export function mustBe(expected: string[], found: unknown): string {
  return `must be ${alternatives(expected)}, but found ${showValue(found)}`;
}

/** Words an issue about one value, to follow that value's field name. */
export function wordIssue(issue: Issue, found: unknown): string {
  if (hasOwnMessage(issue)) return issue.message;
  switch (issue.code) {
    case 'too_small':
      if (issue.minimum === 1 && !issue.exact && unitOf(issue.origin)) return 'must not be empty';
      return wordBound(issue, issue.minimum, issue.inclusive ? 'at least' : 'more than', found);
    case 'too_big':
      return wordBound(issue, issue.maximum, issue.inclusive ? 'at most' : 'less than', found);
    case 'not_multiple_of':
      return mustBe([`a multiple of ${issue.divisor}`], found);
    case 'invalid_format': {
      const name = FORMAT_NAMES[issue.format] ?? `a valid ${issue.format}`;
      const rule = /^Invalid string: (.*)/.exec(issue.message)?.[1];
      return rule ? `${rule}, but found ${showValue(found)}` : mustBe([name], found);
    }
    default: {
      if (issue.code === 'invalid_type' && issue.expected === 'never') return 'is not allowed here';
      const expected = expectedBy(issue);
      return expected.length > 0 ? mustBe(expected, found) : 'is not valid';
    }
  }
}

function wordBound(
  issue: { origin: string; exact?: boolean },
  bound: number | bigint,
  relation: string,
  found: unknown,
): string {
  const amount = `${issue.exact ? 'exactly' : relation} ${bound}`;
  const unit = unitOf(issue.origin);
  return unit ? `must have ${amount} ${unit}${bound === 1 ? '' : 's'}` : mustBe([amount], found);
}

function unitOf(origin: string): string | undefined {
  if (origin === 'string') return 'character';
  return origin === 'array' || origin === 'set' ? 'item' : undefined;
}
