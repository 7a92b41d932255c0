import { type DatedEntry, type ListKind, WHOLE_REGION } from '#libs/contracts';
import { type DocumentReader, tagged } from '#libs/event-store';
import { Pace } from '#libs/input';
import { Rules } from '#libs/radio-formats';
import { radioNumber } from '#libs/region';
import { homesByRange } from './directory';
import { systems } from './directory-copy';
import { entriesIn, type List, lists } from './lists-copy';

export interface Imported {
  list: List;
  entry: DatedEntry;
  /** Whose it is, if the row, the list or a jurisdiction's range says. */
  home: string | undefined;
}

/** A page is named by its content, so it is safe to share between realms and services. */
const parsedRules = new Map<string, Rules<DatedEntry>>();
const MAX_PARSED_PAGES = 400;

async function rulesIn(reader: DocumentReader, hash: string): Promise<Rules<DatedEntry>> {
  const known = parsedRules.get(hash);
  if (known) return known;
  const entries = await entriesIn(reader, hash);
  const rules = new Rules(entries);
  if (parsedRules.size >= MAX_PARSED_PAGES) parsedRules.clear();
  if (entries.length > 0) parsedRules.set(hash, rules);
  return rules;
}

async function byId(reader: DocumentReader, { idPages }: List, number: number) {
  const page = idPages.findLast(({ from }) => from <= number);
  return page && (await entriesIn(reader, page.hash)).find(({ id }) => id === String(number));
}

async function byRule(reader: DocumentReader, { rulePages }: List, number: number) {
  const pace = new Pace();
  for (const hash of rulePages) {
    const found = await (await rulesIn(reader, hash)).match(String(number), pace);
    if (found) return found;
  }
  return undefined;
}

/** Of one system's lists: a single ID before any pattern or range. */
async function onSystem(reader: DocumentReader, all: [List, ...List[]], id: string) {
  const [{ kind, system }] = all;
  const base = kind === 'radios' ? (await reader.get(systems, system))?.base : undefined;
  const number = radioNumber(id, base ?? 'decimal');
  if (number === undefined) return undefined;
  const inRange = kind === 'radios' ? (await homesByRange(reader, id, system))[0]?.id : undefined;
  const regional = all.filter((it) => it.jurisdiction === WHOLE_REGION);
  // No jurisdiction's list can name a radio in another's range, whatever its patterns take in.
  const local = all.filter(
    (it) => it.jurisdiction !== WHOLE_REGION && it.jurisdiction === (inRange ?? it.jurisdiction),
  );
  const attempts = [
    [byId, [...local, ...regional]],
    [byRule, inRange ? [...local, ...regional] : [...regional, ...local]],
  ] as const;
  for (const [find, candidates] of attempts) {
    for (const list of candidates) {
      const entry = await find(reader, list, number);
      const owner = list.jurisdiction === WHOLE_REGION ? inRange : list.jurisdiction;
      if (entry) return { list, entry, home: entry.home ?? owner };
    }
  }
  return undefined;
}

export const currentLists = (reader: DocumentReader, kind: ListKind): Promise<List[]> =>
  reader.find(lists, { all: tagged({ kind }) });

/** What lists of one kind call an ID, written in its system's base: at most one answer a system. */
export async function findImported(
  reader: DocumentReader,
  among: List[],
  id: string,
  system: string | undefined,
): Promise<Imported[]> {
  const found: Imported[] = [];
  for (const [each, [first, ...more]] of Map.groupBy(among, (list) => list.system)) {
    if (!first || each !== (system ?? each)) continue;
    const imported = await onSystem(reader, [first, ...more], id);
    if (imported) found.push(imported);
  }
  return found;
}
