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
  /** Whose it is, if the row says or, for a radio, the list or a jurisdiction's range does. */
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

/** An ID in decimal, with the P25 network that it belongs to if it is a visitor's. */
interface Sought {
  number: number;
  wacn?: number;
  system?: number;
}

function soughtAs(id: string, base: 'decimal' | 'hex'): Sought | undefined {
  const [wacn, system, number = radioNumber(id, base)] = /^\d+\.\d+\.\d+$/.test(id)
    ? id.split('.').map(Number)
    : [];
  return number === undefined ? undefined : { number, wacn, system };
}

async function byId(reader: DocumentReader, { idPages }: List, { number, wacn, system }: Sought) {
  // Entries of one number may run over the end of a page.
  const start = Math.max(
    0,
    idPages.findLastIndex(({ from }) => from < number),
  );
  for (const { hash } of idPages.slice(start).filter(({ from }) => from <= number)) {
    const found = (await entriesIn(reader, hash)).find(
      (it) => it.id === String(number) && it.wacn === wacn && it.system === system,
    );
    if (found) return found;
  }
  return undefined;
}

async function byRule(reader: DocumentReader, { rulePages }: List, { number, wacn }: Sought) {
  if (wacn !== undefined) return undefined;
  const pace = new Pace();
  for (const hash of rulePages) {
    const found = await (await rulesIn(reader, hash)).match(String(number), pace);
    if (found) return found;
  }
  return undefined;
}

/** Many lists may name a talkgroup. A row that routes it comes first, then the nearest ECC's name. */
async function talkgroupIn(reader: DocumentReader, all: List[], id: string, ecc?: string | null) {
  const sought = soughtAs(id, 'decimal');
  if (sought === undefined) return undefined;
  const found: Imported[] = [];
  for (const list of all) {
    const entry = (await byId(reader, list, sought)) ?? (await byRule(reader, list, sought));
    if (entry) found.push({ list, entry, home: entry.home });
  }
  const rank = ({ list: { jurisdiction }, entry, home }: Imported) => {
    const isRule = Number(entry.id === undefined);
    // Where an alarm goes must not depend on who heard it.
    if (home) return 2 * isRule + Number(jurisdiction === WHOLE_REGION);
    return (jurisdiction === ecc ? 4 : jurisdiction === WHOLE_REGION ? 6 : 8) + isRule;
  };
  return found.sort((a, b) => rank(a) - rank(b))[0];
}

/** Of one system's lists: a single ID before any pattern or range. */
async function radioIn(reader: DocumentReader, all: List[], id: string, system: string) {
  const sought = soughtAs(id, (await reader.get(systems, system))?.base ?? 'decimal');
  if (sought === undefined) return undefined;
  const inRange = (await homesByRange(reader, id, system))[0]?.id;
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
      const entry = await find(reader, list, sought);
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
  ecc?: string | null,
): Promise<Imported[]> {
  const found: Imported[] = [];
  for (const [each, all] of Map.groupBy(among, (list) => list.system)) {
    if (each !== (system ?? each)) continue;
    const imported =
      all[0]?.kind === 'channels'
        ? await talkgroupIn(reader, all, id, ecc)
        : await radioIn(reader, all, id, each);
    if (imported) found.push(imported);
  }
  return found;
}
