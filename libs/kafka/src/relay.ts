import type { LogEntry } from '#libs/contracts';
import { type Engine, keepRunning, type Logger, pause, type Running } from '#libs/event-store';
import { lockKey, type PostgresStore } from '#libs/postgres-store';
import { logOf } from '#libs/messaging';

const ELECTION_MS = 1000;
const IDLE_MS = 5000;

/**
 * Publishes a service's log, in order and at least once. One replica leads; were two ever to, the
 * worst would be duplicates, which every inbox drops.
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
    // The next query reports a lost connection; unheard, the event would end the process.
    leader.on('error', () => undefined);
    try {
      const lock = `SELECT pg_try_advisory_lock(${lockKey(service, 'relay')}) AS leads`;
      while (!(await leader.query<{ leads: boolean }>(lock)).rows[0]?.leads) {
        await pause(ELECTION_MS, signal);
        if (signal.aborted) return;
      }
      // Losing the last few positions in a crash only means sending those events again.
      await leader.query('SET synchronous_commit = off');
      const { rows } = await leader.query<{ position: string }>('SELECT position FROM relay');
      for (let position = Number(rows[0]?.position); !signal.aborted;) {
        const entries = await read(position, IDLE_MS, signal);
        const last = entries.at(-1);
        if (!last) continue;
        await publish(entries);
        position = last.position;
        await leader.query('UPDATE relay SET position = $1', [position]);
      }
    } finally {
      leader.release(true);
    }
  });
}
