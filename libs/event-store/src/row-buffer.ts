import { type Query, type Row, select } from './read-model';
import type { RowChange, RowReader } from './store';

interface Table {
  table: string;
  realm: string;
  known: Map<string, Row | undefined>;
  changed: Set<string>;
}

/** Holds writes that have yet to reach the rows beneath, and shows them to its own reads meanwhile. */
export class RowBuffer implements RowReader {
  private readonly realms = new Map<string, Map<string, Table>>();

  constructor(private readonly beneath: RowReader) {}

  async get(table: string, realm: string, key: string): Promise<Row | undefined> {
    const { known } = this.tableOf(table, realm);
    if (known.has(key)) return known.get(key);
    const row = await this.beneath.get(table, realm, key);
    // A write that was made while the read was under way is the newer.
    if (!known.has(key)) known.set(key, row);
    return known.get(key);
  }

  async find(table: string, realm: string, query: Query): Promise<Row[]> {
    const { known, changed } = this.tableOf(table, realm);
    // Each changed row may displace a stored one, so ask for that many more.
    const limit = query.limit === undefined ? undefined : query.limit + changed.size;
    const stored = await this.beneath.find(table, realm, { ...query, limit });
    const kept = stored.filter((row) => !changed.has(row.key));
    for (const row of kept) known.set(row.key, row);
    if (changed.size === 0) return kept;
    for (const key of changed) {
      const row = known.get(key);
      if (row) kept.push(row);
    }
    return select(kept, query);
  }

  /** Without a row, removes the one with that key. */
  set(table: string, realm: string, key: string, row: Row | undefined): void {
    const { known, changed } = this.tableOf(table, realm);
    known.set(key, row);
    changed.add(key);
  }

  apply(changes: RowChange[]): void {
    for (const { table, realm, saved, removed } of changes) {
      for (const key of removed) this.set(table, realm, key, undefined);
      for (const row of saved) this.set(table, realm, row.key, row);
    }
  }

  changes(): RowChange[] {
    const changes: RowChange[] = [];
    for (const tables of this.realms.values()) {
      for (const { table, realm, known, changed } of tables.values()) {
        if (changed.size === 0) continue;
        const change: RowChange = { table, realm, saved: [], removed: [] };
        for (const key of changed) {
          const row = known.get(key);
          if (row) change.saved.push(row);
          else change.removed.push(key);
        }
        changes.push(change);
      }
    }
    return changes;
  }

  private tableOf(table: string, realm: string): Table {
    let tables = this.realms.get(realm);
    if (!tables) this.realms.set(realm, (tables = new Map<string, Table>()));
    let found = tables.get(table);
    if (!found) tables.set(table, (found = { table, realm, known: new Map(), changed: new Set() }));
    return found;
  }
}
