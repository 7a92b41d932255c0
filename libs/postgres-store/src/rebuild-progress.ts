import { randomUUID } from 'node:crypto';
import type { ClientBase } from 'pg';
import type { RebuildProgress } from '#libs/contracts';
import { holdersOf, lockKey } from './connect';
import { reportingOutages } from './errors';
import type { PostgresStore } from './postgres-store';

/** Named like a projection, because it too may be dropped, and belongs in no backup. */
const TABLE = 'rebuild_progress_v1';
const INTERRUPTED = 'The replica that was building it stopped';

export const rebuildLock = ({ service }: PostgresStore): string => lockKey(service, 'rebuild');

export type Report = (change: Partial<RebuildProgress>) => Promise<void>;

/** Begins the record of a rebuild, which any replica can read. `client` holds the rebuild's lock. */
export async function beginProgress(client: ClientBase, total: number): Promise<Report> {
  const [id, startedAt] = [randomUUID(), new Date().toISOString()];
  const progress: RebuildProgress = {
    id,
    state: 'building',
    done: 0,
    total,
    startedAt,
    error: null,
  };
  await client.query(`CREATE TABLE IF NOT EXISTS ${TABLE} (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row), progress json NOT NULL)`);
  const report: Report = async (change) => {
    await client.query(
      `INSERT INTO ${TABLE} VALUES (true, $1) ON CONFLICT (only_row) DO UPDATE SET progress = $1`,
      [JSON.stringify(Object.assign(progress, change))],
    );
  };
  await report({});
  return report;
}

async function stored({ pool }: PostgresStore): Promise<RebuildProgress | null> {
  if (!(await pool.query(`SELECT WHERE to_regclass('${TABLE}') IS NOT NULL`)).rowCount) return null;
  const { rows } = await pool.query<{ progress: RebuildProgress }>(`SELECT progress FROM ${TABLE}`);
  return rows[0]?.progress ?? null;
}

async function isBuilding(store: PostgresStore): Promise<boolean> {
  const { rowCount } = await store.pool.query(`SELECT FROM ${holdersOf(rebuildLock(store))}`);
  return rowCount !== 0;
}

async function latest(store: PostgresStore): Promise<RebuildProgress | null> {
  const before = await stored(store);
  if (before?.state !== 'building' || (await isBuilding(store))) return before;
  // It may have finished in between. If not, its lock went with its connection.
  const now = await stored(store);
  const isDead = now?.id === before.id && now.state === 'building';
  return isDead ? { ...now, state: 'failed', error: INTERRUPTED } : now;
}

export const latestRebuild = (store: PostgresStore): Promise<RebuildProgress | null> =>
  reportingOutages(latest(store));
