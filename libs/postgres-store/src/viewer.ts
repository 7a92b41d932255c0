import type { Pool, QueryConfig } from 'pg';
import type { ServiceName } from '#libs/contracts';
import { type Query, type Row, type RowReader, select } from '#libs/event-store';
import { planned, prepared, together, withClient } from './connect';
import { reportingOutages } from './errors';
import { only } from './log';
import { JURISDICTION_SETTING, viewerOf } from './row-security';
import { selectionOf } from './selection';
import { COLUMNS, type Columns, rowIn } from './stored-row';
import { byKey, byKeys } from './tables';

const BECOME_VIEWER = `SELECT set_config('${JURISDICTION_SETTING}', $1, true), set_config('role', $2, true)`;

/**
 * Rows as Postgres lets one jurisdiction see them. Each read is a transaction that is sent whole,
 * so it is one round trip, and its role cannot outlive it on the connection.
 */
export class Viewer implements RowReader {
  constructor(
    private readonly pool: Pool,
    private readonly service: ServiceName,
    private readonly jurisdiction: string,
  ) {}

  async get(table: string, realm: string, key: string): Promise<Row | undefined> {
    const [row] = (await reportingOutages(this.send(byKey(table, realm, key)))).rows;
    return row && rowIn(realm, row);
  }

  /**
   * Under a policy Postgres will not use the index of tags, whose operators are not leakproof. So
   * the service finds the keys, and only the viewer reads the documents.
   */
  async find(table: string, realm: string, query: Query): Promise<Row[]> {
    const { limit = Infinity, descending } = query;
    const found: Row[] = [];
    for (let { after } = query; query.any?.length !== 0;) {
      const { values, hasOnePlan, ...sql } = selectionOf(realm, { ...query, after });
      const text = `SELECT count(*)::int AS count, ${descending ? 'min' : 'max'}(sort) AS last,
          set_config('signal1.keys', coalesce(array_agg(key), '{}')::text, true) IS NULL
        FROM (SELECT key, sort FROM "${table}" ${sql.where} ${sql.order} ${sql.limit}) keys`;
      const documents = byKeys(table, COLUMNS, `current_setting('signal1.keys')`);
      const keys = (hasOnePlan ? prepared : planned)(text, values);
      const { first, rows } = await reportingOutages(this.send(prepared(documents, [realm]), keys));
      const candidates = only(first as { count: number; last: string }[]);
      // A row may have changed between the two statements.
      const seen = rows.map((row) => rowIn(realm, row));
      for (const row of select(seen, { ...query, after })) found.push(row);
      if (found.length >= limit || candidates.count < limit) break;
      after = candidates.last;
    }
    return found.slice(0, limit);
  }

  private send(asViewer: QueryConfig, asService?: QueryConfig) {
    return withClient(this.pool, async (client) => {
      const sent = together(
        client,
        () =>
          [
            client.query('BEGIN'),
            asService ? client.query(asService) : Promise.resolve(undefined),
            client.query(prepared(BECOME_VIEWER, [this.jurisdiction, viewerOf(this.service)])),
            client.query<Columns>(asViewer),
            client.query('COMMIT'),
          ] as const,
      );
      const [, first, , { rows }] = await Promise.all(sent);
      return { first: (first?.rows ?? []) as unknown[], rows };
    });
  }
}
