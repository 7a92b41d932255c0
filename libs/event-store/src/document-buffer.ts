import { type Documents, type Query, type ReadModel, type Row, rowOf, select } from './read-model';
import type { RowChange, RowReader } from './store';

const ACROSS_REALMS = '';

interface Table {
  realm: string;
  known: Map<string, Row | undefined>;
  changed: Set<string>;
}

/** Holds a transaction's writes until it commits, and shows them to its own reads meanwhile. */
export class DocumentBuffer implements Documents {
  private readonly tables = new Map<string, Table>();

  constructor(
    private readonly rows: RowReader,
    private readonly realm: string,
  ) {}

  async get<Doc>(model: ReadModel<Doc>, key: string): Promise<Doc | undefined> {
    const { realm, known } = this.tableOf(model);
    if (!known.has(key)) known.set(key, await this.rows.get(model.table, realm, key));
    return known.get(key)?.doc as Doc | undefined;
  }

  async find<Doc>(model: ReadModel<Doc>, query: Query = {}): Promise<Doc[]> {
    const { realm, known, changed } = this.tableOf(model);
    // Each changed row may displace a stored one, so ask for that many more.
    const limit = query.limit === undefined ? undefined : query.limit + changed.size;
    const stored = await this.rows.find(model.table, realm, { ...query, limit });
    const kept = stored.filter((row) => !changed.has(row.key));
    for (const row of kept) known.set(row.key, row);
    const pending = [...changed].flatMap((key) => known.get(key) ?? []);
    const found = changed.size === 0 ? kept : select([...kept, ...pending], query);
    return found.map((row) => row.doc as Doc);
  }

  put<Doc>(model: ReadModel<Doc>, doc: Doc): void {
    const row = rowOf(model, doc);
    this.change(this.tableOf(model), row.key, row);
  }

  remove<Doc>(model: ReadModel<Doc>, key: string): void {
    this.change(this.tableOf(model), key, undefined);
  }

  changes(): RowChange[] {
    return [...this.tables]
      .filter(([, { changed }]) => changed.size > 0)
      .map(([table, { realm, known, changed }]) => ({
        table,
        realm,
        saved: [...changed].flatMap((key) => known.get(key) ?? []),
        removed: [...changed].filter((key) => !known.get(key)),
      }));
  }

  private change(table: Table, key: string, row: Row | undefined): void {
    table.known.set(key, row);
    table.changed.add(key);
  }

  private tableOf<Doc>(model: ReadModel<Doc>): Table {
    const table = this.tables.get(model.table) ?? {
      realm: model.acrossRealms ? ACROSS_REALMS : this.realm,
      known: new Map<string, Row | undefined>(),
      changed: new Set<string>(),
    };
    this.tables.set(model.table, table);
    return table;
  }
}
