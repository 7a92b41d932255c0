import { RE2JS, RE2JSException } from 're2js';
import type { ListEntry } from '#libs/contracts';
import { Pace } from '#libs/input';
import { LIST_LIMITS } from './list';

/** Why a pattern cannot be used, if it cannot. RE2 never backtracks, so size alone bounds its time. */
export function patternFault(pattern: string, name: string): string | undefined {
  const { patternLength, patternSize } = LIST_LIMITS;
  if (pattern.length > patternLength) return `is longer than ${patternLength} characters`;
  try {
    const compiled = RE2JS.compile(pattern);
    if (compiled.programSize() > patternSize) return 'repeats too much to be a pattern for IDs';
    const missing = name.match(/\$\d/g)?.find((it) => Number(it[1]) > compiled.groupCount());
    return missing && `has no group for the ${missing} in its name`;
  } catch (error) {
    if (error instanceof RE2JSException) return `is not an RE2 pattern (${error.message})`;
    throw error;
  }
}

/** Digits that every match begins with. When in doubt, fewer. */
export function prefixOf(pattern: string): string {
  if (pattern.includes('|')) {
    if (/\\[^d]|\[[^\d^]|\[[^\]]*[()|]|\[\^]/.test(pattern)) return '';
    let outer = pattern;
    while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, '');
    if (outer.includes('|')) return '';
  }
  if (/\\Q|\(\?[^:]/.test(pattern)) return '';
  const plain = /\||\)[?*{]/.test(pattern) ? pattern : pattern.replace(/\((\?:)?|\)/g, '');
  const [, digits = '', quantifier] = /^\^?(\d*)([?*{])?/.exec(plain) ?? [];
  return quantifier ? digits.slice(0, -1) : digits;
}

const prefixesOf = (id: string) => Array.from({ length: id.length + 1 }, (_, n) => id.slice(0, n));

/** Refuses a set of patterns of which too many could apply to one ID. */
export async function whyTooCostly(rules: ListEntry[]): Promise<string | undefined> {
  if (rules.length > LIST_LIMITS.rules) {
    return `a list may have ${LIST_LIMITS.rules} patterns and ranges, not ${rules.length}`;
  }
  const sizes = new Map<string, number>();
  await new Pace().each(rules, ({ pattern }) => {
    if (pattern === undefined) return;
    const prefix = prefixOf(pattern);
    sizes.set(prefix, (sizes.get(prefix) ?? 0) + RE2JS.compile(pattern).programSize());
  });
  for (const prefix of sizes.keys()) {
    const size = prefixesOf(prefix).reduce((sum, each) => sum + (sizes.get(each) ?? 0), 0);
    if (size <= LIST_LIMITS.lookUpSize) continue;
    return `the patterns to try for an ID${prefix && ` that begins ${prefix}`} come to ${size} RE2 instructions, past the limit of ${LIST_LIMITS.lookUpSize}; begin them with more digits, or use ranges`;
  }
  return undefined;
}

/** Patterns and ranges, in order. A pattern is compiled only once an ID has its first digits. */
export class Rules<Entry extends ListEntry> {
  private readonly rules: { entry: Entry; prefix: string; compiled?: RE2JS }[];

  constructor(entries: Entry[]) {
    this.rules = entries.map((entry) => ({ entry, prefix: prefixOf(entry.pattern ?? '') }));
  }

  /** The first that takes in the whole of a decimal ID, with `$1` and so on filled in. */
  async match(id: string, pace = new Pace()): Promise<Entry | undefined> {
    for (const rule of this.rules) {
      const { entry } = rule;
      if (entry.range && Number(id) >= entry.range[0] && Number(id) <= entry.range[1]) return entry;
      if (entry.pattern === undefined || !id.startsWith(rule.prefix)) continue;
      if (pace.isDue()) await pace.rest();
      const matcher = (rule.compiled ??= RE2JS.compile(entry.pattern)).matcher(id);
      if (!matcher.matches()) continue;
      const fill = (text: string) =>
        text.replace(/\$(\d)/g, (_, group) => matcher.group(Number(group)) ?? '').trim() || id;
      const [unit, holder] = [entry.unit, entry.holder].map((it) => it && fill(it));
      return { ...entry, name: fill(entry.name), unit, holder };
    }
    return undefined;
  }
}
