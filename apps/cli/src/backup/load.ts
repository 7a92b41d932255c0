import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { escapeIdentifier, type PoolClient } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { MigrationExecutor, type QueryRunner } from 'typeorm';
import type { ServiceName } from '#libs/contracts';
import { type DatabaseUrls, lockKey, withOrm } from '#libs/postgres-store';
import { type Deployable, migrateService } from '#libs/service-runtime';
import type { PerService } from '../deployment/databases';
import { databaseOf, DEPLOYABLES } from '../deployment/deployables';
import { BOOKKEEPING, columnsOf, PROJECTION } from './dump';
import { type Backup, tableFile } from './manifest';

async function namesFrom(client: PoolClient, text: string, values?: unknown[]) {
  return (await client.query<{ name: string }>(text, values)).rows.map((row) => row.name);
}

/** An installation that was migrated, and never used, is empty too. Its projections must go. */
async function clearUnused(client: PoolClient, service: ServiceName): Promise<void> {
  const found = async (text: string, values?: unknown[]) =>
    Boolean((await client.query(text, values)).rowCount);
  if (!(await found(`SELECT WHERE to_regclass('events') IS NOT NULL`))) return;
  if (await found('SELECT FROM events LIMIT 1'))
    throw new Error(`The database of ${service} holds events. Restore only into an empty one.`);
  const others = `SELECT FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = $1 AND pid <> pg_backend_pid()`;
  if (await found(others, [service])) throw new Error(`${service} is running. Stop it first.`);

  const tables = 'SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema';
  for (const name of await namesFrom(client, tables)) {
    if (BOOKKEEPING.includes(name)) await client.query(`DELETE FROM ${name}`);
    else if (new RegExp(PROJECTION).test(name))
      await client.query(`DROP TABLE ${escapeIdentifier(name)}`);
  }
}

/** Rows go into the schema as it was when they were copied, so later migrations see them. */
async function migrateAsFarAs(executor: MigrationExecutor, service: ServiceName, names: string[]) {
  const executed = await executor.getExecutedMigrations();
  const pending = await executor.getPendingMigrations();
  const known = [...executed, ...pending].map((each) => each.name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`The backup is of a later release: ${service} has ${unknown}`);
  if (executed.some(({ name }) => !names.includes(name))) {
    const advice = 'Restore into a database that `signal1 migrate` has not yet run on.';
    throw new Error(`The schema of ${service} is of a later release than the backup. ${advice}`);
  }
  for (const migration of pending)
    if (names.includes(migration.name)) await executor.executeMigration(migration);
}

async function loadSchema(
  runner: QueryRunner,
  service: ServiceName,
  backup: Backup,
  epoch: string,
) {
  const { migrations, tables } = backup.services[service];
  const client = (await runner.connect()) as PoolClient;
  await client.query(`SET LOCAL idle_in_transaction_session_timeout = 0;
    SET LOCAL statement_timeout = 0; SELECT pg_advisory_xact_lock(${lockKey(service, 'migrations')})`);
  await clearUnused(client, service);
  const executor = new MigrationExecutor(runner.dataSource, runner);
  await migrateAsFarAs(executor, service, migrations);
  for (const table of tables) {
    const name = escapeIdentifier(table.name);
    // Migrations give some tables a first row, and some a trigger that forbids removing it.
    await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER; DELETE FROM ${name}`);
    const rows = client.query(copyFrom(`COPY ${columnsOf(table)} FROM STDIN`));
    const file = join(backup.folder, tableFile(service, table.name));
    await pipeline(createReadStream(file), createGunzip(), rows);
    await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER; ANALYZE ${name}`);
  }
  await executor.executePendingMigrations();
  await client.query('INSERT INTO restores VALUES ($1, $2)', [epoch, backup.takenAt]);
}

/**
 * Loads five empty schemas and builds their projections. `beforeCommit` runs once all five have
 * loaded, and none commits until it has passed.
 */
export async function loadDatabases(
  backup: Backup,
  databases: PerService<DatabaseUrls>,
  beforeCommit?: () => Promise<void>,
): Promise<void> {
  const epoch = randomUUID();
  const load = async ([service, ...rest]: Deployable[]): Promise<void> => {
    if (!service) return beforeCommit?.();
    const { ownerUrl, log } = databaseOf(service, databases[service.name]);
    const { name, migrations } = service;
    const owner = { url: ownerUrl, service: name, tables: [], migrations, log };
    await withOrm(owner, (dataSource) =>
      dataSource.transaction(async ({ queryRunner }) => {
        if (!queryRunner) throw new Error('TypeORM began a transaction with no connection');
        await loadSchema(queryRunner, name, backup, epoch);
        await load(rest);
      }),
    );
  };
  await load(DEPLOYABLES);
  for (const service of DEPLOYABLES)
    await migrateService(service, databaseOf(service, databases[service.name]));
}
