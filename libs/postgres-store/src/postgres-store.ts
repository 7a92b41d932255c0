import type { Pool, PoolClient } from 'pg';
import { type Instant, type LogEntry, type ServiceName, toInstant } from '#libs/contracts';
import type {
  KeptRecord,
  LogHead,
  Lookup,
  Projector,
  Query,
  Row,
  RowReader,
  Store,
} from '#libs/event-store';
import { connect, type Connecting, prepared } from './connect';
import { DatabaseClock, NOW_MS } from './database-clock';
import { reportingOutages } from './errors';
import type { Work } from './group';
import { Log, only } from './log';
import { RealmWriter } from './realm-writer';
import { rebuildBeside } from './rebuild';
import { canView } from './row-security';
import { Tables } from './tables';
import { realmsInArrears } from './unprojected';
import { Viewer } from './viewer';

export interface PostgresOptions extends Connecting {
  /** Lets it remember rows between transactions, and project what another release wrote. */
  projector?: Projector;
}

/** Each writer remembers rows, and exercises come and go. */
const MAX_IDLE_WRITERS = 32;
const FIRST_REPLAN_ROWS = 128;

export class PostgresStore implements Store {
  readonly service: ServiceName;
  private readonly log: Log;
  private readonly tables: Tables;
  private readonly time = new DatabaseClock();
  /** The least lately used comes first. */
  private readonly writers = new Map<string, RealmWriter>();
  private rowsWritten = 0;

  private constructor(
    readonly options: PostgresOptions,
    readonly pool: Pool,
    /** False on an installation that has not been given the viewer's role. */
    readonly hasRowSecurity: boolean,
  ) {
    this.service = options.service;
    this.log = new Log(pool, options.service);
    this.tables = new Tables(pool);
    this.replanAsTablesGrow();
  }

  static async open(options: PostgresOptions): Promise<PostgresStore> {
    const pool = connect(options);
    try {
      const secured = await reportingOutages(canView(pool, options.service));
      const store = new PostgresStore(options, pool, secured);
      await store.now();
      return store;
    } catch (error) {
      await pool.end();
      throw error;
    }
  }

  transact(realm: string, work: Work, foreseen: Lookup[] = []): Promise<LogHead | undefined> {
    const writer = this.writers.get(realm) ?? this.newWriter(realm);
    this.writers.delete(realm);
    this.writers.set(realm, writer);
    return writer.submit(work, foreseen);
  }

  /** Projects, in every realm, what another release wrote without these tables. */
  async settleArrears(): Promise<void> {
    for (const realm of await reportingOutages(realmsInArrears(this.pool)))
      await this.transact(realm, () => Promise.resolve({ records: [], rows: [] }));
  }

  /** Takes the schema's owner. Readers and writers go on meanwhile. */
  rebuild(projector: Projector, signal?: AbortSignal): Promise<number> {
    return reportingOutages(rebuildBeside(this, projector, signal));
  }

  async missingTables({ models }: Projector): Promise<string[]> {
    const { rows } = await this.pool.query<{ name: string }>(
      'SELECT name FROM unnest($1::text[]) AS name WHERE to_regclass(name) IS NULL',
      [models.map((model) => model.table)],
    );
    return rows.map((row) => row.name);
  }

  async now(): Promise<Instant> {
    const askedAt = performance.now();
    const asked = this.pool.query<{ now: number }>(prepared(`SELECT ${NOW_MS} AS now`));
    const { now } = only((await reportingOutages(asked)).rows);
    this.time.set(now, askedAt);
    return toInstant(now);
  }

  clock(): number {
    // Whoever needs the database hears from their own query that it is away.
    if (this.time.needsReading()) this.now().catch(() => undefined);
    return this.time.read();
  }

  head(): Promise<LogHead> {
    return reportingOutages(this.log.head());
  }

  readOwn(after: number, limit: number): Promise<LogEntry[]> {
    return reportingOutages(this.log.readOwn(after, limit));
  }

  readAll(after: number, limit: number): Promise<KeptRecord[]> {
    return reportingOutages(this.log.readAll(after, limit));
  }

  get(table: string, realm: string, key: string): Promise<Row | undefined> {
    return reportingOutages(this.tables.get(table, realm, key));
  }

  find(table: string, realm: string, query: Query): Promise<Row[]> {
    return reportingOutages(this.tables.find(table, realm, query));
  }

  seenBy(jurisdiction: string): RowReader | undefined {
    return this.hasRowSecurity ? new Viewer(this.pool, this.service, jurisdiction) : undefined;
  }

  async close(): Promise<void> {
    await this.pool.end();
  }

  private newWriter(realm: string): RealmWriter {
    for (const [name, writer] of this.writers)
      if (this.writers.size > MAX_IDLE_WRITERS && writer.isIdle) this.writers.delete(name);
    const onWritten = (rows: number) => void (this.rowsWritten += rows);
    return new RealmWriter(
      { ...this.options, pool: this.pool, clock: this.time, onWritten },
      realm,
    );
  }

  /** On a table that was nearly empty any index will do, and a burst can fill it before it is analysed. */
  private replanAsTablesGrow(): void {
    const plannedAt = new WeakMap<PoolClient, number>();
    this.pool.on('acquire', (client) => {
      const rows = plannedAt.get(client);
      if (rows !== undefined && this.rowsWritten < FIRST_REPLAN_ROWS + 2 * rows) return;
      plannedAt.set(client, this.rowsWritten);
      if (rows !== undefined) client.query('DISCARD PLANS').catch(() => undefined);
    });
  }
}
