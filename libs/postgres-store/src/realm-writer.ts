import { AsyncResource } from 'node:async_hooks';
import { DatabaseError, type Pool, type PoolClient } from 'pg';
import { type ServiceName, toInstant } from '#libs/contracts';
import {
  type Logger,
  type LogHead,
  type Lookup,
  type Projector,
  type RowChange,
  StoreUnavailable,
  VersionConflict,
} from '#libs/event-store';
import { keepSpeaking, prepared, together, withClient } from './connect';
import type { DatabaseClock } from './database-clock';
import { asStoreError } from './errors';
import { Group, type Job, type Work } from './group';
import { Log } from './log';
import { readAhead } from './read-ahead';
import { type Found, MAX_NEWS, RealmLock, SILENCE_MS } from './realm-lock';
import { RowCache } from './row-cache';
import { Tables } from './tables';
import { projectArrears } from './unprojected';

const MAX_GROUP = 64;
/** An attempt that fails only after this long has timed out, and the next would too. */
const SLOW_FAILURE_MS = 4000;

export interface Writing {
  pool: Pool;
  service: ServiceName;
  clock: DatabaseClock;
  log: Logger;
  projector?: Projector;
  /** About so many rows have been written, here or by another replica. */
  onWritten(rows: number): void;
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
  /** How many of those that are waiting must each have a commit to itself. */
  private singly = 0;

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

  submit(work: Work, foreseen: Lookup[]): Promise<LogHead | undefined> {
    return new Promise((resolve, reject) => {
      // Each job runs in its own caller's trace, whoever began the group.
      const job = { work: AsyncResource.bind(work), foreseen, resolve, reject };
      this.waiting.push({ ...job, submittedAt: performance.now() });
      if (!this.busy) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.busy = true;
    // Those that are submitted in the same breath share a commit.
    await Promise.resolve();
    while (this.waiting.length > 0) {
      const size = this.singly > 0 ? 1 : MAX_GROUP;
      this.singly = Math.max(0, this.singly - 1);
      await this.settle(this.waiting.splice(0, size));
    }
    this.busy = false;
  }

  private async settle(group: Job[]): Promise<void> {
    const began = performance.now();
    try {
      this.waiting.unshift(
        ...(await withClient(this.writing.pool, (client) => this.commit(client, group))),
      );
    } catch (cause) {
      this.cache.forget();
      const error = asStoreError(cause);
      const isOutage = error instanceof StoreUnavailable;
      if (!isOutage && group.length > 1) {
        // Postgres refused something, and one job's fault must not be the others'.
        this.waiting.unshift(...group);
        this.singly += group.length;
        return;
      }
      // After an outage it may have committed, so it is never run again.
      for (const job of group) job.reject(error);
      if (isOutage && performance.now() - began > SLOW_FAILURE_MS)
        for (const job of this.waiting.splice(0)) job.reject(error);
    }
  }

  /** Gives back the jobs that there was no time for. */
  private async commit(client: PoolClient, jobs: Job[]): Promise<Job[]> {
    let fallSilent: (() => void) | undefined;
    try {
      const askedAt = performance.now();
      const tables = new Tables(client);
      const [found, ahead] = await this.begin(client, tables, jobs);
      this.writing.clock.set(found.now, askedAt);
      fallSilent = keepSpeaking(client, SILENCE_MS / 6);
      this.forgetWhatChanged(found);
      const isBehind = found.inArrears && !(await this.projectArrears(client, tables));

      const group = new Group(this.cache.over(found.inArrears ? tables : ahead));
      const left = isBehind ? jobs : await group.decide(jobs, toInstant(found.now));
      const changes = group.rows.changes();
      const end = await this.write(client, changes, group);
      this.cache.apply(changes);
      this.seen.sequence = end?.sequence ?? found.sequence;
      this.writing.onWritten(changes.reduce((sum, { saved }) => sum + saved.length, 0));
      group.answer(end);
      return left;
    } finally {
      fallSilent?.();
    }
  }

  /** The lock, and then what the jobs are sure to read, in one round trip. */
  private begin(client: PoolClient, tables: Tables, jobs: Job[]) {
    const lookups = jobs.flatMap((job) => job.foreseen).filter((each) => !this.cache.has(each));
    return together(client, () =>
      Promise.all([this.lock.begin(client, this.seen.sequence), readAhead(tables, lookups)]),
    );
  }

  /** The rows, the events and the commit, in one round trip. */
  private async write(client: PoolClient, changes: RowChange[], { records, failures }: Group) {
    const sent = together(client, () => {
      const written = new Tables(client).write(changes);
      // If what follows throws, nobody is left to hear that the connection was closed under it.
      written.catch(() => undefined);
      // Last, because it takes the lock that all of the service's writers share.
      const log = new Log(client, this.writing.service);
      const appended = records.length > 0 ? log.append(records) : Promise.resolve(undefined);
      return [written, appended, client.query(prepared('COMMIT'))] as const;
    });
    const [, end, { command }] = await Promise.all(sent).catch((cause: unknown) => {
      if (cause instanceof DatabaseError || cause instanceof VersionConflict) throw cause;
      throw new StoreUnavailable('The database gave no answer to a commit', { cause });
    });
    if (command === 'COMMIT') return end;
    // Postgres answers COMMIT with ROLLBACK, and no error, after a statement has failed.
    const [first = new Error('The transaction was rolled back')] = failures.values();
    throw first;
  }

  private forgetWhatChanged({ sequence, tables, news }: Found): void {
    const since = sequence - this.seen.sequence;
    if (tables !== this.seen.tables || since < 0 || since > MAX_NEWS) this.cache.forget();
    this.writing.onWritten(Math.max(0, since));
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
