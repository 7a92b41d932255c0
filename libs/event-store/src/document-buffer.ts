import { type Documents, isNarrow, type Query, type ReadModel, rowOf } from './read-model';
import { RowBuffer } from './row-buffer';
import type { Lookup, RowChange, RowReader } from './store';

const ACROSS_REALMS = '';

const realmOf = <Doc>(model: ReadModel<Doc>, realm: string) =>
  model.acrossRealms ? ACROSS_REALMS : realm;

const asAsked = <Doc>(model: ReadModel<Doc>, query: Query): Query => ({
  ...query,
  narrow: isNarrow(model, query),
});

/** Says beforehand that a transaction will get that key, or find by that query. */
export const foresee = <Doc>(realm: string, model: ReadModel<Doc>, by: string | Query): Lookup => ({
  table: model.table,
  realm: realmOf(model, realm),
  ...(typeof by === 'string' ? { key: by } : { query: asAsked(model, by) }),
});

/** A realm's documents. Holds a transaction's writes until it commits. */
export class DocumentBuffer implements Documents {
  private readonly rows: RowBuffer;
  private readonly newKeys = new Set<string>();

  constructor(
    rows: RowReader,
    private readonly realm: string,
  ) {
    this.rows = new RowBuffer({
      get: (table, realm, key) =>
        this.newKeys.has(key) ? Promise.resolve(undefined) : rows.get(table, realm, key),
      find: (table, realm, query) => rows.find(table, realm, query),
    });
  }

  /** An id that has just been made is the key of nothing stored. */
  noteNew(id: string): string {
    this.newKeys.add(id);
    return id;
  }

  async get<Doc>(model: ReadModel<Doc>, key: string): Promise<Doc | undefined> {
    return (await this.rows.get(model.table, this.realmOf(model), key))?.doc as Doc | undefined;
  }

  async find<Doc>(model: ReadModel<Doc>, query: Query = {}): Promise<Doc[]> {
    const asked = asAsked(model, query);
    const found = await this.rows.find(model.table, this.realmOf(model), asked);
    return found.map((row) => row.doc as Doc);
  }

  put<Doc>(model: ReadModel<Doc>, doc: Doc): void {
    const row = rowOf(model, doc);
    this.rows.set(model.table, this.realmOf(model), row.key, row);
  }

  remove<Doc>(model: ReadModel<Doc>, key: string): void {
    this.rows.set(model.table, this.realmOf(model), key, undefined);
  }

  changes(): RowChange[] {
    return this.rows.changes();
  }

  private realmOf<Doc>(model: ReadModel<Doc>): string {
    return realmOf(model, this.realm);
  }
}
