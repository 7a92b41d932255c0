import { escapeLiteral, Pool, type PoolClient, type PoolConfig, type QueryConfig } from 'pg';
import type { MigrationInterface } from 'typeorm';
import type { ServiceName } from '#libs/contracts';
import type { Logger } from '#libs/event-store';
import { reportingOutages } from './errors';

export type Migration = new () => MigrationInterface;

export interface Connecting {
  url: string;
  service: ServiceName;
  /** The tables that this release keeps up, which Postgres is told as it connects. */
  tables: string[];
  migrations?: Migration[];
  log: Logger;
}

export type Connection = Pool | PoolClient;

export const schemaOf = (service: ServiceName): string => service.replaceAll('-', '_');

/** Advisory locks are shared by the whole database, so each is named for its service. */
export const lockKey = (service: ServiceName, name: string): string =>
  `hashtextextended(${escapeLiteral(`${service} ${name}`)}, 0)`;

/** Rows of `pg_locks`, to which more conditions can be added. */
export const holdersOf = (key: string): string => `pg_locks
  WHERE database = (SELECT oid FROM pg_database WHERE datname = current_database())
    AND locktype = 'advisory' AND granted AND (classid::bigint << 32 | objid::bigint) = ${key}`;

export function poolConfig({ url, service, tables }: Connecting): PoolConfig {
  const settings = {
    search_path: schemaOf(service),
    // Whatever a frozen replica has locked, Postgres frees by ending its transaction.
    idle_in_transaction_session_timeout: 5000,
    // A plan is kept, and one that was made for an empty table must not read all of a full one.
    enable_seqscan: 'off',
    jit: 'off',
    'signal1.tables': tables.join(','),
  };
  return {
    connectionString: url,
    application_name: service,
    max: 10,
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    idleTimeoutMillis: 300_000,
    options: Object.entries(settings)
      .map(([name, value]) => `-c ${name}=${value}`)
      .join(' '),
  };
}

/** Its connections send each statement at once, without waiting for the answer to the one before. */
export function connect(options: Connecting): Pool {
  return new Pool({ ...poolConfig(options), pipeline: true })
    .on('error', (err) => options.log.warn({ err }, 'a database connection was lost'))
    .on('connect', (client) => {
      // Whoever is using it hears from their next statement. Unheard, this would end the process.
      client.on('error', () => undefined);
    });
}

/** A connection whose work fails is closed, which ends its transaction whatever state that is in. */
export async function withClient<T>(pool: Pool, work: (client: PoolClient) => Promise<T>) {
  const client = await reportingOutages(pool.connect());
  try {
    const result = await work(client);
    client.release();
    return result;
  } catch (error) {
    client.release(true);
    throw error;
  }
}

/** Sends in one packet whatever statements `send` makes before it returns. */
export function together<T>(client: PoolClient, send: () => T): T {
  const { stream } = client.connection;
  stream.cork();
  try {
    return send();
  } finally {
    stream.uncork();
  }
}

/** Longer than any wait for a lock, so a Postgres that has not answered by then is frozen or cut off. */
const ANSWER_WITHIN_MS = 10_000;

/** A statement that is planned afresh, for its own values. */
export function planned(text: string, values?: unknown[]): QueryConfig {
  const statement = { text, values, query_timeout: ANSWER_WITHIN_MS };
  return statement;
}

const names = new Map<string, string>();

/** A statement that each connection plans once. There must be only so many different texts. */
export function prepared(text: string, values?: unknown[]): QueryConfig {
  let name = names.get(text);
  if (name === undefined) names.set(text, (name = `s${names.size}`));
  return { name, ...planned(text, values) };
}

/**
 * Shows Postgres, and so the other replicas, that whoever has this connection is not frozen. It ends
 * by itself, so that one who is merely stuck keeps nothing for ever. Returns the way to end it sooner.
 */
export function keepSpeaking(client: PoolClient, everyMs: number): () => void {
  const until = performance.now() + ANSWER_WITHIN_MS;
  const timer = setInterval(() => {
    if (performance.now() > until) clearInterval(timer);
    else client.query(prepared('SELECT')).catch(() => undefined);
  }, everyMs);
  return () => clearInterval(timer);
}
