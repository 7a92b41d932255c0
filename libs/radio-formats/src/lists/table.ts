import { type ListEntry, radioHolder } from '#libs/contracts';
import { showValue } from '#libs/input';
import { type Collector, SPREADSHEET_ERROR } from './collector';
import { type Columns, columnsByHeader, columnsByShape } from './columns';
import { looksHex, looksLikeId } from './ids';
import { type Cells, unreadable } from './list';

/** How many rows are looked at to find the header, or else the shape. */
const SAMPLE_ROWS = 200;
/** How many rows that start with a number may be titles above a header. */
const NUMBERED_TITLES = 3;
const ADVICE = 'give it a header row such as "ID,Name"';

/** `#N/A` is an ID that a spreadsheet lost, and `#######` one that it could not show. */
const isComment = ({ cells: [first = '', second] }: Cells) =>
  /^(#|;|\/\/)/.test(first) &&
  !(second && (SPREADSHEET_ERROR.test(first) || /^#{4,}$/.test(first)));

/** Where the name comes first, `#1 Engine` is one. */
const isRemark = (row: Cells, id: number) =>
  isComment(row) && !(id > 0 && /^#\d/.test(row.cells[0] ?? '') && looksLikeId(row.cells[id]));

const filled = ({ cells }: Cells) => cells.filter(Boolean).length;
const canName = (it: Columns) =>
  (it.names[0] ?? it.unit ?? it.assignedTo ?? it.person ?? it.station) !== undefined;

/** Reads the rows of a sheet or a delimited file, with or without a header. */
export class Table {
  format?: string;
  private readonly sample: Cells[] = [];
  private columns?: Columns;
  private header?: Cells;
  /** How many cells a row usually has. */
  private width = 0;

  constructor(private readonly into: Collector) {}

  get isEmpty(): boolean {
    return this.sample.length === 0;
  }

  push(row: Cells): void {
    if (filled(row) === 0) return;
    if (this.columns) {
      this.read(row, this.columns);
      return;
    }
    if (isComment(row) && this.sample.length >= SAMPLE_ROWS / 2) return;
    if (this.sample.push(row) >= SAMPLE_ROWS) this.end();
  }

  end(): void {
    if (this.columns) return;
    const columns = (this.columns = this.byHeader() ?? this.byShape());
    this.into.base = columns.base;
    const widths = this.sample.map(({ cells }) => cells.length).sort((a, b) => a - b);
    this.width = this.header?.cells.length ?? widths[(widths.length - 1) >> 1] ?? 0;
    const start = this.header ? this.sample.indexOf(this.header) + 1 : this.pastTitles(columns);
    for (const row of this.sample.slice(start)) this.read(row, columns);
  }

  private byHeader(): Columns | undefined {
    const { kind } = this.into.options;
    const numbered: Cells[] = [];
    for (const [index, row] of this.sample.entries()) {
      if (!isComment(row) && filled(row) > 1 && looksLikeId(row.cells[0])) {
        if (numbered.push(row) > NUMBERED_TITLES) break;
        continue;
      }
      const columns = columnsByHeader(row.cells, kind);
      if (!columns || !canName(columns)) continue;
      // DSDPlus describes its columns in a comment, but not quite as they are.
      if (row.cells[0]?.startsWith(';')) continue;
      const below = this.sample.slice(index + 1).filter((it) => !isRemark(it, columns.id));
      const isInDoubt = isComment(row) || numbered.length > 0;
      if (isInDoubt && !below.some(({ cells }) => looksLikeId(cells[columns.id]))) continue;
      this.header = row;
      this.noteTitles(numbered);
      for (const at of columns.guessed ?? []) {
        const what = at === columns.id ? 'ID' : 'name';
        this.into.notes.push(`column ${showValue(row.cells[at] ?? '')} was read as the ${what}`);
      }
      return columns;
    }
    return undefined;
  }

  private byShape(): Columns {
    const { options, notes } = this.into;
    const rows = this.sample.filter((row) => !isComment(row)).map(({ cells }) => cells);
    if (rows.length === 0) throw unreadable(options, 'has no rows');
    const shape = columnsByShape(rows, options.base);
    if (typeof shape === 'string') throw unreadable(options, `${shape}; ${ADVICE}`);
    const { id, names } = shape.columns;
    this.format = shape.format;
    const isNameANumber =
      rows.filter((it) => looksLikeId(it[names[0] ?? 0])).length * 2 >= rows.length;
    if (!shape.format && (isNameANumber || rows.some((it) => it.filter(Boolean).length > 2))) {
      const name = (names[0] ?? 0) + 1;
      notes.push(
        `with no known header, column ${id + 1} was read as the ID and ${name} as the name`,
      );
    }
    return shape.columns;
  }

  /** A first row with a damaged ID is a fault, and must not pass for a title. */
  private pastTitles({ id }: Columns): number {
    const start = this.sample.findIndex((row) => {
      const cell = row.cells[id] ?? '';
      if (isComment(row)) return id > 0 && looksLikeId(cell);
      const isId = looksLikeId(cell) || (looksHex(cell) && !/^dec$/i.test(cell));
      const isFull = filled(row) > 2 && row.cells.some((it) => /^\d+$/.test(it));
      return isId || isFull || (filled(row) > 1 && /^$|^#|\d|^(n\/a|nan)$/i.test(cell));
    });
    this.noteTitles(this.sample.slice(0, start).filter((row) => !isComment(row)));
    return Math.max(start, 0);
  }

  private noteTitles(titles: Cells[]): void {
    for (const title of titles) {
      const text = showValue(title.cells.filter(Boolean).join(', '));
      this.into.notes.push(`row ${title.row} was taken for a heading: ${text}`);
    }
  }

  private read(found: Cells, columns: Columns): void {
    const { row, cells, fault } = found;
    if (isRemark(found, columns.id)) {
      if (columns.id > 0 && looksLikeId(cells[columns.id])) this.into.doubt('comment', row);
      return;
    }
    if (fault) {
      this.into.fault(row, fault);
      return;
    }
    const cell = (index: number | undefined) => cells[index ?? -1] || undefined;
    if (this.header && cell(columns.id) === this.header.cells[columns.id]) return;
    // A comma in a name that has no quotes looks just like one more column.
    const isNameLast = this.format !== 'DSDPlus' && columns.names[0] === this.width - 1;
    if (isNameLast && cells.slice(this.width).some((it) => /\D/.test(it)))
      this.into.doubt('overfull', row);
    const [unit, person, station] = [columns.unit, columns.person, columns.station].map(cell);
    const assigned = cell(columns.assignedTo);
    const said = radioHolder.options.find((it) => it === assigned?.toLowerCase());
    const holder = said || unit ? undefined : assigned;
    const given = columns.names.map(cell).find(Boolean) ?? unit ?? holder;
    // Beside a name, these say only where an engine is kept or who signed for its radio.
    const implied: ListEntry['assignedTo'] = person ? 'person' : station ? 'station' : undefined;
    this.into.add(row, {
      id: cell(columns.id) ?? '',
      name: given ?? person ?? station ?? '',
      unit,
      holder,
      assignedTo: said ?? (given ? undefined : implied),
      home: cell(columns.home),
      part: cell(columns.part),
      heardAt: columns.heardAt && (Number(cell(columns.heardAt)) || 0),
    });
  }
}
