import { Pool, type QueryConfig } from 'pg';
import type { Query, RowChange, RowReader } from '#libs/event-store';
import { type Connection, planned, prepared } from './connect';
import { selectionOf } from './selection';
import { COLUMNS, type Columns, inRealm, rowIn, StoredRow } from './stored-row';
import { arrayText, textArray } from './text-array';

const planMode = (mode: string) => `set_config('plan_cache_mode', '${mode}', true)`;
/** For a writer's transaction. Left to choose, Postgres plans anew whatever is given a short array. */
export const KEEP_PLANS = planMode('force_generic_plan');

export async function createDocumentTable(db: Connection, table: string): Promise<void> {
  await db.query(`
    CREATE TABLE "${table}" (
      realm text NOT NULL,
      key text NOT NULL,
      sort text COLLATE "C" NOT NULL,
      tags text[] NOT NULL,
      doc json NOT NULL,
      PRIMARY KEY (realm, key)
    );
    CREATE INDEX ON "${table}" (realm, sort);
    CREATE INDEX ON "${table}" USING gin (tags) WITH (fastupdate = off)`);
}

export const byKey = (table: string, realm: string, key: string) =>
  prepared(`SELECT ${COLUMNS} FROM "${table}" WHERE realm = $1 AND key = $2`, [realm, key]);

/** One look for each key. A plan for `= ANY` that was made on a small table may walk the whole realm. */
export const byKeys = (table: string, columns: string, keys = '$2') =>
  `SELECT found.* FROM unnest(${keys}::text[]) AS wanted,
    LATERAL (SELECT ${columns} FROM "${table}" WHERE realm = $1 AND key = wanted OFFSET 0) found`;

function statementsFor({ table, realm, saved, removed }: RowChange) {
  const remove = `DELETE FROM "${table}" WHERE ctid = ANY (ARRAY(${byKeys(table, 'ctid')}))`;
  const save = `INSERT INTO "${table}" SELECT $1, key, sort, tags::text[], doc::json
    FROM unnest($2::text[], $3::text[], $4::text[], $5::text[]) AS saved (key, sort, tags, doc)
    ON CONFLICT (realm, key) DO UPDATE
    SET sort = excluded.sort, tags = excluded.tags, doc = excluded.doc`;
  const rows = saved.map((row) => StoredRow.of(row));
  const columns = () =>
    [
      rows.map((row) => row.key),
      rows.map((row) => row.sort),
      rows.map((row) => arrayText(inRealm(realm, row.tags))),
      rows.map((row) => row.json),
    ].map(textArray);
  return [
    ...(removed.length > 0 ? [prepared(remove, [realm, textArray(removed)])] : []),
    ...(saved.length > 0 ? [prepared(save, [realm, ...columns()])] : []),
  ];
}

/** Read models, on one connection or on any of a pool's. */
export class Tables implements RowReader {
  constructor(private readonly db: Connection) {}

  async get(table: string, realm: string, key: string): Promise<StoredRow | undefined> {
    const [row] = (await this.db.query<Columns>(byKey(table, realm, key))).rows;
    return row && rowIn(realm, row);
  }

  async getEach(table: string, realm: string, keys: string[]): Promise<StoredRow[]> {
    const statement = prepared(byKeys(table, COLUMNS), [realm, textArray(keys)]);
    const { rows } = await this.db.query<Columns>(statement);
    return rows.map((row) => rowIn(realm, row));
  }

  async find(table: string, realm: string, query: Query): Promise<StoredRow[]> {
    if (query.any?.length === 0) return [];
    const { where, order, limit, values, hasOnePlan } = selectionOf(realm, query);
    const text = `SELECT ${COLUMNS} FROM "${table}" ${where} ${order} ${limit}`;
    const { rows } = await (hasOnePlan
      ? this.db.query<Columns>(prepared(text, values))
      : this.planAfresh(planned(text, values)));
    return rows.map((row) => rowIn(realm, row));
  }

  /** Keys and tags alone, of as many rows as the limit. */
  async outline(table: string, realm: string, limit: number): Promise<StoredRow[]> {
    const text = `SELECT key, '' AS sort, array_to_json(tags) AS tags, 'null' AS json
      FROM "${table}" WHERE realm = $1 LIMIT $2`;
    const { rows } = await this.db.query<Columns>(prepared(text, [realm, limit]));
    return rows.map((row) => rowIn(realm, row));
  }

  /** Sends every statement before it returns, so that a commit can follow in the same packet. */
  write(changes: RowChange[]): Promise<unknown> {
    return Promise.all(changes.flatMap(statementsFor).map((each) => this.db.query(each)));
  }

  private async planAfresh(statement: QueryConfig) {
    const { db } = this;
    if (db instanceof Pool) return db.query<Columns>(statement);
    const [, found] = await Promise.all([
      db.query(prepared(`SELECT ${planMode('auto')}`)),
      db.query<Columns>(statement),
      db.query(prepared(`SELECT ${KEEP_PLANS}`)),
    ]);
    return found;
  }
}
