import { AsyncResource } from 'node:async_hooks';
import type { Pool, PoolClient } from 'pg';
import { type Instant, type ServiceName, toInstant } from '#libs/contracts';
import {
  type Changes,
  type Logger,
  type LogHead,
  type LogRecord,
  type Projector,
  RowBuffer,
  type RowChange,
  type RowReader,
  StoreUnavailable,
} from '#libs/event-store';
import { Pace } from '#libs/input';
import { prepared, together } from './connect';
import type { DatabaseClock } from './database-clock';
import { asStoreError } from './errors';
import { Log } from './log';
import { type Found, keepSpeaking, MAX_NEWS, RealmLock } from './realm-lock';
import { RowCache } from './row-cache';
import { StoredRow } from './stored-row';
import { Tables } from './tables';
import { projectArrears } from './unprojected';

/**
 * The first in a group waits for the rest to be decided about as long as it has waited already. The
 * further behind a writer is, the more it therefore gets from each commit.
 */
const GROUP_MS = { least: 25, most: 200 };
const MAX_GROUP = 64;

export type Work = (rows: RowReader, now: Instant) => Promise<Changes>;

interface Job {
  work: Work;
  submittedAt: number;
  resolve(head: LogHead | undefined): void;
  reject(error: unknown): void;
}

/** How a job went, which it is told only once all that it may have read has committed. */
type Decided = { job: Job } & ({ records: LogRecord[] } | { error: unknown });

export interface Writing {
  pool: Pool;
  service: ServiceName;
  clock: DatabaseClock;
  log: Logger;
  projector?: Projector;
  onWritten(changes: RowChange[]): void;
}

/** Remembered rows come with no turn of the event loop, and long work must not stop the service. */
function paced(rows: RowReader): RowReader {
  const pace = new Pace(GROUP_MS.least);
  return {
    get: (...what) =>
      pace.isDue() ? pace.rest().then(() => rows.get(...what)) : rows.get(...what),
    find: (...what) => rows.find(...what),
  };
}

/** Tells each job where its own last event stands, counting back from the group's. */
function answer(decided: Decided[], end: LogHead | undefined): void {
  const all = decided.flatMap((it) => ('records' in it ? it.records : []));
  const ownAmong = (records: LogRecord[]) =>
    records.filter((it) => it.position === undefined).length;
  let sequence = (end?.sequence ?? 0) - all.length;
  let position = (end?.position ?? 0) - ownAmong(all);
  for (const it of decided) {
    if ('error' in it) it.job.reject(it.error);
    else {
      sequence += it.records.length;
      position += ownAmong(it.records);
      it.job.resolve(it.records.length > 0 ? { sequence, position } : undefined);
    }
  }
}

/**
 * Runs a realm's work one at a time, each on what the last left, and commits all that was waiting
 * together. Waiting here, not in Postgres, keeps one busy realm from taking every connection.
 */
export class RealmWriter {
  private readonly waiting: Job[] = [];
  private readonly lock: RealmLock;
  private readonly cache: RowCache;
  /** The log and the tables that the cache is true of. */
  private seen = { sequence: Number.MAX_SAFE_INTEGER, tables: '' };
  private busy = false;

  constructor(
    private readonly writing: Writing,
    private readonly realm: string,
  ) {
    const { pool, service, log, projector } = writing;
    this.lock = new RealmLock(pool, service, realm, log);
    this.cache = new RowCache(new Set(projector?.models.map((model) => model.table)));
  }

  get isIdle(): boolean {
    return !this.busy;
  }

  submit(work: Work): Promise<LogHead | undefined> {
    return new Promise((resolve, reject) => {
      // Each job runs in its own caller's trace, whoever began the group.
      const job = { work: AsyncResource.bind(work), resolve, reject };
      this.waiting.push({ ...job, submittedAt: performance.now() });
      if (!this.busy) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.busy = true;
    // Those that are submitted in the same breath share a commit.
    await Promise.resolve();
    while (this.waiting.length > 0) await this.settle(this.waiting.splice(0, MAX_GROUP));
    this.busy = false;
  }

  private async settle(group: Job[]): Promise<void> {
    try {
      this.waiting.unshift(...(await this.commit(group)));
    } catch (cause) {
      this.cache.forget();
      const error = asStoreError(cause);
      // Whether it committed may be unknown, so it is never run again. Nor may the rest queue for as long again.
      if (error instanceof StoreUnavailable)
        for (const job of [...group, ...this.waiting.splice(0)]) job.reject(error);
      else if (group.length === 1) group[0]?.reject(error);
      // Postgres refused something, and one job's fault must not be the others'.
      else for (const job of group) await this.settle([job]);
    }
  }

  /** Gives back the jobs that there was no time for. */
  private async commit(group: Job[]): Promise<Job[]> {
    const { pool, service, clock } = this.writing;
    const client = await pool.connect();
    let stillHere: NodeJS.Timeout | undefined;
    try {
      const askedAt = performance.now();
      const found = await this.lock.begin(client, this.seen.sequence);
      clock.set(found.now, askedAt);
      stillHere = keepSpeaking(client);
      this.forgetWhatChanged(found);
      const tables = new Tables(client);
      const isBehind = found.inArrears && !(await this.projectArrears(client, tables));

      const rows = new RowBuffer(paced(this.cache.over(tables)));
      const decided = isBehind ? [] : await this.decide(group, rows, toInstant(found.now));
      const changes = rows.changes();
      const records = decided.flatMap((it) => ('records' in it ? it.records : []));
      const sent = together(
        client,
        () =>
          [
            tables.write(changes),
            // Last, because it takes the lock that all of the service's writers share.
            records.length > 0 ? new Log(client, service).append(records) : undefined,
            client.query(prepared('COMMIT')),
          ] as const,
      );
      const [, end, { command }] = await Promise.all(sent);
      // Postgres answers COMMIT with ROLLBACK, and no error, after a statement has failed.
      if (command !== 'COMMIT') {
        const failed = decided.find((it) => 'error' in it);
        throw failed ? failed.error : new Error('The transaction was rolled back');
      }
      this.cache.apply(changes);
      this.seen.sequence = end?.sequence ?? found.sequence;
      this.writing.onWritten(changes);
      answer(decided, end);
      client.release();
      return group.slice(decided.length);
    } catch (error) {
      // Closing the connection ends its transaction, whatever state that is in.
      client.release(true);
      throw error;
    } finally {
      clearInterval(stillHere);
    }
  }

  private async decide(group: Job[], rows: RowBuffer, now: Instant): Promise<Decided[]> {
    const decided: Decided[] = [];
    const began = performance.now();
    const waited = began - (group[0]?.submittedAt ?? began);
    const until = began + Math.min(GROUP_MS.most, Math.max(GROUP_MS.least, waited));
    for (const job of group) {
      try {
        const changes = await job.work(rows, now);
        rows.apply(
          changes.rows.map((it) => ({ ...it, saved: it.saved.map((row) => StoredRow.of(row)) })),
        );
        decided.push({ job, records: changes.records });
      } catch (cause) {
        decided.push({ job, error: asStoreError(cause) });
      }
      if (performance.now() > until) break;
    }
    return decided;
  }

  private forgetWhatChanged({ sequence, tables, news }: Found): void {
    const since = sequence - this.seen.sequence;
    if (tables !== this.seen.tables || since < 0 || since > MAX_NEWS) this.cache.forget();
    for (const event of news ?? [])
      this.cache.forget(this.writing.projector?.tablesChangedBy(event));
    this.seen = { sequence, tables };
  }

  /** Says whether that was the last of them. */
  private async projectArrears(client: PoolClient, tables: Tables): Promise<boolean> {
    const { projector, log } = this.writing;
    this.cache.forget();
    return !projector || projectArrears({ projector, log }, { client, tables, realm: this.realm });
  }
}
