import { InputError } from '#libs/input';
import { MAX_ROW_LENGTH, splitIgnoringQuotes, splitLines } from './cells';
import { cellsNeeded, headerColumns, type Layout, layoutOf, rejoin } from './layout';

const MAX_TITLE_LINES = 100;
const BATCH_LINES = 200;
/** Where a row begins, if the one before it was cut off without a line end. */
const ROW_START = /(?="\d{4}(?::\d\d){5}")/;

export interface Line {
  line: number;
  raw: string;
}

export interface Row extends Line {
  cells: string[];
  layout: Layout;
  /** What is wrong with the row, whose cells are then a best effort. */
  damage?: string;
}

/** The lines that hold anything: a spreadsheet saves an empty row as bare separators. */
export function* linesOf(text: string): Generator<Line> {
  let line = 0;
  for (const [, raw = ''] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    if (/[^\s,;|"]/.test(raw) && !raw.startsWith('```')) yield { line, raw };
  }
}

/** Finds the header, or failing that the first row, below any title. */
export function findTable(text: string, file: string): { line: number; layout: Layout } {
  let seen = 0;
  for (const { line, raw } of linesOf(text)) {
    const layout = layoutOf(raw);
    if (layout) return { line, layout };
    if (++seen > MAX_TITLE_LINES) break;
  }
  const why =
    seen === 0
      ? 'it is empty'
      : 'it has neither the header TIMESTAMP,DURATION_MS,PROTOCOL,EVENT,FROM,TO,... nor rows of that form';
  throw new InputError([{ file, message: `is not an SDRTrunk call events log: ${why}` }]);
}

/** Every row but headers. Logs joined end to end have several, and not always the same. */
export function* rowsOf(lines: Iterable<Line>, first: Layout): Generator<Row> {
  let layout = first;
  for (const batch of batches(lines)) {
    const raws = batch.map(({ raw }) => raw);
    const records = splitLines(raws, layout.delimiter);
    for (const [index, line] of batch.entries()) {
      const cells = records[index] ?? null;
      const columns = cells && headerColumns(cells);
      if (columns) layout = { ...layout, columns };
      else if (cells && cells.length <= layout.columns.length) yield toRow(line, cells, layout);
      else yield* separate(line, layout);
    }
  }
}

function* separate({ line, raw }: Line, layout: Layout): Generator<Row> {
  for (const piece of raw.split(ROW_START)) {
    const [cells = null] = splitLines([piece], layout.delimiter);
    if (piece.trim()) yield toRow({ line, raw: piece }, cells, layout);
  }
}

function toRow({ line, raw }: Line, parsed: string[] | null, layout: Layout): Row {
  const needed = cellsNeeded(layout);
  // A row saved as one quoted cell still has its separators inside.
  const trusted = parsed && parsed.length > 1;
  const cells = rejoin(trusted ? parsed : splitIgnoringQuotes(raw, layout.delimiter), layout);
  const row = { line, raw, cells, layout };

  if (raw.length > MAX_ROW_LENGTH) {
    const damage = `is longer than ${MAX_ROW_LENGTH} characters`;
    return { ...row, raw: raw.slice(0, MAX_ROW_LENGTH), damage };
  }
  if (!parsed) return { ...row, damage: 'has a missing or misplaced quote' };
  if (cells.length >= needed) return row;
  return { ...row, damage: `has only ${cells.length} of the ${needed} cells that a row needs` };
}

function* batches(lines: Iterable<Line>): Generator<Line[]> {
  let batch: Line[] = [];
  for (const line of lines) {
    if (batch.push(line) < BATCH_LINES) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}
