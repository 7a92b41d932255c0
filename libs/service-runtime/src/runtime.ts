import { setMaxListeners } from 'node:events';
import { LIVE, type Positions, type ServiceHealth, type ServiceStatus } from '#libs/contracts';
import { Engine, type Logger, type Running, runTimers } from '#libs/event-store';
import { KafkaCarrier, runRelay } from '#libs/kafka';
import { Follower, GivingWay, Inbox, originalsIn, parked } from '#libs/messaging';
import type { Operation, Service } from '#libs/operations';
import { epochOf, type Migration, type PostgresStore } from '#libs/postgres-store';
import { Door } from './access/door';
import { checkRowSecurity } from './access/row-security';
import { Lookout, oncePerRound } from './lookout';
import { dependenciesOf, doorReadings } from './metrics/door-readings';
import { Metrics } from './metrics/metrics';
import { overdueSeconds, platformReadings } from './metrics/platform-readings';
import type { Reading } from './metrics/reading';
import { shareHints } from './redis-hints';
import { asOwner, keepUpProjections, migrateService, openStore, untilMigrated } from './schema';
import type { Settings } from './settings';

/** Use cases, gauges and background work that share the running service's database and peers. */
export interface Attachment {
  operations: Operation[];
  readings: Reading[];
  start(): Running[];
}

/** A service with the migrations of its schema. */
export interface Deployable extends Service {
  migrations: Migration[];
  /** Tables of documents that its migrations make, and that a rebuild leaves alone. */
  durableTables?: string[];
  /** Work that is too slow for a transaction, such as sending. Every replica runs it. */
  background?(engine: Engine, log: Logger): Running;
  /** Variables of its own that a production configuration must set. */
  neededInProduction?: string[];
  /** Gauges of its own, besides those that every service has. */
  readings?: Reading[];
  attach?(runtime: Runtime, store: PostgresStore): Attachment;
}

/** Everything of a running service but its HTTP. */
export class Runtime {
  readonly engine: Engine;
  readonly door: Door;
  readonly metrics: Metrics;
  readonly attached?: Attachment;
  readonly lookout = new Lookout(async (service, signal) =>
    service === this.service.name ? this.health() : this.settings.healthOf?.(service, signal),
  );
  readonly health = oncePerRound(() => this.readHealth());
  private readonly givingWay?: GivingWay;
  private readonly followers: Follower[];
  private readonly draining = new AbortController();
  private running: Running[] = [];
  private kafka?: KafkaCarrier;

  constructor(
    readonly service: Deployable,
    readonly settings: Settings,
    private readonly store: PostgresStore,
    private readonly epoch?: string,
  ) {
    const { log } = settings;
    this.engine = new Engine(service, store);
    this.door = new Door(service, this.engine, settings);
    if (service.givesWay) this.givingWay = new GivingWay();
    this.followers = service.learnsFrom.map((source) => {
      const theirs = settings.logOf(source);
      const inbox = new Inbox(this.engine, source, log, originalsIn(theirs), this.givingWay);
      return new Follower(inbox, theirs, log);
    });
    this.attached = service.attach?.(this, store);
    const readings = [
      ...(this.attached?.readings ?? []),
      ...platformReadings(store, this.followers, settings),
      ...doorReadings(this.door, store, settings),
      ...(service.readings ?? []),
    ];
    this.metrics = new Metrics(service.name, readings, () => this.engine.reader(LIVE), log);
    setMaxListeners(0, this.draining.signal);
  }

  static async open(service: Deployable, settings: Settings): Promise<Runtime> {
    await (settings.migratedByJob ? untilMigrated : migrateService)(service, settings);
    const store = await openStore(service, settings.databaseUrl, settings.log);
    try {
      checkRowSecurity(store, settings);
      await store.settleArrears();
      return new Runtime(service, settings, store, await epochOf(store));
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** Aborts when the service begins to stop, which ends streams and long polls. */
  get stopping(): AbortSignal {
    return this.draining.signal;
  }

  get inboxes(): Inbox[] {
    return this.followers.map(({ inbox }) => inbox);
  }

  start(): void {
    const { engine, store, followers } = this;
    const { log, kafkaBrokers, kafkaSecurity, redisUrl, redisTls } = this.settings;
    const timers = runTimers(engine, log, ({ realm }, lateMs) => this.metrics.fired(realm, lateMs));
    this.running = [timers, ...followers.flatMap((follower) => follower.start())];
    this.door.open();
    this.running.push(keepUpProjections(store, log));
    if (this.service.background) this.running.push(this.service.background(engine, log));
    this.running.push(...(this.attached?.start() ?? []));
    if (redisUrl) this.running.push(shareHints(engine, redisUrl, log, redisTls));
    if (!kafkaBrokers) return;
    const options = { ...kafkaSecurity, epoch: this.epoch };
    const kafka = (this.kafka = new KafkaCarrier(this.service.name, kafkaBrokers, log, options));
    this.running.push(
      runRelay(engine, store, (entries) => kafka.publish(entries), log),
      ...followers.map((follower) => kafka.subscribe(follower)),
    );
  }

  /** Ends streams and background work. Requests under way can still finish. */
  async drain(): Promise<void> {
    this.draining.abort();
    await Promise.all(this.running.splice(0).map((each) => each.stop()));
  }

  async stop(): Promise<void> {
    await this.drain();
    await this.door.close();
    await this.kafka?.close();
    await this.store.close();
  }

  rebuild(): Promise<number> {
    const { service, settings, engine, stopping } = this;
    return asOwner(service, settings, (owner) => owner.rebuild(engine.projector, stopping));
  }

  /** A service that gives way to the others does not while it has a caller to answer. */
  attend(request: () => Promise<void>): Promise<void> {
    return this.givingWay?.hurryDuring(request) ?? request();
  }

  /** Waits, for no longer than it is given, to have read the other services' logs that far. */
  async catchUp(positions: Positions, withinMs: number): Promise<void> {
    if (positions.size === 0) return;
    const signal = AbortSignal.timeout(withinMs);
    for (const { inbox } of this.followers)
      await inbox.reach(positions.get(inbox.source) ?? 0, signal);
  }

  async status(): Promise<ServiceStatus> {
    const sources = [];
    for (const { inbox, carrier } of this.followers) {
      sources.push({
        service: inbox.source,
        position: await inbox.position(),
        carrier,
        carried: inbox.carried,
      });
    }
    return {
      service: this.service.name,
      position: (await this.store.head()).position,
      ...(await this.readHealth()),
      sources,
      now: await this.store.now(),
    };
  }

  private async readHealth(): Promise<ServiceHealth> {
    return {
      parked: (await this.engine.reader(LIVE).find(parked)).length,
      overdueSeconds: await overdueSeconds(this.engine.reader(LIVE), this.store),
      hasKafka: this.kafka !== undefined,
      dependencies: dependenciesOf(this.door, this.store, this.settings),
      sources: this.followers.map(({ inbox, carrier }) => ({ service: inbox.source, carrier })),
    };
  }
}
