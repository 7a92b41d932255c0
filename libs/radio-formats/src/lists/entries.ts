import type { ListEntry, ListRemark } from '#libs/contracts';
import { Pace, showValue } from '#libs/input';
import type { ListRow } from './list';

/** What an entry applies to, as an export writes it. */
export function entryKey({ id, wacn, system, pattern, range }: ListEntry): string {
  if (wacn === undefined) return id ?? range?.join(' to ') ?? `/${pattern ?? ''}/`;
  // With a short WACN it could pass for a date, or for thousands.
  return `${wacn < 10_000 ? 'ISSI ' : ''}${[wacn, system, id].join('.')}`;
}

export const isSameEntry = (a: ListEntry, b: ListEntry): boolean =>
  a.name === b.name &&
  a.unit === b.unit &&
  a.holder === b.holder &&
  a.assignedTo === b.assignedTo &&
  a.home === b.home;

export const hailedAs = ({ unit, holder, name }: ListEntry): string => unit ?? holder ?? name;

export function showEntry({ name, unit, holder, assignedTo, home }: ListEntry): string {
  const more = [unit, holder, assignedTo, home].filter(Boolean).join(', ');
  return showValue(name) + (more && ` (${more})`);
}

/** The first row for each ID, and the last for those IDs whose rows disagree. */
export async function findRepeats(rows: ListRow[]) {
  const first = new Map<string, ListRow>();
  const last = new Map<string, ListRow>();
  const conflicts: ListRemark[] = [];
  await new Pace().each(rows, (each) => {
    const key = entryKey(each.entry);
    const earlier = first.get(key);
    if (!earlier) first.set(key, each);
    else if (!isSameEntry(earlier.entry, each.entry)) {
      last.set(key, each);
      const message = `${key} is ${showEntry(each.entry)} here and ${showEntry(earlier.entry)} in row ${earlier.row}`;
      conflicts.push({ row: each.row, message });
    } else if (last.has(key)) last.set(key, each);
  });
  return { first, last, conflicts };
}
