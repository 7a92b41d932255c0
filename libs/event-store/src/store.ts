import type { Instant, LogEntry } from '#libs/contracts';
import type { Query, Row } from './read-model';

/** An event to keep: one of the service's own, or one it received. */
export interface LogRecord {
  source: string;
  /** Its place in its source's log. The store gives one to the service's own events. */
  position?: number;
  realm: string;
  stream: string;
  version: number;
  type: string;
  body: string;
}

/** `sequence` counts everything the service has kept; `position` only its own events. */
export interface LogHead {
  sequence: number;
  position: number;
}

export interface KeptRecord {
  sequence: number;
  type: string;
  body: string;
}

export interface RowReader {
  get(table: string, realm: string, key: string): Promise<Row | undefined>;
  find(table: string, realm: string, query: Query): Promise<Row[]>;
}

/** A read of one row by its key, or of many by a query. */
export interface Lookup {
  table: string;
  realm: string;
  key?: string;
  query?: Query;
}

export interface RowChange {
  table: string;
  realm: string;
  saved: Row[];
  removed: string[];
}

export interface Changes {
  records: LogRecord[];
  rows: RowChange[];
}

/** One service's storage. Postgres in every deployment; memory on a drill's virtual clock. */
export interface Store extends RowReader {
  /**
   * Runs `work` with the realm to itself and commits its changes, or none of them. Returns the
   * place of its last event in the log, if it kept any. Work that shared a commit which failed is
   * run again, so it must have no other effect. What it is `foreseen` to read may be fetched first.
   */
  transact(
    realm: string,
    work: (rows: RowReader, now: Instant) => Promise<Changes>,
    foreseen?: Lookup[],
  ): Promise<LogHead | undefined>;
  /** The rows that the database itself lets a jurisdiction see, where it can tell. */
  seenBy?(jurisdiction: string): RowReader | undefined;
  now(): Promise<Instant>;
  /** The same clock in milliseconds, reckoned from its last reading, where it is not this host's. */
  clock?(): number;
  head(): Promise<LogHead>;
  /** The service's own events after a position. Positions have no gaps and commit in order. */
  readOwn(after: number, limit: number): Promise<LogEntry[]>;
  /** Own and received events after a sequence number, in the order that they were applied. */
  readAll(after: number, limit: number): Promise<KeptRecord[]>;
}

/** A stream already has an event at the version being written. */
export class VersionConflict extends Error {}

/** The database cannot be reached, or did not answer in time. Worth retrying. */
export class StoreUnavailable extends Error {}
