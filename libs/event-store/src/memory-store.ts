import type { Instant, LogEntry } from '#libs/contracts';
import type { Projector } from './projector';
import { type Query, type Row, select } from './read-model';
import { replay } from './replay';
import {
  type Changes,
  type KeptRecord,
  type LogHead,
  type LogRecord,
  type RowChange,
  type RowReader,
  type Store,
  VersionConflict,
} from './store';
import { Turns } from './turns';

/** Transactions on Postgres share the rows that they have read, so a rule that changes one must fail. */
function frozen<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  for (const key in value) frozen(value[key]);
  return Object.freeze(value);
}

/** The store of the virtual clock. */
export class MemoryStore implements Store {
  private readonly kept: KeptRecord[] = [];
  private readonly own: LogEntry[] = [];
  private readonly versions = new Set<string>();
  private readonly tables = new Map<string, Map<string, Map<string, Row>>>();
  private readonly turns = new Turns();

  constructor(private readonly time: () => Instant) {}

  transact(
    realm: string,
    work: (rows: RowReader, now: Instant) => Promise<Changes>,
  ): Promise<LogHead | undefined> {
    return this.turns.take(realm, async () => {
      const { records, rows } = await work(this, this.time());
      this.append(records);
      this.write(rows);
      return records.length > 0 ? this.head() : undefined;
    });
  }

  now(): Promise<Instant> {
    return Promise.resolve(this.time());
  }

  head(): Promise<LogHead> {
    return Promise.resolve({ sequence: this.kept.length, position: this.own.length });
  }

  readOwn(after: number, limit: number): Promise<LogEntry[]> {
    return Promise.resolve(this.own.slice(after, after + limit));
  }

  readAll(after: number, limit: number): Promise<KeptRecord[]> {
    return Promise.resolve(this.kept.slice(after, after + limit));
  }

  get(table: string, realm: string, key: string): Promise<Row | undefined> {
    return Promise.resolve(this.rowsOf(table, realm).get(key));
  }

  find(table: string, realm: string, query: Query): Promise<Row[]> {
    return Promise.resolve(select([...this.rowsOf(table, realm).values()], query));
  }

  write(changes: RowChange[]): void {
    for (const { table, realm, saved, removed } of changes) {
      const rows = this.rowsOf(table, realm);
      for (const key of removed) rows.delete(key);
      // Through JSON, so that a rule meets here exactly what it would read back from Postgres.
      for (const row of saved) rows.set(row.key, frozen(JSON.parse(JSON.stringify(row)) as Row));
    }
  }

  rebuild(projector: Projector): Promise<number> {
    for (const { table } of projector.models) this.tables.delete(table);
    return replay(projector, this);
  }

  private append(records: LogRecord[]): void {
    const versions = records.map((it) => `${it.source} ${it.realm} ${it.stream} ${it.version}`);
    const taken = versions.find((version) => this.versions.has(version));
    if (taken) throw new VersionConflict(taken);
    for (const version of versions) this.versions.add(version);
    for (const { position, realm, type, body } of records) {
      this.kept.push({ sequence: this.kept.length + 1, type, body });
      if (position === undefined) this.own.push({ position: this.own.length + 1, realm, body });
    }
  }

  private rowsOf(table: string, realm: string): Map<string, Row> {
    const realms = this.tables.get(table) ?? new Map<string, Map<string, Row>>();
    const rows = realms.get(realm) ?? new Map<string, Row>();
    this.tables.set(table, realms.set(realm, rows));
    return rows;
  }
}
