import {
  type CloudEvent,
  event,
  type Instant,
  knownType,
  type LogEntry,
  secondsBetween,
  serviceActor,
  toInstant,
  WHOLE_REGION,
} from '#libs/contracts';
import { urgently } from '#libs/input';
import { Bell } from './bell';
import { DocumentBuffer, foresee } from './document-buffer';
import { idsBy } from './ids';
import { Projector } from './projector';
import { RealmReader } from './reader';
import { handles, type Reader, type Rules } from './rules';
import { JurisdictionReader } from './seen';
import { Session, type Setting } from './session';
import type { KeptRecord, LogHead, Lookup, RowReader, Store } from './store';
import { Tail } from './tail';
import { describeTimer, NOTICE_MS, type Timer, timers } from './timers';
import { inSpan } from './tracing';

/** What a commit changed: the service's own log, anything it keeps, or a clock that is soon due. */
export type Change = 'own' | 'kept' | 'clocks';

/** A service's rules joined to a store. The platform and the virtual clock both run this. */
export class Engine {
  readonly projector: Projector;
  readonly bells: Record<Change, Bell> = { own: new Bell(), kept: new Bell(), clocks: new Bell() };
  readonly tails: { own: Tail<LogEntry>; kept: Tail<KeptRecord> };
  /** Set to tell other replicas of this one's commits. */
  onCommit?: (changes: Change[]) => void;
  private readonly setting: Setting;

  constructor(
    readonly rules: Rules,
    readonly store: Store,
    newId?: () => string,
  ) {
    this.projector = new Projector(rules);
    this.setting = { rules, projector: this.projector, newId: newId ?? idsBy(() => this.clock()) };
    const tailOf = <Entry extends Record<By, number> & { body: string }, By extends keyof LogHead>(
      bell: Bell,
      by: By,
      read: (after: number, limit: number) => Promise<Entry[]>,
    ) =>
      new Tail(
        bell,
        read,
        async () => (await store.head())[by],
        (entry) => entry[by],
      );
    this.tails = {
      own: tailOf(this.bells.own, 'position', (after, limit) => store.readOwn(after, limit)),
      kept: tailOf(this.bells.kept, 'sequence', (after, limit) => store.readAll(after, limit)),
    };
  }

  /** The time that replicas agree on, in milliseconds, without asking for it. */
  clock(): number {
    return this.store.clock?.() ?? Date.now();
  }

  /** Another replica has said that it committed. */
  hear(change: Change): void {
    if (change === 'clocks') this.bells.clocks.ring();
    else this.tails[change].doubt();
  }

  newId(): string {
    return this.setting.newId();
  }

  /** Whether the service has any use for another's event. Audit keeps even types it does not know. */
  wants(wire: Pick<CloudEvent, 'type'>): boolean {
    const type = knownType(wire);
    const { projections, reactions } = this.rules;
    if (!type) return projections.some((each) => each.handlers.some((h) => h.types === 'every'));
    return this.projector.handles(type) || reactions.some((each) => handles(each, type));
  }

  reader(realm: string, now = toInstant(this.clock())): Reader {
    return new RealmReader(new DocumentBuffer(this.store, realm), realm, now);
  }

  /** For a query or a stream, so that a filter which it forgets shows nothing of another's. */
  readerFor(jurisdiction: string, realm: string): Reader {
    const rows = jurisdiction === WHOLE_REGION ? undefined : this.store.seenBy?.(jurisdiction);
    const asService = this.reader(realm);
    if (!rows) return asService;
    const documents = new JurisdictionReader(new DocumentBuffer(rows, realm), asService);
    return new RealmReader(documents, realm, asService.now);
  }

  async transact<T>(
    realm: string,
    work: (session: Session) => Promise<T>,
    foreseen: Lookup[] = [],
  ): Promise<{ result: T; head?: LogHead }> {
    let result!: T;
    let session!: Session;
    const decide = async (rows: RowReader, now: Instant) => {
      session = new Session(this.setting, new DocumentBuffer(rows, realm), realm, now);
      result = await work(session);
      return { records: session.records, rows: session.documents.changes() };
    };
    const committing = this.store.transact(realm, decide, foreseen);
    const head = await (this.rules.givesWay ? committing : urgently(committing));
    if (head) this.announce(session, head);
    return { result, head };
  }

  private announce(session: Session, { sequence, position }: LogHead): void {
    const { records } = session;
    const own = records.filter((record) => record.position === undefined);
    // Consoles first, and then the other services.
    this.tails.kept.add(
      records.map(({ type, body }, n) => ({
        sequence: sequence - records.length + n + 1,
        type,
        body,
      })),
    );
    this.tails.own.add(
      own.map(({ realm, body }, n) => ({ position: position - own.length + n + 1, realm, body })),
    );
    const changes: Change[] = own.length > 0 ? ['kept', 'own'] : ['kept'];
    const soon = toInstant(this.clock() + NOTICE_MS);
    if (session.decided.some((it) => it.type === 'clock.set' && it.data.dueAt < soon)) {
      changes.push('clocks');
      this.bells.clocks.ring();
    }
    this.onCommit?.(changes);
  }

  /**
   * Fires a timer once, however many replicas saw it due: the row is read again under the lock.
   * The one that fired it is told how many milliseconds late that was.
   */
  async fire(seen: Timer): Promise<number | undefined> {
    const { clock, dueAt, realm, stream, correlationId, setBy: causationId } = seen;
    const { category, clock: kind } = describeTimer(seen);
    const attributes = { 'signal1.service': this.rules.name, 'signal1.clock': kind };
    const { result } = await inSpan(`deadline ${kind}`, seen.traceparent, attributes, () => {
      const { of, id } = this.projector.aggregateOf(stream);
      const fire = async (session: Session) => {
        const timer = await session.get(timers, timers.key(seen));
        if (timer?.setBy !== seen.setBy || dueAt > session.now) return undefined;
        const actor = serviceActor(this.rules.name);
        return session.run({ actor, correlationId, causationId, time: dueAt }, async (work) => {
          if (!of.onDeadline) throw new Error(`Nothing handles the clocks of ${category}`);
          const lateMs = Math.round(secondsBetween(dueAt, work.now) * 1000);
          const decided = await of.onDeadline(work, await work.load(of, id), { clock, dueAt });
          await work.append(of, id, [event('clock.fired', { clock, dueAt, lateMs }), ...decided]);
          return lateMs;
        });
      };
      const reads = [foresee(realm, timers, timers.key(seen)), foresee(realm, of.model, id)];
      return this.transact(realm, fire, reads);
    });
    return result;
  }
}
