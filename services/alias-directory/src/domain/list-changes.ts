import type { DatedEntry, ListEntry } from '#libs/contracts';
import type { Pace } from '#libs/input';
import { entryKey, isSameEntry } from '#libs/radio-formats';

export interface Wanted {
  /** By `entryKey`, in the file's order. */
  entries: Map<string, ListEntry>;
  /** In the file but in conflict, so neither changed nor removed. */
  leftOut: Set<string>;
  replace: boolean;
}

/** What a file does to a list. The same file twice changes nothing. */
export async function decideList(
  before: DatedEntry[],
  { entries, leftOut, replace }: Wanted,
  version: number,
  pace: Pace,
) {
  const had = new Map<string, DatedEntry>();
  await pace.each(before, (entry) => had.set(entryKey(entry), entry));
  const after: DatedEntry[] = [];
  const added: ListEntry[] = [];
  const changed: { before: ListEntry; after: ListEntry }[] = [];
  await pace.each(entries, ([key, entry]) => {
    const old = had.get(key);
    if (old && isSameEntry(old, entry)) return void after.push(old);
    if (old) changed.push({ before: old, after: entry });
    else added.push(entry);
    after.push({ ...entry, version });
  });
  const unchanged = after.length - added.length - changed.length;

  const removed: ListEntry[] = [];
  let kept = 0;
  await pace.each(had, ([key, old]) => {
    if (entries.has(key)) return;
    if (replace && !leftOut.has(key)) return void removed.push(old);
    if (!leftOut.has(key)) kept += 1;
    after.push(old);
  });
  return { after, added, changed, removed, unchanged, kept };
}

/** How many of a list's talkgroups, and of its patterns and ranges, send alarms to each ECC. */
export async function routingOf(entries: ListEntry[], pace: Pace) {
  const byHome = new Map<string, { home: string; talkgroups: number; rules: number }>();
  await pace.each(entries, ({ id, home }) => {
    if (!home) return;
    const counts = byHome.get(home) ?? { home, talkgroups: 0, rules: 0 };
    counts[id === undefined ? 'rules' : 'talkgroups'] += 1;
    byHome.set(home, counts);
  });
  return [...byHome.values()];
}
