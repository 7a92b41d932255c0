import type { Pool, PoolClient } from 'pg';
import type { ServiceName } from '#libs/contracts';
import type { Logger } from '#libs/event-store';
import { holdersOf, lockKey, planned, prepared, together } from './connect';
import { NOW_MS } from './database-clock';
import { only } from './log';
import { KEEP_PLANS } from './tables';
import { OF_OUR_TABLES } from './unprojected';

/** More events than this since a writer last looked are not worth going through. */
export const MAX_NEWS = 2000;

/** What a writer finds once it has its realm's lock. */
export interface Found {
  now: number;
  sequence: number;
  /** Changes when Postgres restarts or fails over, and when a rebuild swaps the tables. */
  tables: string;
  inArrears: boolean;
  /** The kinds of event that the realm has had since the writer last looked. */
  news: { type: string; stream: string }[] | null;
}

// A statement of its own, since only one that begins after the lock sees what its last holder wrote.
const LOOK = `SELECT ${NOW_MS} AS now, sequence::float8,
    concat(pg_postmaster_start_time(), to_regclass('timers_v1')::oid) AS tables,
    EXISTS (SELECT FROM unprojected WHERE realm = $1 AND ${OF_OUR_TABLES}) AS "inArrears",
    CASE WHEN sequence > $2 THEN (
      SELECT json_agg(kinds) FROM (
        SELECT DISTINCT type, split_part(stream, '/', 1) || '/' AS stream FROM events
        WHERE sequence > $2 AND sequence <= $2 + ${MAX_NEWS} AND realm || '' = $1) kinds
    ) END AS news
  FROM log_head`;

/** A replica that is working says something more often than this while it has a lock. */
export const SILENCE_MS = 600;
const CHECK_EVERY_MS = 200;

const EVICT = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE pid IN (SELECT pid FROM ${holdersOf('hashtextextended($1, 0)')})
    AND pid <> $2 AND usename = current_user AND wait_event IN ('ClientRead', 'ClientWrite')
    AND state_change < clock_timestamp() - interval '${SILENCE_MS} ms'`;

/** One realm's lock, which replicas of a service take in turn. */
export class RealmLock {
  private readonly name: string;
  private readonly take: string;

  constructor(
    private readonly pool: Pool,
    service: ServiceName,
    private readonly realm: string,
    private readonly log: Logger,
  ) {
    this.name = `${service} realm ${realm}`;
    this.take = `SELECT set_config('lock_timeout', '8000', true),
      ${KEEP_PLANS},
      pg_advisory_xact_lock_shared(${lockKey(service, 'projections')}),
      pg_advisory_xact_lock(hashtextextended($1, 0))`;
  }

  /** Begins a transaction that has the realm to itself, in one round trip. */
  async begin(client: PoolClient, lastSeen: number): Promise<Found> {
    const sent = together(
      client,
      () =>
        [
          client.query('BEGIN'),
          client.query(prepared(this.take, [this.name])),
          client.query<Found>(prepared(LOOK, [this.realm, lastSeen])),
        ] as const,
    );
    let evicting: Promise<void> | undefined;
    const impatience = setInterval(() => {
      evicting ??= this.evictIfFrozen(client).finally(() => (evicting = undefined));
    }, CHECK_EVERY_MS);
    try {
      return only((await Promise.all(sent))[2].rows);
    } finally {
      clearInterval(impatience);
    }
  }

  /** Alarms and deadlines cannot wait for a frozen replica. It has committed nothing, and told nobody so. */
  private async evictIfFrozen(waiting: PoolClient): Promise<void> {
    try {
      // This replica may be the one that was held up, and have the lock without yet knowing.
      const { processID } = waiting as PoolClient & { processID: number };
      const { rowCount } = await this.pool.query(planned(EVICT, [this.name, processID]));
      if (rowCount) this.log.warn({}, 'ended the transaction of a replica that had gone silent');
    } catch (err) {
      this.log.warn({ err }, 'cannot tell whether the replica that holds the lock is frozen');
    }
  }
}
