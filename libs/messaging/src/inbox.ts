import {
  type Carrier,
  type CloudEvent,
  LIVE,
  type LogEntry,
  type ServiceName,
} from '#libs/contracts';
import {
  Bell,
  type Engine,
  eventOf,
  foresee,
  inSpan,
  type Logger,
  type ReadModel,
  type Session,
  StoreUnavailable,
  tagged,
  Turns,
  wireOf,
} from '#libs/event-store';
import type { GivingWay } from './giving-way';

/** How far into each source's log this service has read. It moves with the events' effects. */
export const cursors: ReadModel<{ source: ServiceName; position: number }> = {
  table: 'inbox',
  acrossRealms: true,
  key: (cursor) => cursor.source,
};

export interface Parked extends LogEntry {
  source: ServiceName;
  stream: string;
  error: string;
}

export const parked: ReadModel<Parked> = {
  table: 'parked',
  acrossRealms: true,
  key: ({ source, position }) => `${source} ${String(position).padStart(16, '0')}`,
  tags: ({ source, realm }) => tagged({ source, realm }),
};

function read(entry: LogEntry): CloudEvent | undefined {
  try {
    return wireOf(entry);
  } catch {
    return undefined;
  }
}

/** What is left of an unreadable event may still say whose later events must wait for it. */
const streamNamedIn = ({ body, position }: LogEntry): string =>
  /"subject":"([^"\\\p{Cc}]{1,400})"/u.exec(body)?.[1] ?? `unreadable/${position}`;

/** Alarms wait for the transaction that is under way, so a large import goes in small ones. */
const MAX_RUN_LENGTH = 100_000;

/** Splits entries into runs that share a realm, since a transaction holds one realm. */
function runsOf(entries: LogEntry[]): { realm: string; length: number; entries: LogEntry[] }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const entry of entries) {
    const [last, { length }] = [runs.at(-1), entry.body];
    if (last?.realm === entry.realm && last.length + length <= MAX_RUN_LENGTH) {
      last.entries.push(entry);
      last.length += length;
    } else runs.push({ realm: entry.realm, length, entries: [entry] });
  }
  return runs;
}

/**
 * Takes one source's events, from any carrier, any number of times, in any order, and gives each
 * its effect exactly once and in the order of the source's log.
 */
export class Inbox {
  readonly carried: Record<Carrier, number> = { kafka: 0, log: 0 };
  /** Why each parked event last failed in this replica, by position. */
  readonly failures = new Map<number, unknown>();
  private readonly moved = new Bell();
  /** The cursor as last seen. Another replica may be further on, never behind. */
  private known = 0;
  private readonly turns = new Turns();

  constructor(
    private readonly engine: Engine,
    readonly source: ServiceName,
    private readonly log: Logger,
    /** Fetches the source's own copy of an entry, which may have been mended since it was parked. */
    private readonly original?: (position: number) => Promise<LogEntry | undefined>,
    readonly givingWay?: GivingWay,
  ) {}

  async position(): Promise<number> {
    const cursor = await this.engine.reader(LIVE).get(cursors, this.source);
    return (this.known = Math.max(this.known, cursor?.position ?? 0));
  }

  /** Asks only the first time. If another replica is further on, the next delivery finds that out. */
  async lastPosition(): Promise<number> {
    return this.known || this.position();
  }

  /** One that it already has is only dropped, and need not be read. */
  canTake(entry: LogEntry): boolean {
    return entry.position <= this.known || this.isReadable(entry);
  }

  /** As far as this service needs it to be. */
  private isReadable(entry: LogEntry): boolean {
    try {
      const wire = wireOf(entry);
      if (this.engine.wants(wire)) eventOf(wire);
      return wire.realm === entry.realm;
    } catch {
      return false;
    }
  }

  /** Waits until the source's log has been read as far as a position, or the signal aborts. */
  async reach(position: number, signal: AbortSignal): Promise<void> {
    while (this.known < position && !signal.aborted) {
      const wait = this.moved.listen();
      // Another replica's progress rings no bell here.
      if ((await this.position()) < position) await wait(50, signal);
    }
  }

  /** Returns false if it stopped at a gap: the entries before these must be fetched first. */
  deliver(entries: LogEntry[], carrier: Carrier): Promise<boolean> {
    const news = () => entries.filter(({ position }) => position > this.known);
    const take = () =>
      this.turns.take('', async () => {
        for (const run of runsOf(news())) {
          await this.takeRun(run.realm, run.entries, carrier);
          if (run.entries.some(({ position }) => position > this.known)) return false;
        }
        return true;
      });
    return this.givingWay?.around(entries.length, take) ?? take();
  }

  /** Tries the parked events again, each stream's in order. */
  async retryParked(): Promise<void> {
    const waiting = await this.engine.reader(LIVE).find(parked, { all: this.tags() });
    if (waiting.length === 0) this.failures.clear();
    const stuck = new Set<string>();
    for (const entry of waiting) {
      const stream = `${entry.realm} ${entry.stream}`;
      if (stuck.has(stream)) continue;
      try {
        const copy = await this.bestCopyOf(entry);
        await this.engine.transact(copy.realm, async (session) => {
          if (!(await session.get(parked, parked.key(entry)))) return;
          session.documents.remove(parked, parked.key(entry));
          await this.receive(session, copy, read(copy));
        });
      } catch (err) {
        stuck.add(stream);
        await this.complain(entry, err);
      }
    }
  }

  private async bestCopyOf(entry: LogEntry): Promise<LogEntry> {
    if (this.isReadable(entry)) return entry;
    const original = await this.original?.(entry.position);
    return original?.position === entry.position ? original : entry;
  }

  private async takeRun(realm: string, entries: LogEntry[], carrier: Carrier): Promise<void> {
    try {
      await this.take(realm, entries, carrier);
    } catch (error) {
      if (error instanceof StoreUnavailable) throw error;
      const [only, ...others] = entries;
      if (only && others.length === 0) {
        await this.complain(only, error);
        await this.take(realm, entries, carrier, String(error));
      } else {
        for (const entry of entries) await this.takeRun(realm, [entry], carrier);
      }
    }
  }

  /** With a `failure`, parks the entries rather than handling them. */
  private async take(realm: string, entries: LogEntry[], carrier: Carrier, failure?: string) {
    const { source } = this;
    const ofRealm = { all: this.tags(realm) };
    const work = async (session: Session) => {
      // Only the holder of the next entry's realm can move the cursor, so it needs no other lock.
      const [cursor, waiting] = await Promise.all([
        session.get(cursors, source),
        session.find(parked, ofRealm),
      ]);
      const from = cursor?.position ?? 0;
      let position = from;
      for (const entry of entries) {
        if (entry.position !== position + 1) continue;
        position = entry.position;
        await this.givingWay?.betweenEvents();
        const wire = read(entry);
        const stream = wire?.subject ?? streamNamedIn(entry);
        const behind = waiting.some((other) => other.stream === stream);
        const error = failure ?? (behind ? 'Behind a parked event of its stream' : undefined);
        if (error === undefined) await this.receive(session, entry, wire);
        else session.documents.put(parked, { ...entry, source, stream, error });
      }
      if (position > from) session.documents.put(cursors, { source, position });
      return { from, position };
    };
    const reads = [foresee(realm, cursors, source), foresee(realm, parked, ofRealm)];
    const { result } = await this.engine.transact(realm, work, reads);
    this.known = result.position;
    this.moved.ring();
    this.carried[carrier] += result.position - result.from;
  }

  private async receive(session: Session, entry: LogEntry, wire: CloudEvent | undefined) {
    if (wire?.realm !== entry.realm) throw new Error('The entry is not a readable CloudEvent');
    if (this.engine.wants(wire)) await session.receive(entry, wire);
  }

  private tags(realm?: string): string[] {
    return tagged({ source: this.source, realm });
  }

  /** In the event's trace: a failure at commit comes after the span that handled it has ended. */
  private complain(entry: LogEntry, err: unknown): Promise<void> {
    this.failures.set(entry.position, err);
    const fields = { err, source: this.source, position: entry.position };
    const attributes = { 'signal1.service': this.engine.rules.name };
    return inSpan('park', read(entry)?.traceparent, attributes, () => {
      this.log.error(fields, 'an event is parked');
      return Promise.resolve();
    });
  }
}
