import type { Carrier, LogEntry } from '#libs/contracts';
import { keepRunning, type Logger, pause, type Running } from '#libs/event-store';
import type { Inbox } from './inbox';
import { LOG_BATCH, type LogSource } from './log-source';

/** While Kafka carries events, the log is still checked this often for any that it has not. */
const CHECK_MS = 600;
/** An event that a check finds may simply be on its way. */
const GRACE_MS = 300;
/** A poll that a frozen replica holds is lost for at least this long. */
const LONG_POLL_MS = 2000;
const RETRY_PARKED_MS = 10_000;
/** Without Kafka every replica is sent each event. One that is beaten to it leaves the next to the winner. */
const BEATEN_MS = 300;

/** A consumer that has no partition stands by for another replica's. */
export type Consumer = 'away' | 'consuming' | 'standing by';

/** Keeps an inbox up to date with one source, through whichever carrier is working. */
export class Follower {
  /** Kafka counts as the carrier only while its consumer is connected and keeps up. */
  carrier: Carrier = 'log';
  private consumer: Consumer = 'away';
  private newestFromLog = 0;
  private newestFromKafka = -1;
  private lastChecked = -1;
  private isCatchingUp = false;

  constructor(
    readonly inbox: Inbox,
    private readonly source: LogSource,
    private readonly log: Logger,
  ) {}

  start(): Running[] {
    const name = this.inbox.source;
    return [
      keepRunning(`follow ${name}`, this.log, (signal) => this.follow(signal)),
      keepRunning(`retry events of ${name}`, this.log, async (signal) => {
        await this.inbox.retryParked();
        await pause(RETRY_PARKED_MS, signal);
      }),
    ];
  }

  /**
   * The log is the truth. What Kafka has garbled is passed over, and the gap that it leaves is filled
   * from the log, like one that Kafka's retention leaves.
   */
  async fromKafka(messages: LogEntry[]): Promise<void> {
    const entries = messages.filter((entry) => {
      if (this.inbox.canTake(entry)) return true;
      const fields = { source: this.inbox.source, position: entry.position };
      this.log.warn(fields, "Kafka's copy of an event is unreadable; the log's will be read");
      return false;
    });
    const isWhole = await this.inbox.deliver(entries, 'kafka');
    this.newestFromKafka = entries.at(-1)?.position ?? this.newestFromKafka;
    if (isWhole && this.newestFromKafka >= this.newestFromLog) this.use('kafka');
  }

  consumerIs(consumer: Consumer): void {
    if (consumer === this.consumer) return;
    this.consumer = consumer;
    this.use(consumer === 'away' ? 'log' : 'kafka');
  }

  private async follow(signal: AbortSignal): Promise<void> {
    if (this.carrier === 'kafka') await pause(CHECK_MS, signal);
    const after = await (this.hasKafka() ? this.inbox.position() : this.inbox.lastPosition());
    // A poll that is held is answered just as Kafka brings the event, so it is for quiet times.
    const isBusy = this.carrier === 'kafka' && after !== this.lastChecked;
    this.lastChecked = after;
    const entries = await this.source(after, isBusy ? 0 : LONG_POLL_MS, signal);
    const [first] = entries;
    if (first && !(await this.comesAnyway(first, signal))) await this.fromLog(entries, signal);
    else if (this.kafkaKeepsUp(after, first !== undefined)) this.use('kafka');
  }

  /** One that stands by never sees Kafka bring anything, only that it was not needed. */
  private kafkaKeepsUp(position: number, logHasMore: boolean): boolean {
    if (this.consumer === 'standing by') return true;
    return this.hasKafka() && !logHasMore && this.newestFromKafka >= position;
  }

  private hasKafka(): boolean {
    return this.consumer !== 'away';
  }

  private async comesAnyway({ position }: LogEntry, signal: AbortSignal): Promise<boolean> {
    if (!this.hasKafka() || this.isCatchingUp) return false;
    await pause(GRACE_MS + (this.inbox.givingWay?.laterByMs ?? 0), signal);
    return (await this.inbox.position()) >= position;
  }

  private async fromLog(entries: LogEntry[], signal: AbortSignal): Promise<void> {
    this.use('log');
    // A full batch has more behind it, so Kafka reaching its end has not yet caught up.
    this.isCatchingUp = entries.length === LOG_BATCH;
    this.newestFromLog = (entries.at(-1)?.position ?? 0) + Number(this.isCatchingUp);
    const before = this.inbox.carried.log;
    await this.inbox.deliver(entries, 'log');
    if (this.inbox.carried.log > before) return;
    await pause(BEATEN_MS, signal);
    await this.inbox.position();
  }

  private use(carrier: Carrier): void {
    if (carrier === this.carrier) return;
    this.carrier = carrier;
    this.isCatchingUp = false;
    const fields = { source: this.inbox.source, carrier };
    if (carrier === 'log') this.log.warn(fields, 'Kafka is behind; reading the log directly');
    else this.log.info(fields, 'Kafka is carrying events');
  }
}
