import { formatFault } from '#libs/input';
import { gistOf, type RadioAlarm, type Reading } from '#libs/radio-formats';
import { digest } from './disk';
import { wantedBy } from './only';
import type { FeedOptions } from './options';
import { type Parcel, parcelOf } from './parcel';

/** An echo can come just before the report that identifies it, and may go to the wrong ECC alone. */
const AWAIT_ID_MS = 1000;
const MAX_REMEMBERED = 10_000;

interface Sent {
  facts: string;
  gists: Set<string>;
}

const factsOf = ({ radio, identity, talkgroup, alsoHeard }: RadioAlarm) =>
  JSON.stringify([radio, identity, talkgroup, alsoHeard]);

/** Decides what is news in a followed feed: a new press, its ID, or a further report of it. */
export class Desk {
  private readonly sent = new Map<string, Sent>();
  private readonly held = new Map<string, { alarm: RadioAlarm; until: number }>();
  private readonly isWanted: (alarm: RadioAlarm) => boolean;

  constructor(
    private readonly options: FeedOptions,
    private readonly send: (parcels: Parcel[]) => void,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.isWanted = wantedBy(options);
  }

  /** It has an alarm that is not yet on disk, so no source may move its bookmark. */
  get isHolding(): boolean {
    return this.held.size > 0;
  }

  /** Notes what an earlier run has sent. */
  recall({ alarms }: Reading): void {
    for (const alarm of alarms) this.newsOf(alarm);
  }

  /** `canReread` says that the source would give it again after a crash, so that it may wait. */
  take({ alarms, faults }: Reading, { canReread = false } = {}): void {
    for (const fault of faults) console.error(formatFault(fault));
    const parcels: Parcel[] = [];
    for (const alarm of alarms.filter(this.isWanted)) {
      const mayBeEcho = alarm.radio === null && alarm.talkgroup !== null && !alarm.given;
      if (canReread && mayBeEcho && !this.sent.has(alarm.key)) {
        const until = this.held.get(alarm.key)?.until ?? this.now() + AWAIT_ID_MS;
        this.held.set(alarm.key, { alarm, until });
      } else {
        this.dropEchoesOf(alarm);
        parcels.push(...this.newsOf(alarm));
      }
    }
    this.send(parcels);
  }

  /** Sends the alarms whose ID has not come in time. */
  release({ all = false } = {}): void {
    for (const [key, { alarm, until }] of this.held) {
      if (!all && until > this.now()) continue;
      this.held.delete(key);
      this.send(this.newsOf(alarm));
    }
  }

  /** A press can take in several that were held, and goes by the key of only one of them. */
  private dropEchoesOf({ key, radio, reports }: RadioAlarm): void {
    this.held.delete(key);
    for (const [other, { alarm }] of this.held) {
      const isTakenIn = radio !== null && alarm.reports.every((each) => reports.includes(each));
      if (isTakenIn) this.held.delete(other);
    }
  }

  private newsOf(alarm: RadioAlarm): Parcel[] {
    const before = this.sent.get(alarm.key);
    const gists = before?.gists ?? new Set<string>();
    const news = alarm.reports.filter((report) => {
      const gist = digest(gistOf(report));
      return !gists.has(gist) && gists.add(gist);
    });
    const facts = factsOf(alarm);
    this.sent.set(alarm.key, { facts, gists });
    if (this.sent.size > MAX_REMEMBERED) this.sent.delete(this.sent.keys().next().value ?? '');
    if (!before) return [parcelOf(alarm, this.options)];
    // A dry run prints one object an alarm, and again only when it knows more.
    const isNews = before.facts !== facts || (news.length > 0 && !this.options.dryRun);
    return isNews ? [parcelOf(alarm, this.options, news)] : [];
  }
}
