import type { Lookup, Query, Row, RowChange, RowReader } from '#libs/event-store';
import { Outlines } from './outlines';
import type { Reads } from './read-ahead';
import { StoredRow } from './stored-row';

/** Roughly, in characters. Once this much is new, what has gone unused for as long is let go. */
const GENERATION = 1_500_000;
const OVERHEAD = 200;

const sizeOf = (rows: (Row | undefined)[]) =>
  rows.reduce((sum, row) => sum + (row instanceof StoredRow ? row.json.length : 0), OVERHEAD);

/** One table's rows by key, with those known to be absent, and its answers by query. */
interface Remembered {
  rows: Map<string, Row | undefined>;
  answers: Map<string, Row[]>;
}

/**
 * What one realm's writer has read and written of the projections. Those change only with the log,
 * so under the realm's lock the events that others have added say exactly what to forget.
 */
export class RowCache {
  private young = new Map<string, Remembered>();
  private old = new Map<string, Remembered>();
  private size = 0;
  private readonly outlines = new Outlines();

  constructor(private readonly projections: ReadonlySet<string>) {}

  over(beneath: Reads): RowReader {
    return {
      get: (table, realm, key) => this.get(beneath, table, realm, key),
      find: (table, realm, query) => this.find(beneath, table, realm, query),
    };
  }

  has({ table, key }: Lookup): boolean {
    return key !== undefined && [this.young, this.old].some((it) => it.get(table)?.rows.has(key));
  }

  /** Changes that have committed. */
  apply(changes: RowChange[]): void {
    for (const change of changes) {
      const { table, saved, removed } = change;
      if (!this.projections.has(table)) continue;
      this.outlines.apply(change);
      for (const generation of [this.young, this.old]) generation.get(table)?.answers.clear();
      for (const key of removed) this.room(table, []).rows.set(key, undefined);
      for (const row of saved) this.room(table, [row]).rows.set(row.key, row);
    }
  }

  forget(tables: Iterable<string> = this.projections): void {
    for (const table of tables) {
      for (const generation of [this.young, this.old]) generation.delete(table);
      this.outlines.forget(table);
    }
  }

  private async get(beneath: Reads, table: string, realm: string, key: string) {
    if (!this.projections.has(table)) return beneath.get(table, realm, key);
    const [young, old] = [this.young.get(table)?.rows, this.old.get(table)?.rows];
    if (young?.has(key)) return young.get(key);
    if (!old?.has(key) && (await this.outlines.lacksKey(beneath, table, realm, key)))
      return undefined;
    const row = old?.has(key) ? old.get(key) : await beneath.get(table, realm, key);
    this.room(table, [row]).rows.set(key, row);
    return row;
  }

  private async find(beneath: Reads, table: string, realm: string, query: Query) {
    if (!this.projections.has(table)) return beneath.find(table, realm, query);
    const asked = JSON.stringify(query);
    const known = this.young.get(table)?.answers.get(asked);
    if (known) return known;
    const older = this.old.get(table)?.answers.get(asked);
    if (!older && (await this.outlines.lacksTags(beneath, table, realm, query))) return [];
    const rows = older ?? (await beneath.find(table, realm, query));
    this.room(table, rows).answers.set(asked, rows);
    return rows;
  }

  private room(table: string, rows: (Row | undefined)[]): Remembered {
    if (this.size > GENERATION) {
      this.old = this.young;
      this.young = new Map();
      this.size = 0;
    }
    this.size += sizeOf(rows);
    let found = this.young.get(table);
    if (!found) this.young.set(table, (found = { rows: new Map(), answers: new Map() }));
    return found;
  }
}
