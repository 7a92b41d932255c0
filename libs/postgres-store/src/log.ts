import { DatabaseError } from 'pg';
import type { LogEntry } from '#libs/contracts';
import { type KeptRecord, type LogHead, type LogRecord, VersionConflict } from '#libs/event-store';
import { type Connection, prepared } from './connect';
import { textArray } from './text-array';

/**
 * Updating `log_head` locks its one row until commit. Numbers are therefore handed out in commit
 * order with no gaps, and a reader's cursor can never pass an event that has yet to commit.
 */
const APPEND = `
  WITH head AS (
    UPDATE log_head SET sequence = sequence + $1, position = position + $2
    RETURNING sequence, position
  ), appended AS (
    INSERT INTO events (sequence, source, position, realm, stream, version, type, body)
    SELECT head.sequence - $1 + e.n, e.source, coalesce(e.position, head.position - $2 + e.own),
           e.realm, e.stream, e.version, e.type, e.body
    FROM head, unnest($3::text[], $4::bigint[], $5::int[], $6::text[], $7::text[], $8::int[],
                      $9::text[], $10::text[])
         WITH ORDINALITY AS e (source, position, own, realm, stream, version, type, body, n)
  )
  SELECT sequence::float8, position::float8 FROM head`;

/** The events table, through `pg` alone. */
export class Log {
  constructor(
    private readonly db: Connection,
    private readonly service: string,
  ) {}

  /** Not async: it has sent its statement or thrown by the time it returns, so a commit may follow. */
  append(records: LogRecord[]): Promise<LogHead> {
    let own = 0;
    const ownOrdinals = records.map(({ position }) => (position === undefined ? ++own : 0));
    const column = (name: 'source' | 'realm' | 'stream' | 'type' | 'body') =>
      textArray(records.map((record) => record[name]));
    const values = [
      records.length,
      own,
      column('source'),
      records.map(({ position }) => position ?? null),
      ownOrdinals,
      column('realm'),
      column('stream'),
      records.map(({ version }) => version),
      column('type'),
      column('body'),
    ];
    return this.db.query<LogHead>(prepared(APPEND, values)).then(
      ({ rows }) => only(rows),
      (error: unknown) => {
        if (error instanceof DatabaseError && error.constraint === 'one_event_a_version')
          throw new VersionConflict(error.detail, { cause: error });
        throw error;
      },
    );
  }

  async head(): Promise<LogHead> {
    const text = 'SELECT sequence::float8, position::float8 FROM log_head';
    return only((await this.db.query<LogHead>(prepared(text))).rows);
  }

  async readOwn(after: number, limit: number): Promise<LogEntry[]> {
    const text = `SELECT position::float8, realm, body FROM events
                  WHERE source = $1 AND position > $2 ORDER BY events.position LIMIT $3`;
    const values = [this.service, after, limit];
    return (await this.db.query<LogEntry>(prepared(text, values))).rows;
  }

  async readAll(after: number, limit: number): Promise<KeptRecord[]> {
    const text = `SELECT sequence::float8, type, body FROM events
                  WHERE sequence > $1 ORDER BY events.sequence LIMIT $2`;
    return (await this.db.query<KeptRecord>(prepared(text, [after, limit]))).rows;
  }
}

export function only<T>([row]: T[]): T {
  if (!row) throw new Error('The database gave no row where there must be one');
  return row;
}
