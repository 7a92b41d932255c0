import type { Instant } from '#libs/contracts';
import {
  type Changes,
  type LogHead,
  type LogRecord,
  type Lookup,
  RowBuffer,
  type RowReader,
} from '#libs/event-store';
import { Pace } from '#libs/input';
import { asStoreError } from './errors';
import { StoredRow } from './stored-row';

/**
 * The first in a group waits for the rest to be decided about as long as it has waited already. The
 * further behind a writer is, the more it therefore gets from each commit.
 */
const GROUP_MS = { least: 25, most: 200 };

export type Work = (rows: RowReader, now: Instant) => Promise<Changes>;

export interface Job {
  work: Work;
  foreseen: Lookup[];
  submittedAt: number;
  resolve(head: LogHead | undefined): void;
  reject(error: unknown): void;
}

/** Remembered rows come with no turn of the event loop, and long work must not stop the service. */
function paced(rows: RowReader): RowReader {
  const pace = new Pace(GROUP_MS.least);
  const inTurn = <T>(read: () => Promise<T>) => (pace.isDue() ? pace.rest().then(read) : read());
  return {
    get: (...what) => inTurn(() => rows.get(...what)),
    find: (...what) => inTurn(() => rows.find(...what)),
  };
}

const ownAmong = (records: LogRecord[]) => records.filter((it) => it.position === undefined).length;

/** The jobs that share a commit. None is told how it went until all that it may have read has committed. */
export class Group {
  readonly rows: RowBuffer;
  readonly records: LogRecord[] = [];
  readonly failures = new Map<Job, unknown>();
  private readonly decided = new Map<Job, LogRecord[]>();

  constructor(stored: RowReader) {
    this.rows = new RowBuffer(paced(stored));
  }

  /** Runs each on what the last left. Gives back those that there was no time for. */
  async decide(jobs: Job[], now: Instant): Promise<Job[]> {
    const began = performance.now();
    const waited = began - (jobs[0]?.submittedAt ?? began);
    const until = began + Math.min(GROUP_MS.most, Math.max(GROUP_MS.least, waited));
    for (const [index, job] of jobs.entries()) {
      try {
        this.take(job, await job.work(this.rows, now));
      } catch (cause) {
        this.failures.set(job, asStoreError(cause));
      }
      if (performance.now() > until) return jobs.slice(index + 1);
    }
    return [];
  }

  /** Tells each job where its own last event stands, counting back from the group's. */
  answer(end: LogHead = { sequence: 0, position: 0 }): void {
    let sequence = end.sequence - this.records.length;
    let position = end.position - ownAmong(this.records);
    for (const [job, records] of this.decided) {
      sequence += records.length;
      position += ownAmong(records);
      job.resolve(records.length > 0 ? { sequence, position } : undefined);
    }
    for (const [job, error] of this.failures) job.reject(error);
  }

  private take(job: Job, { records, rows }: Changes): void {
    this.rows.apply(rows.map((it) => ({ ...it, saved: it.saved.map((row) => StoredRow.of(row)) })));
    for (const record of records) this.records.push(record);
    this.decided.set(job, records);
  }
}
