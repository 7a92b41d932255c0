import { setTimeout as sleep } from 'node:timers/promises';
import type { Pool, PoolClient } from 'pg';
import type { Projector } from '#libs/event-store';
import { migrationsOf, withOrm } from './orm';
import type { PostgresStore } from './postgres-store';

/**
 * Every writer queues behind a migration that is waiting for a lock, so it must not wait long.
 * Being under Postgres's `deadlock_timeout` also makes the migration, never an alarm, give way.
 */
const LOCK_WAIT_MS = 250;
const RETRY_AFTER_MS = 750;
const ATTEMPTS = 300;
const LOCK_NOT_AVAILABLE = '55P03';
const NOT_MIGRATED = ['42P01', '42501'];

const codeOf = (error: unknown) => (error as { code?: string }).code ?? '';

/** Runs a job that locks tables, and can be run again, without holding up replicas that are working. */
export async function givingWay(client: PoolClient, job: () => Promise<unknown>): Promise<void> {
  try {
    await client.query(`SET lock_timeout = ${LOCK_WAIT_MS}`);
    for (let attempt = 1; ; attempt++) {
      try {
        await job();
        return;
      } catch (error) {
        if (codeOf(error) !== LOCK_NOT_AVAILABLE) throw error;
        if (attempt === ATTEMPTS) {
          const message = 'A long transaction, such as a backup, kept a migration from its lock';
          throw new Error(message, { cause: error });
        }
        await sleep(RETRY_AFTER_MS);
      }
    }
  } finally {
    // If this fails the connection is gone, and the setting with it.
    await client.query('RESET lock_timeout').catch(() => undefined);
  }
}

const namesOfMigrations = ({ options }: PostgresStore) =>
  migrationsOf(options).map((Migration) => new Migration().name ?? Migration.name);

async function hasPending(owner: PostgresStore): Promise<boolean> {
  const text = 'SELECT unnest($1::text[]) EXCEPT SELECT name FROM migrations';
  const { rowCount } = await owner.pool.query(`SELECT WHERE to_regclass('migrations') IS NULL`);
  return Boolean(rowCount || (await owner.pool.query(text, [namesOfMigrations(owner)])).rowCount);
}

/** All that are pending, in one transaction. */
export async function runMigrations(owner: PostgresStore): Promise<void> {
  if (!(await hasPending(owner))) return;
  const { MigrationExecutor } = await import('typeorm');
  await withOrm(owner.options, async (dataSource) => {
    const runner = dataSource.createQueryRunner();
    await givingWay((await runner.connect()) as PoolClient, () =>
      new MigrationExecutor(dataSource, runner).executePendingMigrations(),
    ).finally(() => runner.release());
  });
}

const tablesOf = ({ models }: Projector) => models.map((model) => model.table);

const partsOf = (store: PostgresStore, projector: Projector) => [
  ...namesOfMigrations(store),
  ...tablesOf(projector),
];

const listIn = (pool: Pool, table: string, names: string[]) =>
  pool.query(`INSERT INTO ${table} SELECT unnest($1::text[]) ON CONFLICT DO NOTHING`, [names]);

/** From now on, a writer that does not keep these tables up leaves a note of what they missed. */
export const watchProjections = (owner: PostgresStore, projector: Projector) =>
  listIn(owner.pool, 'projections', tablesOf(projector));

export const declareReady = (owner: PostgresStore, projector: Projector) =>
  listIn(owner.pool, 'ready_parts', partsOf(owner, projector));

/** Whether `migrate` has finished with all that this release needs. The working role can ask. */
export async function isMigrated(store: PostgresStore, projector: Projector): Promise<boolean> {
  try {
    const text = 'SELECT unnest($1::text[]) EXCEPT SELECT name FROM ready_parts';
    return (await store.pool.query(text, [partsOf(store, projector)])).rowCount === 0;
  } catch (error) {
    if (NOT_MIGRATED.includes(codeOf(error))) return false;
    throw error;
  }
}

/** Names the history that began at the last restore. There is none before the first. */
export async function epochOf({ pool }: PostgresStore): Promise<string | undefined> {
  const text = 'SELECT epoch FROM restores ORDER BY restored_at DESC LIMIT 1';
  return (await pool.query<{ epoch: string }>(text)).rows[0]?.epoch;
}
