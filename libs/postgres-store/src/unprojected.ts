import type { Pool, PoolClient } from 'pg';
import { cloudEvent, fromCloudEvent } from '#libs/contracts';
import {
  DocumentBuffer,
  type KeptRecord,
  type Logger,
  type Projector,
  StoreUnavailable,
} from '#libs/event-store';
import { prepared } from './connect';
import { asStoreError } from './errors';
import type { Tables } from './tables';

/**
 * During an upgrade the previous release still appends events, and knows nothing of this one's new
 * projections. A trigger notes, for each such table and realm, the first event that it missed.
 */
interface Arrears {
  name: string;
  sequence: number;
}

/** Few enough that an alarm waiting for the realm hardly notices. */
const BATCH = 100;

export const OF_OUR_TABLES = `name = ANY (string_to_array(current_setting('signal1.tables'), ','))`;

export async function realmsInArrears(pool: Pool): Promise<string[]> {
  const text = `SELECT DISTINCT realm FROM unprojected WHERE ${OF_OUR_TABLES}`;
  return (await pool.query<{ realm: string }>(prepared(text))).rows.map((row) => row.realm);
}

/** For the transaction that, with every writer locked out, puts rebuilt tables in place. */
export async function forgetUnprojected(client: PoolClient, tables: string[]): Promise<void> {
  await client.query('DELETE FROM unprojected WHERE name = ANY ($1)', [tables]);
}

interface Projecting {
  projector: Projector;
  log: Logger;
}

/** Under the realm's lock, projects one batch of missed events. Says whether that was the last. */
export async function projectArrears(
  { projector, log }: Projecting,
  { client, tables, realm }: { client: PoolClient; tables: Tables; realm: string },
): Promise<boolean> {
  const where = `WHERE realm = $1 AND ${OF_OUR_TABLES}`;
  const owed = `SELECT name, sequence::float8 FROM unprojected ${where}`;
  const { rows: arrears } = await client.query<Arrears>(owed, [realm]);
  const { rows } = await client.query<KeptRecord>(
    `SELECT sequence::float8, type, body FROM events
     WHERE realm = $1 AND sequence >= $2 ORDER BY events.sequence LIMIT $3`,
    [realm, Math.min(...arrears.map((each) => each.sequence)), BATCH],
  );
  for (const { sequence, body } of rows) {
    const documents = new DocumentBuffer(tables, realm);
    try {
      const event = fromCloudEvent(cloudEvent.parse(JSON.parse(body)));
      if (event) await projector.apply(documents, event);
    } catch (err) {
      if (asStoreError(err) instanceof StoreUnavailable) throw err;
      // Failing here would fail every alarm in the realm.
      log.error({ err, sequence }, 'a projection missed an event; run `signal1 migrate --rebuild`');
      continue;
    }
    const missed = arrears.filter((each) => each.sequence <= sequence).map((each) => each.name);
    await tables.write(documents.changes().filter(({ table }) => missed.includes(table)));
  }

  const last = rows[BATCH - 1];
  if (!last) await client.query(`DELETE FROM unprojected ${where}`, [realm]);
  else {
    const text = `UPDATE unprojected SET sequence = greatest(sequence, $2) ${where}`;
    await client.query(text, [realm, last.sequence + 1]);
  }
  return !last;
}
