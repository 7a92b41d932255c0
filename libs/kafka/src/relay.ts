import type { LogEntry } from '#libs/contracts';
import { type Engine, keepRunning, type Logger, pause, type Running } from '#libs/event-store';
import { keepSpeaking, lockKey, planned, type PostgresStore, prepared } from '#libs/postgres-store';
import { logOf } from '#libs/messaging';

const ELECTION_MS = 500;
/** How often the leader notes its position, which also shows that it is alive. */
const NOTE_EVERY_MS = 1000;
const LEASE_MS = 2500;
const NOTE = 'UPDATE relay SET position = $1 WHERE position <> $1';

/**
 * Publishes a service's log, in order and at least once. One replica leads, and Postgres takes the
 * lead from one that has frozen. Were two ever to, the worst would be duplicates, which every inbox
 * drops.
 */
export function runRelay(
  engine: Engine,
  { pool, service }: PostgresStore,
  publish: (entries: LogEntry[]) => Promise<void>,
  log: Logger,
): Running {
  const read = logOf(engine);
  return keepRunning('relay', log, async (signal) => {
    const leader = await pool.connect();
    try {
      // Losing the last few positions in a crash only means sending those events again.
      await leader.query(
        planned(`SET synchronous_commit = off; SET idle_session_timeout = ${LEASE_MS}`),
      );
      const lock = prepared(`SELECT pg_try_advisory_lock(${lockKey(service, 'relay')}) AS leads`);
      while (!(await leader.query<{ leads: boolean }>(lock)).rows[0]?.leads) {
        await pause(ELECTION_MS, signal);
        if (signal.aborted) return;
      }
      const { rows } = await leader.query<{ position: string }>(
        planned('SELECT position FROM relay'),
      );
      for (let position = Number(rows[0]?.position); !signal.aborted;) {
        const noteAt = performance.now() + NOTE_EVERY_MS;
        for (let left = NOTE_EVERY_MS; left > 0; left = noteAt - performance.now()) {
          const entries = await read(position, left, signal);
          const last = entries.at(-1);
          if (!last) break;
          await publish(entries).finally(keepSpeaking(leader, NOTE_EVERY_MS));
          position = last.position;
        }
        await leader.query(prepared(NOTE, [position]));
      }
    } finally {
      leader.release(true);
    }
  });
}
