import { setTimeout as sleep } from 'node:timers/promises';
import { Pool } from 'pg';
import { superuserOf } from '../../testing/signal1';
import type { EventRow, Evidence } from './evidence';

const LOOK_EVERY_MS = 50;
const DECIDERS = ['activation-intake', 'incident-command', 'law-enforcement-request'];

export const schemaOf = (service: string) => service.replaceAll('-', '_');
const ms = (text) => `round(extract(epoch FROM (${text})::timestamptz) * 1000)::float8`;

/** The services' tables, read as Postgres's superuser with none of the product's code. */
export class Rows {
  readonly pool: Pool;
  readonly sightings: Evidence['sightings'] = [];

  constructor(data: string) {
    this.pool = new Pool({ ...superuserOf(data), max: 4 });
    // Postgres is killed on purpose, and the pool connects again.
    this.pool.on('error', () => undefined);
  }

  async query(text: string, values?: unknown[]) {
    return (await this.pool.query(text, values)).rows;
  }

  async head(service: string): Promise<number> {
    const text = `SELECT max(position)::int FROM ${schemaOf(service)}.events WHERE source = $1`;
    return (await this.query(text, [service]))[0].max ?? 0;
  }

  /** An event's own time is from before its commit, so this watches for the commit itself. */
  async watchRequests(ending: AbortSignal): Promise<void> {
    for (let last = 0; !ending.aborted; await sleep(LOOK_EVERY_MS)) {
      const position = await this.head('law-enforcement-request').catch(() => last);
      if (position > last) this.sightings.push({ at: Date.now(), position: (last = position) });
    }
  }

  async events(): Promise<EventRow[]> {
    const logs = DECIDERS.map((service) =>
      this.query(
        `SELECT source AS service, position::int, stream, substring(type FROM '\\.(.*)\\.v1') AS type,
                ${ms("e->>'time'")} AS time, ${ms("e->>'recordedtime'")} AS "recordedAt",
                coalesce(e#>>'{data,reports,0}', e#>>'{data,location,text}') AS alarm,
                e#>>'{data,activationId}' AS "activationId", e#>>'{data,clock}' AS clock,
                ${ms("e#>>'{data,dueAt}'")} AS "dueAt", (e#>>'{data,lateMs}')::float8 AS "lateMs"
         FROM (SELECT *, body::jsonb AS e FROM ${schemaOf(service)}.events
               WHERE source = $1 AND realm = 'live' AND type ~ '\\.(activation|distress|law|clock)\\.'
               OFFSET 0) AS parsed
         ORDER BY parsed.position`,
        [service],
      ),
    );
    return (await Promise.all(logs)).flat();
  }

  /** A digest of every column of each timeline's rows, and which table they were in. */
  async timelines() {
    const digests = await this.query(`
      SELECT name, md5(string_agg(md5(line), '' ORDER BY line)) AS digest
      FROM (SELECT coalesce(doc#>>'{entry,about,0}', 'nothing') AS name, t::text AS line
            FROM audit.timeline_entries_v1 t WHERE realm = 'live'
            UNION ALL
            SELECT (doc->>'kind') || '/' || key, t::text FROM audit.subjects_v2 t WHERE realm = 'live'
           ) AS lines
      GROUP BY name`);
    const [{ table }] = await this.query(
      `SELECT 'audit.timeline_entries_v1'::regclass::oid AS table`,
    );
    return { table, digests: Object.fromEntries(digests.map((it) => [it.name, it.digest])) };
  }
}
