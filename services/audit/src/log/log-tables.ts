import type { Pool, QueryResultRow } from 'pg';
import type { Discrepancy, ServiceName, SignedCheckpoint } from '#libs/contracts';
import { type Connection, lockKey, reportingOutages, withClient } from '#libs/postgres-store';

/** A row of audit's `events`. */
export interface StoredEvent {
  sequence: number;
  source: string;
  position: number;
  realm: string;
  stream: string;
  version: number;
  type: string;
  body: string;
}

/** The leaf of the event with the same sequence. */
export interface Leaf {
  sequence: number;
  /** Joined: its own hash, then that of each larger subtree that it completes. */
  hashes: Buffer;
  /** What evidence is found by. */
  tags: string[];
}

/** How far one service's log has been compared with audit's copy. */
export interface Comparison {
  checkedTo: number;
  checkedAt: string | null;
  error: string | null;
  /** The latest lap, which looks again at what was compared before. Null once it is run. */
  lap: { at: number | null; startedAt: string };
}

type Notes = Record<ServiceName, Comparison> & { checkpoint: SignedCheckpoint };

const EVENT = 'sequence::float8, source, position::float8, realm, stream, version, type, body';
const LEAF = 'sequence::float8, hashes, tags';
/** A page ends with the event that takes it past this size. A region's list is one event. */
const PAGE_BYTES = 2 * 1024 * 1024;
export const PAGE = 500;

/** All the SQL of the tree. It takes no lock that the inbox or a command needs. */
export class LogTables {
  constructor(
    private readonly pool: Pool,
    private readonly db: Connection = pool,
  ) {}

  /** One replica at a time, in one transaction. */
  whileSigning<T>(work: (tables: LogTables) => Promise<T>): Promise<T> {
    return withClient(this.pool, async (client) => {
      const locked = new LogTables(this.pool, client);
      await locked.rows(`BEGIN; SET LOCAL lock_timeout = 8000;
        SELECT pg_advisory_xact_lock(${lockKey('audit', 'checkpoints')})`);
      const result = await work(locked);
      await locked.rows('COMMIT');
      return result;
    });
  }

  /** In one statement, so that the tree is never seen ahead of the log unless it is. */
  async sizes(): Promise<{ events: number; sealed: number }> {
    const [sizes] = await this.rows<{ events: number; sealed: number }>(`SELECT
      (SELECT coalesce(max(sequence), 0)::float8 FROM events) AS events,
      (SELECT coalesce(max(sequence), 0)::float8 FROM log_leaves) AS sealed`);
    return sizes ?? { events: 0, sealed: 0 };
  }

  async secret(): Promise<string | undefined> {
    return (await this.rows<{ secret: string }>('SELECT secret FROM log_secret'))[0]?.secret;
  }

  eventsAfter(after: number): Promise<StoredEvent[]> {
    const text = `SELECT ${EVENT} FROM (
        SELECT *, sum(octet_length(body)) OVER (ORDER BY sequence) - octet_length(body) AS before
        FROM (SELECT * FROM events WHERE sequence > $1 ORDER BY sequence LIMIT ${PAGE}) page
      ) sized WHERE before < ${PAGE_BYTES} ORDER BY sized.sequence`;
    return this.rows(text, [after]);
  }

  eventsFrom(source: ServiceName, after: number, limit: number): Promise<StoredEvent[]> {
    const text = `SELECT ${EVENT} FROM events
      WHERE source = $1 AND position > $2 ORDER BY events.position LIMIT $3`;
    return this.rows(text, [source, after, limit]);
  }

  /** Events whose leaves have any of the tags, among the first `size`. */
  eventsTagged(tags: string[], size: number, limit: number): Promise<StoredEvent[]> {
    const text = `WITH tagged AS MATERIALIZED (SELECT sequence FROM log_leaves WHERE tags && $1)
      SELECT ${EVENT} FROM events WHERE sequence = ANY (
        ARRAY(SELECT sequence FROM tagged WHERE sequence <= $2 ORDER BY sequence LIMIT $3))
      ORDER BY events.sequence`;
    return this.rows(text, [tags, size, limit]);
  }

  /** The events that the tree has under these tags, and the table no longer holds. */
  async lostUnder(tags: string[]): Promise<number[]> {
    const text = `SELECT sequence::float8 FROM log_leaves WHERE tags && $1
      AND NOT EXISTS (SELECT FROM events WHERE events.sequence = log_leaves.sequence)
      ORDER BY log_leaves.sequence`;
    return (await this.rows<{ sequence: number }>(text, [tags])).map((it) => it.sequence);
  }

  leavesAt(sequences: number[]): Promise<Leaf[]> {
    return this.rows(`SELECT ${LEAF} FROM log_leaves WHERE sequence = ANY ($1)`, [sequences]);
  }

  leavesBetween(after: number, to: number): Promise<Leaf[]> {
    const text = `SELECT ${LEAF} FROM log_leaves
      WHERE sequence > $1 AND sequence <= $2 ORDER BY log_leaves.sequence`;
    return this.rows(text, [after, to]);
  }

  /** Replicas that seal the same events make the same leaves, so the first one's will do. */
  async addLeaves(leaves: Leaf[]): Promise<void> {
    const rows = leaves.map((leaf) => ({ ...leaf, hashes: `\\x${leaf.hashes.toString('hex')}` }));
    const text = `INSERT INTO log_leaves SELECT * FROM json_populate_recordset(NULL::log_leaves, $1)
      ON CONFLICT DO NOTHING`;
    await this.rows(text, [JSON.stringify(rows)]);
  }

  async note<Name extends keyof Notes>(name: Name): Promise<Notes[Name] | undefined> {
    const text = 'SELECT note FROM log_notes WHERE name = $1';
    return (await this.rows<{ note: Notes[Name] }>(text, [name]))[0]?.note;
  }

  async setNote<Name extends keyof Notes>(name: Name, note: Notes[Name]): Promise<void> {
    const text = `INSERT INTO log_notes VALUES ($1, $2)
      ON CONFLICT (name) DO UPDATE SET note = excluded.note`;
    await this.rows(text, [name, JSON.stringify(note)]);
  }

  async discrepancies(limit: number): Promise<{ count: number; first: Discrepancy[] }> {
    const text = `SELECT service, position::float8, kind, detail, count(*) OVER ()::float8
      FROM log_discrepancies d ORDER BY service, d.position LIMIT $1`;
    const first = await this.rows<Discrepancy & { count: number }>(text, [limit]);
    return { count: first[0]?.count ?? 0, first };
  }

  /** Puts what a comparison found in place of what was known of that part. Gives how many are new. */
  async setDiscrepancies(
    service: ServiceName,
    after: number,
    to: number | null,
    found: Discrepancy[],
  ) {
    const text = `WITH found AS (SELECT * FROM json_populate_recordset(NULL::log_discrepancies, $4)),
      mended AS (
        DELETE FROM log_discrepancies WHERE service = $1 AND position > $2
        AND ($3::bigint IS NULL OR position <= $3) AND position NOT IN (SELECT position FROM found)
      )
      INSERT INTO log_discrepancies AS known SELECT * FROM found ON CONFLICT (service, position)
      DO UPDATE SET kind = excluded.kind, detail = excluded.detail WHERE known.detail <> excluded.detail
      RETURNING 1`;
    return (await this.rows(text, [service, after, to, JSON.stringify(found)])).length;
  }

  private async rows<Row extends QueryResultRow>(text: string, values?: unknown[]): Promise<Row[]> {
    return (await reportingOutages(this.db.query<Row>(text, values))).rows;
  }
}
