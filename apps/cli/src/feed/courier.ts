import { setTimeout as sleep } from 'node:timers/promises';
import { HttpApi } from '#libs/api-client';
import { Problem, routes } from '#libs/contracts';
import { connect, type ConnectionOptions } from '../connection';
import { reasonOf } from './disk';
import { warn } from './options';
import { type Kept, Outbox, stateFolder } from './outbox';
import { type Parcel, print } from './parcel';

const ANSWER_MS = 10_000;
const RETRY_MS = 500;
const REMIND_MS = 10_000;
/** The platform is there and cannot take this one alarm, which must not cost the next. */
const ITS_OWN_FAULT = [400, 413, 500];

export const pause = (ms: number, signal?: AbortSignal): Promise<void> =>
  sleep(ms, undefined, { signal }).catch(() => undefined);

/** Connects afresh each time, as a local installation may have come back on another port. */
export const apiFor = (options: ConnectionOptions): HttpApi =>
  new HttpApi({ ...connect(options), retryMs: 0 });

export const answerLimit = (): AbortSignal => AbortSignal.timeout(ANSWER_MS);

/**
 * Keeps each alarm on disk, then delivers it, then forgets it. A crash between the last two sends
 * it again under the same Idempotency-Key, which has no second effect.
 */
export class Courier {
  readonly outbox: Outbox;
  private readonly named = new Set<string>();
  private failure?: unknown;
  private woken = new AbortController();
  /** The last failure was an outage of a platform that should be there. */
  private mayPass = false;
  private remindAt = 0;

  constructor(private readonly options: ConnectionOptions & { json?: boolean }) {
    this.outbox = new Outbox(stateFolder(options));
    for (const folder of this.outbox.others()) {
      warn(`Alarms of another sender or platform are waiting in ${folder}`);
    }
  }

  take(parcels: Parcel[]): void {
    this.outbox.add(parcels);
    if (parcels.length > 0) this.woken.abort();
  }

  /** Delivers what there is, riding out a short outage. False if any is left, which it has said. */
  async finish(patienceMs: number): Promise<boolean> {
    const until = Date.now() + patienceMs;
    for (;;) {
      const left = await this.deliver();
      if (left.length === 0) return true;
      const waits = patienceMs === Infinity || (this.mayPass && Date.now() < until);
      if (!waits) this.remindAt = 0;
      this.complain(left);
      if (!waits) return false;
      await pause(RETRY_MS);
    }
  }

  async run(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      this.woken = new AbortController();
      const left = await this.deliver();
      if (left.length > 0) this.complain(left);
      await pause(RETRY_MS, AbortSignal.any([stop, this.woken.signal]));
    }
  }

  /** One pass, oldest first. Gives what is left. */
  private async deliver(): Promise<Kept[]> {
    const waiting = this.outbox.waiting();
    const left: Kept[] = [];
    for (const [index, kept] of waiting.entries()) {
      const { key: idempotencyKey, input } = kept.parcel;
      let api: HttpApi | undefined;
      try {
        api = apiFor(this.options);
        const receipt = await api.call(
          routes.reportAlarm,
          { input, idempotencyKey },
          answerLimit(),
        );
        print(kept.parcel, this.options, receipt);
        this.outbox.remove(kept);
      } catch (error) {
        this.failure = error;
        const status = error instanceof Problem ? error.details.status : 0;
        this.mayPass = api !== undefined && status > 500;
        if (ITS_OWN_FAULT.includes(status)) left.push(kept);
        else return [...left, ...waiting.slice(index)];
      }
    }
    if (left.length === 0 && this.remindAt > 0) {
      warn('Every alarm that was kept has now been delivered.');
      this.remindAt = 0;
      this.named.clear();
    }
    return left;
  }

  /** Names each alarm at once, and all of them again every so often. */
  private complain(left: Kept[]): void {
    const isDue = Date.now() >= this.remindAt;
    const toName = left.filter(({ name }) => isDue || !this.named.has(name));
    if (toName.length === 0) return;
    if (isDue) this.remindAt = Date.now() + REMIND_MS;
    warn(reasonOf(this.failure));
    for (const { name, parcel } of toName) {
      this.named.add(name);
      warn(`ALARM NOT DELIVERED, ${parcel.label}`);
    }
    const where = this.outbox.isAllOnDisk ? `on disk in ${this.outbox.folder}` : 'IN MEMORY ONLY';
    warn(`${left.length} kept ${where} until the platform takes them. TELL THE ECC BY TELEPHONE.`);
  }
}
