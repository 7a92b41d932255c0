import { Client, escapeIdentifier, escapeLiteral } from 'pg';
import type { ServiceName } from '#libs/contracts';
import { type Projector } from '#libs/event-store';
import { lockKey, schemaOf } from './connect';
import type { PostgresStore } from './postgres-store';
import { provisionViewer, secureRows } from './row-security';
import { declareReady, givingWay, runMigrations, watchProjections } from './upgrade';

async function grantWork({ pool, service }: PostgresStore, user: string): Promise<void> {
  const { rows } = await pool.query<{ owner: string }>('SELECT current_user AS owner');
  if (rows[0]?.owner === user) return;
  const [schema, role] = [schemaOf(service), escapeIdentifier(user)];
  await pool.query(`
    GRANT USAGE ON SCHEMA ${schema} TO ${role};
    GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${schema} TO ${role};
    ALTER DEFAULT PRIVILEGES IN SCHEMA ${schema}
      GRANT SELECT, INSERT, UPDATE, DELETE ON TABLES TO ${role};
    REVOKE UPDATE, DELETE ON events FROM ${role};
    REVOKE INSERT, UPDATE, DELETE ON projections, ready_parts, restores FROM ${role};
    REVOKE ALL ON migrations FROM ${role}`);
}

/**
 * Runs the migrations, and builds any projection whose table is missing. `owner` is connected as
 * the schema's owner; `user` is the role that the service then works as.
 */
export async function migrate(
  owner: PostgresStore,
  projector: Projector,
  user: string,
): Promise<void> {
  const lock = await owner.pool.connect();
  try {
    // TypeORM takes no lock of its own, and replicas start together.
    await lock.query(`SELECT pg_advisory_lock(${lockKey(owner.service, 'migrations')})`);
    await runMigrations(owner);
    await watchProjections(owner, projector);
    if ((await owner.missingTables(projector)).length > 0) await owner.rebuild(projector);
    await grantWork(owner, user);
    await givingWay(lock, () => secureRows(lock, owner.service, projector.models));
    await declareReady(owner, projector);
  } finally {
    // Closing the connection is what frees the lock.
    lock.release(true);
  }
}

export interface DatabaseUrls {
  url: string;
  ownerUrl: string;
}

/** Gives a service its schema, and the roles that own it, work in it and read for a jurisdiction. */
export async function provision(
  adminUrl: string,
  service: ServiceName,
  passwordOf: (role: string) => string,
): Promise<DatabaseUrls> {
  const schema = schemaOf(service);
  const owner = `${schema}_owner`;
  const admin = new Client(adminUrl);
  await admin.connect();
  try {
    for (const role of [owner, schema]) {
      const { rowCount } = await admin.query('SELECT FROM pg_roles WHERE rolname = $1', [role]);
      const password = escapeLiteral(passwordOf(role));
      await admin.query(`${rowCount ? 'ALTER' : 'CREATE'} ROLE ${role} LOGIN PASSWORD ${password}`);
    }
    await provisionViewer(admin, service, schema);
    await admin.query(`CREATE SCHEMA IF NOT EXISTS ${schema} AUTHORIZATION ${owner}`);
  } finally {
    await admin.end();
  }
  const urlOf = (username: string) =>
    Object.assign(new URL(adminUrl), { username, password: passwordOf(username) }).href;
  return { url: urlOf(schema), ownerUrl: urlOf(owner) };
}
