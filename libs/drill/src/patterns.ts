import { z } from 'zod';
import { eventSchemas, isEventType, isOnTimeline, text } from '#libs/contracts';

/** An entry of a drill's timeline. `at` is in seconds since the drill began. */
export type Entry = { at: number; type: string } & Record<string, unknown>;

const TYPES = Object.keys(eventSchemas).filter(isEventType).filter(isOnTimeline);
const FIELDS = TYPES.flatMap((type) => Object.keys(eventSchemas[type].shape));

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const value = z.union([scalar, z.null(), z.array(scalar), z.record(z.string(), scalar)]).optional();
const second = z.number().min(0).optional();

/** A misspelt key or type is an error: in a `never`, it would otherwise hold for ever. */
export const neverPattern = z.strictObject({
  ...Object.fromEntries([...FIELDS, 'lane'].map((field) => [field, value])),
  type: z.enum(TYPES).optional(),
  at: second,
  before: second,
  after: second,
  mentions: z.union([text(1000), z.number()]).optional(),
});
export const expectPattern = neverPattern.extend({ count: z.int().min(0).optional() });
export type Pattern = z.infer<typeof expectPattern> & Record<string, unknown>;

/** How much earlier or later than its proper time an entry may come. */
export interface Tolerance {
  early: number;
  late: number;
}
export const EXACT: Tolerance = { early: 0, late: 0 };
export const REAL_TIME: Tolerance = { early: 0.1, late: 1 };

const wordsOf = (said: unknown): string[] =>
  String(said)
    .toLowerCase()
    .replace(/['’]/g, '')
    .match(/[\p{L}\p{N}]+/gu) ?? [];

function same(field: string, wanted: unknown, actual: unknown): boolean {
  if (wanted === null || actual === null || actual === undefined)
    return wanted === (actual ?? null);
  if (field === 'say') return wordsOf(wanted).join('') === wordsOf(actual).join('');
  if (Array.isArray(wanted)) {
    const inOrder = (list: unknown[]) =>
      field === 'order' ? list.map(String) : list.map(String).sort();
    return (
      Array.isArray(actual) && JSON.stringify(inOrder(wanted)) === JSON.stringify(inOrder(actual))
    );
  }
  if (typeof wanted === 'object') {
    return Object.entries(wanted).every(([key, each]) => same(key, each, (actual as Entry)[key]));
  }
  // YAML makes a number of an unquoted radio ID.
  return [wanted, actual].map(String).every((each, _, [first]) => each === first);
}

function fieldsMatch(pattern: Pattern, entry: Entry): boolean {
  const { at, before, after, count, mentions, ...fields } = pattern;
  const said = ` ${wordsOf(entry.say ?? '').join(' ')} `;
  if (mentions !== undefined && !said.includes(` ${wordsOf(mentions).join(' ')} `)) return false;
  return Object.entries(fields).every(([field, wanted]) => same(field, wanted, entry[field]));
}

const ms = (seconds: number) => Math.round(seconds * 1000);

/**
 * In real time an entry near a bound may belong on either side of it. `possible` counts those,
 * and `certain` does not; on the virtual clock the two are the same.
 */
export function matchesOf(pattern: Pattern, timeline: Entry[], { early, late }: Tolerance) {
  const { at, before = Infinity, after = -Infinity } = pattern;
  const candidates = timeline
    .filter((entry) => fieldsMatch(pattern, entry))
    .map((entry) => ({ entry, earliest: ms(entry.at - late), latest: ms(entry.at + early) }));
  const onTime = candidates.filter(
    ({ earliest, latest }) => at === undefined || (earliest <= ms(at) && ms(at) <= latest),
  );
  const entries = (list: typeof candidates) => list.map(({ entry }) => entry);
  return {
    atAnyTime: entries(candidates),
    possible: entries(onTime.filter((it) => it.earliest < ms(before) && it.latest > ms(after))),
    certain: entries(onTime.filter((it) => it.latest < ms(before) && it.earliest > ms(after))),
  };
}

const times = (entries: Entry[]) => entries.map(({ at }) => `${at} s`).join(', ');

/** Why an expectation does not hold, or undefined if it does. */
export function whyNotMet(pattern: Pattern, timeline: Entry[], tolerance: Tolerance) {
  const { possible, certain, atAnyTime } = matchesOf(pattern, timeline, tolerance);
  const { count } = pattern;
  if (possible.length >= (count ?? 1) && certain.length <= (count ?? Infinity)) return undefined;
  if (possible.length > 0) return `found ${possible.length}, at ${times(possible)}`;
  return atAnyTime.length > 0 ? `found only at ${times(atAnyTime)}` : 'found none';
}

export function whyNotAbsent(pattern: Pattern, timeline: Entry[], tolerance: Tolerance) {
  const { certain } = matchesOf(pattern, timeline, tolerance);
  return certain.length > 0 ? `found at ${times(certain)}` : undefined;
}
