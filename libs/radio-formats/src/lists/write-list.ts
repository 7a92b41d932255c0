import { stringify } from 'csv-stringify/sync';
import type { ListEntry, ListKind } from '#libs/contracts';
import { Pace } from '#libs/input';
import { entryKey } from './entries';

/** Without it, Excel reads UTF-8 as the machine's code page. */
const BYTE_ORDER_MARK = '\ufeff';
const ROWS_AT_ONCE = 500;

/** A spreadsheet must not run a name. Apostrophes already there are counted, so that this can be undone. */
const inert = (text = '') => (/^'*[=+\-@]/.test(text) ? `'${text}` : text);

/** Some spreadsheets split at semicolons, which could put a formula at the start of a cell. */
const csv = (rows: string[][]) =>
  stringify(rows, { quoted_match: /[;|]/, record_delimiter: 'windows' });

/** CSV that `readList` reads back to the same entries. */
export async function writeList(kind: ListKind, entries: ListEntry[]): Promise<string> {
  const details = kind === 'radios' ? ['Unit', 'Assigned To'] : [];
  const cellsOf = (it: ListEntry) =>
    [
      entryKey(it),
      it.name,
      ...(kind === 'radios' ? [it.unit, it.assignedTo ?? it.holder] : []),
      it.home,
    ].map((text) => inert(text));
  const parts = [BYTE_ORDER_MARK, csv([['Decimal', 'Name', ...details, 'Home']])];
  const pace = new Pace();
  for (let at = 0; at < entries.length; at += ROWS_AT_ONCE) {
    parts.push(csv(entries.slice(at, at + ROWS_AT_ONCE).map(cellsOf)));
    if (pace.isDue()) await pace.rest();
  }
  return parts.join('');
}
