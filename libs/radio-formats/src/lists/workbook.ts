import { showValue } from '#libs/input';
import { Collector } from './collector';
import { type Cells, LIST_LIMITS, type ListOptions, type ReadList, unreadable } from './list';
import { Table } from './table';
import { unzip } from './unzip';
import { type Attributes, walkXml } from './xml';

const PARTS =
  /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\.xml|worksheets\/[^/]+\.xml)$/;

/** Excel writes a character that XML cannot hold as `_x000D_`. */
const cellText = (text: string) =>
  text
    .slice(0, LIST_LIMITS.cellLength)
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .trim();

/** Gathers the text of values, but not that of formulas or of phonetic guides. */
class Values {
  private gathered = '';
  private isValue = false;
  private isGuide = false;

  enter(name: string, isOpening: boolean): void {
    if (name === 'rPh') this.isGuide = isOpening;
    this.isValue = isOpening && !this.isGuide && (name === 't' || name === 'v');
  }

  readonly text = (text: string): void => {
    if (this.isValue) this.gathered += text;
  };

  take(): string {
    const text = cellText(this.gathered);
    this.gathered = '';
    return text;
  }
}

async function sharedStrings(xml: string | undefined, options: ListOptions): Promise<string[]> {
  const [strings, values] = [new Array<string>(), new Values()];
  if (xml === undefined) return strings;
  await walkXml(xml, options, {
    text: values.text,
    open: (name) => values.enter(name, true),
    close(name) {
      values.enter(name, false);
      if (name !== 'si' || strings.push(values.take()) <= LIST_LIMITS.sharedStrings) return;
      throw unreadable(options, `has more than the limit of ${LIST_LIMITS.sharedStrings} texts`);
    },
  });
  return strings;
}

const columnOf = (reference: string) =>
  (reference.match(/[A-Z]/g) ?? []).reduce((sum, it) => sum * 26 + it.charCodeAt(0) - 64, 0) - 1;

async function readSheet(xml: string, strings: string[], options: ListOptions, table: Table) {
  const values = new Values();
  let row: Cells = { row: 0, cells: [] };
  let cell: Attributes = {};
  await walkXml(xml, options, {
    progress: options.onProgress,
    text: values.text,
    open(name, attributes) {
      values.enter(name, true);
      if (name === 'row') row = { row: parseInt(attributes.r ?? '') || row.row + 1, cells: [] };
      if (name === 'c') cell = attributes;
    },
    close(name) {
      values.enter(name, false);
      if (name === 'row') table.push(row);
      if (name !== 'c') return;
      const [value, column] = [values.take(), cell.r ? columnOf(cell.r) : row.cells.length];
      if (column < 0 || column >= LIST_LIMITS.columns) return;
      while (row.cells.length < column) row.cells.push('');
      // A number is stored whole, however the sheet shows it.
      const isNumber = (cell.t ?? 'n') === 'n' && value !== '';
      row.cells[column] =
        cell.t === 's'
          ? (strings[parseInt(value)] ?? '')
          : isNumber
            ? String(Number(value))
            : value;
    },
  });
}

async function elements(xml: string | undefined, wanted: string, options: ListOptions) {
  if (xml === undefined) throw unreadable(options, 'is a zip archive, but not an XLSX workbook');
  const found: Attributes[] = [];
  await walkXml(xml, options, {
    open(name, attributes) {
      if (name === wanted && found.length < LIST_LIMITS.zipEntries) found.push(attributes);
    },
  });
  return found;
}

/** Reads the sheet asked for, or the first that shows anything. It streams, so as not to hold up alarms. */
export async function readWorkbook(bytes: Uint8Array, options: ListOptions): Promise<ReadList> {
  const files = await unzip(bytes, PARTS, options);
  const sheets = await elements(files.get('xl/workbook.xml'), 'sheet', options);
  const links = await elements(files.get('xl/_rels/workbook.xml.rels'), 'Relationship', options);
  const strings = await sharedStrings(files.get('xl/sharedStrings.xml'), options);
  const { part, ...rest } = options;
  const names = sheets
    .slice(0, 20)
    .map(({ name }) => showValue(name))
    .join(', ');

  for (const { name = '', state = 'visible', ...sheet } of sheets) {
    if (part ? name.toLowerCase() !== part.toLowerCase() : state !== 'visible') continue;
    const link = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
    const path = `xl/${links.find(({ Id }) => Id === link)?.Target?.replace(/^\/?xl\//, '') ?? ''}`;
    const xml = files.get(path);
    if (xml === undefined) continue;
    files.delete(path);
    const into = new Collector(rest);
    const table = new Table(into);
    await readSheet(xml, strings, options, table);
    if (table.isEmpty) continue;
    table.end();
    if (!part && sheets.length > 1)
      into.notes.push(`of the sheets ${names}, only ${showValue(name)} was read`);
    return into.finish('XLSX');
  }
  throw unreadable(
    options,
    `has no rows${part ? ` in a sheet called ${showValue(part)}` : ''}; its sheets are ${names}`,
  );
}
