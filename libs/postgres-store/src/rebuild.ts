import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseError, type PoolClient } from 'pg';
import { type Projector, replay, type ReplayTarget } from '#libs/event-store';
import { lockKey } from './connect';
import { Log } from './log';
import type { PostgresStore } from './postgres-store';
import { beginProgress, rebuildLock, type Report } from './rebuild-progress';
import { secureRows } from './row-security';
import { createDocumentTable, Tables } from './tables';
import { forgetUnprojected } from './unprojected';

/**
 * Writers and readers queue behind a swap that is waiting for its locks, so it gives up soon and
 * tries again. Being under Postgres's `deadlock_timeout` also makes it the one that gives way.
 */
const LOCK_WAIT_MS = 400;
const RETRY_AFTER_MS = 750;
const SWAP_ATTEMPTS = 300;
const TIMED_OUT = ['55P03', '57014'];
/** The swap is tried when a pass finds no more than this, so that few are left to do under its lock. */
const NEARLY_THERE = 50;

const besideOf = (table: string): string => `${table}__next`;

const listOf = (tables: string[]) => tables.map((table) => `"${table}"`).join();

/** Whatever an operator has granted on a live table must outlive it. */
const GRANTS = `
  SELECT format('GRANT %s ON %I TO %s', privilege_type, relname,
                CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END) AS statement
  FROM pg_class, aclexplode(relacl)
  WHERE relnamespace = current_schema()::regnamespace AND relname = ANY ($1) AND grantee <> relowner`;

/** All on the connection that holds the rebuild's lock, so that losing the lock ends the work. */
class Rebuild {
  private readonly tables: string[];
  private readonly log: Log;
  private readonly beside: ReplayTarget;

  constructor(
    private readonly owner: PostgresStore,
    private readonly projector: Projector,
    private readonly client: PoolClient,
    private readonly signal?: AbortSignal,
  ) {
    this.tables = [...new Set(projector.models.map((model) => model.table))];
    const [log, rows] = [new Log(client, owner.service), new Tables(client)];
    this.log = log;
    this.beside = {
      readAll: (after, limit) => log.readAll(after, limit),
      get: (table, realm, key) => rows.get(besideOf(table), realm, key),
      find: (table, realm, query) => rows.find(besideOf(table), realm, query),
      write: (changes) => rows.write(changes.map((it) => ({ ...it, table: besideOf(it.table) }))),
    };
  }

  async run(): Promise<number> {
    const report = await beginProgress(this.client, (await this.log.head()).sequence);
    try {
      return await this.buildAndSwap(report);
    } catch (error) {
      const why = this.signal?.aborted ? 'The service was stopped' : (error as Error).message;
      // If these fail too the connection is gone, which shows as a failure by itself.
      await report({ state: 'failed', error: why })
        .then(() => this.discard())
        .catch(() => undefined);
      throw error;
    }
  }

  private async buildAndSwap(report: Report): Promise<number> {
    await this.discard();
    for (const table of this.tables) await createDocumentTable(this.client, besideOf(table));
    let done = await this.catchUp(0, report);
    await this.client.query(`ANALYZE ${listOf(this.tables.map(besideOf))}`);
    for (let attempt = 0; attempt < SWAP_ATTEMPTS; attempt += 1) {
      done = await this.catchUp(done, report);
      const total = await this.swap(done, report);
      if (total !== undefined) return total;
      await sleep(RETRY_AFTER_MS, undefined, { signal: this.signal });
    }
    throw new Error('A long transaction kept the rebuilt projections from being swapped in');
  }

  private async catchUp(from: number, report: Report): Promise<number> {
    const onProgress = async (done: number) => {
      this.signal?.throwIfAborted();
      await report({ done, total: (await this.log.head()).sequence });
    };
    for (let after = from; ;) {
      const done = await replay(this.projector, this.beside, { after, onProgress });
      if (done - after <= NEARLY_THERE) return done;
      after = done;
    }
  }

  /** One transaction, with every writer held, so that no event falls between the two tables. */
  private async swap(after: number, report: Report): Promise<number | undefined> {
    const { client, tables, owner, projector } = this;
    try {
      await client.query(`BEGIN; SET LOCAL synchronous_commit TO DEFAULT;
        SET LOCAL lock_timeout = ${LOCK_WAIT_MS};
        SELECT pg_advisory_xact_lock(${lockKey(owner.service, 'projections')})`);
      const done = await replay(projector, this.beside, { after });
      await forgetUnprojected(client, tables);
      const grants = await client.query<{ statement: string }>(GRANTS, [tables]);
      await client.query(`SET LOCAL statement_timeout = ${LOCK_WAIT_MS};
        DROP TABLE IF EXISTS ${listOf(tables)}; SET LOCAL statement_timeout TO DEFAULT`);
      const renames = tables.map(
        (table) => `ALTER TABLE "${besideOf(table)}" RENAME TO "${table}"`,
      );
      await client.query([...renames, ...grants.rows.map((row) => row.statement)].join(';'));
      await secureRows(client, owner.service, projector.models);
      await report({ state: 'swapped', done, total: done });
      await client.query('COMMIT');
      return done;
    } catch (error) {
      await client.query('ROLLBACK').catch(() => undefined);
      if (error instanceof DatabaseError && TIMED_OUT.includes(error.code ?? '')) return undefined;
      throw error;
    }
  }

  private async discard(): Promise<void> {
    await this.client.query(`DROP TABLE IF EXISTS ${listOf(this.tables.map(besideOf))}`);
  }
}

/**
 * Projects the whole log into new tables while the live ones are read and written, then swaps them
 * in. One rebuild runs at a time, and a second waits its turn. Returns the number of events.
 */
export async function rebuildBeside(
  owner: PostgresStore,
  projector: Projector,
  signal?: AbortSignal,
) {
  const client = await owner.pool.connect();
  try {
    const lock = `SELECT WHERE pg_try_advisory_lock(${rebuildLock(owner)})`;
    while (!(await client.query(lock)).rowCount) await sleep(RETRY_AFTER_MS, undefined, { signal });
    // Until the swap nothing here needs to survive a crash, and the swap's commit flushes it all.
    await client.query('SET synchronous_commit = off');
    return await new Rebuild(owner, projector, client, signal).run();
  } finally {
    await client
      .query('RESET synchronous_commit; SELECT pg_advisory_unlock_all()')
      .catch(() => undefined);
    client.release();
  }
}
