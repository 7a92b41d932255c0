import type { Carrier, LogEntry } from '#libs/contracts';
import { keepRunning, type Logger, pause, type Running } from '#libs/event-store';
import type { Inbox } from './inbox';
import { LOG_BATCH, type LogSource } from './log-source';

/** While Kafka carries events, the log is still checked this often for any that it has not. */
const CHECK_MS = 750;
/** An event that a check finds may simply be on its way. */
const GRACE_MS = 250;
const LONG_POLL_MS = 10_000;
const RETRY_PARKED_MS = 10_000;

/** Keeps an inbox up to date with one source, through whichever carrier is working. */
export class Follower {
  /** Kafka counts as the carrier only while its consumer is connected and keeps up. */
  carrier: Carrier = 'log';
  private longPoll = new AbortController();
  private newestFromLog = 0;

  constructor(
    readonly inbox: Inbox,
    private readonly source: LogSource,
    private readonly log: Logger,
  ) {}

  start(): Running[] {
    const name = this.inbox.source;
    return [
      keepRunning(`follow ${name}`, this.log, (signal) =>
        this.carrier === 'kafka' ? this.checkKafka(signal) : this.readLog(signal),
      ),
      keepRunning(`retry events of ${name}`, this.log, async (signal) => {
        await this.inbox.retryParked();
        await pause(RETRY_PARKED_MS, signal);
      }),
    ];
  }

  /** A gap, such as one left by Kafka's retention, is filled from the log. */
  async fromKafka(entries: LogEntry[]): Promise<void> {
    if (!(await this.inbox.deliver(entries, 'kafka'))) this.use('log');
    else if ((entries.at(-1)?.position ?? 0) >= this.newestFromLog) this.use('kafka');
  }

  private async readLog(signal: AbortSignal): Promise<void> {
    const { signal: replaced } = (this.longPoll = new AbortController());
    try {
      const after = await this.inbox.position();
      await this.fromLog(
        await this.source(after, LONG_POLL_MS, AbortSignal.any([signal, replaced])),
      );
    } catch (error) {
      if (!replaced.aborted) throw error;
    }
  }

  private async checkKafka(signal: AbortSignal): Promise<void> {
    await pause(CHECK_MS, signal);
    const entries = await this.source(await this.inbox.position(), 0, signal);
    if (!entries[0]) return;
    await pause(GRACE_MS, signal);
    if ((await this.inbox.position()) >= entries[0].position) return;
    this.use('log');
    await this.fromLog(entries);
  }

  private async fromLog(entries: LogEntry[]): Promise<void> {
    // A full batch has more behind it, so Kafka reaching its end has not yet caught up.
    const more = entries.length === LOG_BATCH ? 1 : 0;
    this.newestFromLog = (entries.at(-1)?.position ?? this.newestFromLog) + more;
    await this.inbox.deliver(entries, 'log');
  }

  use(carrier: Carrier): void {
    if (carrier === this.carrier) return;
    this.carrier = carrier;
    const fields = { source: this.inbox.source, carrier };
    if (carrier === 'log') {
      this.log.warn(fields, 'Kafka is behind; reading the log directly');
      return;
    }
    this.log.info(fields, 'Kafka is carrying events');
    this.longPoll.abort();
  }
}
