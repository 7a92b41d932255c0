import { splitIgnoringQuotes, tidyCell } from './cells';
import { parseTimestamp } from './timestamp';

/** In SDRTrunk's order. Older logs lack the last. */
const COLUMNS = [
  'TIMESTAMP',
  'DURATION_MS',
  'PROTOCOL',
  'EVENT',
  'FROM',
  'TO',
  'CHANNEL_NUMBER',
  'FREQUENCY',
  'TIMESLOT',
  'DETAILS',
  'EVENT_ID',
] as const;
const DELIMITERS = [',', ';', '\t', '|'];
export const PROTOCOLS = /^(APCO|P25|DMR|MDC|NXDN|LTR|MPT|Passport|Fleetsync)/i;

export type Column = (typeof COLUMNS)[number];
export type Fields = Record<Column, string>;

export interface Layout {
  delimiter: string;
  /** What each position holds; undefined for a column that somebody added. */
  columns: (Column | undefined)[];
}

/** The layout that this line shows, as a header or as a row of a log that has none. */
export function layoutOf(line: string): Layout | undefined {
  for (const delimiter of DELIMITERS) {
    const cells = splitIgnoringQuotes(line, delimiter);
    const columns = headerColumns(cells);
    if (columns) return { delimiter, columns };
    if (cells.length > 3 && parseTimestamp(tidyCell(cells[0])) && PROTOCOLS.test(cells[2] ?? '')) {
      return { delimiter, columns: [...COLUMNS] };
    }
  }
  return undefined;
}

export function headerColumns(cells: string[]): Layout['columns'] | undefined {
  if (!cells.some((cell) => /^time.?stamp/i.test(cell))) return undefined;
  const letters = (name: string) => name.toUpperCase().replace(/[^A-Z]/g, '');
  const columns = cells.map((cell) => COLUMNS.find((name) => letters(name) === letters(cell)));
  return columns.includes('EVENT') && columns.filter(Boolean).length > 4 ? columns : undefined;
}

/** How many cells a row needs. EVENT_ID and added columns may be left off its end. */
export function cellsNeeded({ columns }: Layout): number {
  return columns.findLastIndex((column) => column !== undefined && column !== 'EVENT_ID') + 1;
}

/** Puts back together the cells that came apart at their own commas when quotes were dropped. */
export function rejoin(cells: string[], { columns, delimiter }: Layout): string[] {
  const joined = [...cells];
  const join = (start: number, count: number) => {
    const glue = delimiter === ',' ? ', ' : delimiter;
    joined.splice(start, count, joined.slice(start, start + count).join(glue));
  };
  const to = columns.indexOf('TO');
  const span = to < 0 ? 1 : targetSpan(joined.slice(to));
  if (span > 1) join(to, span);

  while (joined.length > columns.length && joined.at(-1) === '') joined.pop();
  const surplus = joined.length - columns.length;
  if (surplus > 0 && columns.includes('DETAILS')) join(columns.indexOf('DETAILS'), surplus + 1);
  return joined;
}

/** A TO cell ends in its ID's bracket, with every other bracket closed. */
function targetSpan(cells: string[]): number {
  const opened = (cell = '') => cell.split(/[[(]/).length - cell.split(/[\])]/).length;
  if (/^-?[\d.]*$/.test(cells[0] ?? '')) return 1;
  let depth = 0;
  for (const [index, cell] of cells.entries()) {
    depth += opened(cell);
    if (depth === 0 && cell.endsWith(')')) return index + 1;
  }
  return 1;
}

export function fieldsOf(cells: string[], { columns }: Layout): Fields {
  const entries = COLUMNS.map((name) => [name, tidyCell(cells[columns.indexOf(name)])]);
  return Object.fromEntries(entries) as Fields;
}
