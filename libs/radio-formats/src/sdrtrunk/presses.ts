import { createHash } from 'node:crypto';
import type { Report, ReportKind } from './report';
import { TimeIndex } from './time-index';

/** A repeat counts from the press's start, so that a run of presses cannot chain into one. */
const SAME_PRESS_SECONDS: Record<ReportKind, number> = { alarm: 5, acknowledgement: 10, call: 30 };
/** The second can tick over between the control channel's message and the traffic channel's. */
const ECHO_SECONDS = 1;
/** An EVENT_ID is an object's hash, and comes round again. */
const SAME_EVENT_SECONDS = 5;

interface Press {
  key: string;
  /** How many presses were seen before it. */
  order: number;
  /** Null until a report identifies the radio. */
  address: string | null;
  talkgroup: string | null;
}

/** One of SDRTrunk's events, which it writes again at each update. */
interface DecodeEvent {
  press: Press;
  address: string | null;
}

/**
 * Gathers reports into presses, in the file's order and without looking ahead. A press takes its
 * key from the report that opened it, so rows added later can neither give a known press a new
 * key nor hand its key to another radio.
 */
export function groupIntoPresses(reports: Report[]): Map<string, [Report, ...Report[]]> {
  const grouper = new Grouper();
  const placed = reports.map((report) => ({ report, event: grouper.place(report) }));
  const presses = new Map<string, [Report, ...Report[]]>();
  for (const { report, event } of placed) {
    const group = presses.get(event.press.key);
    if (group) group.push(report);
    else presses.set(event.press.key, [report]);
  }
  return presses;
}

class Grouper {
  private readonly events = new TimeIndex<DecodeEvent>();
  /** Identified presses by radio: when each began, and whenever it was heard of. */
  private readonly starts = new TimeIndex<Press>();
  private readonly heard = new TimeIndex<Press>();
  /** By talkgroup: identified presses, and the ID-less events that may yet prove their echoes. */
  private readonly echoing = new TimeIndex<Press>();
  private readonly unclaimed = new TimeIndex<DecodeEvent>();
  private readonly timesSeen = new Map<string, number>();
  private opened = 0;

  place(report: Report): DecodeEvent {
    const { address } = report.party;
    const second = report.time?.second ?? 0;
    const name = eventName(report);
    const mayUpdate = report.eventId !== null || report.kind === 'call' || report.hasDuration;
    const window = report.eventId === null ? 0 : SAME_EVENT_SECONDS;
    const known = mayUpdate ? this.events.nearest(name, second, window) : undefined;

    // An event that turns to another radio is another radio's emergency.
    if (known && (address === null || known.address === null || known.address === address)) {
      if (address !== null && known.address === null) this.identify(known, report);
      else if (address !== null) this.remember(known.press, report);
      return known;
    }
    const event: DecodeEvent = { press: this.open(report), address: null };
    this.events.add(name, second, event);
    if (address === null) this.findOrigin(event, report);
    else this.identify(event, report);
    return event;
  }

  /** An alias or a ruined ID shows some radio, perhaps another one, so it is never an echo. */
  private findOrigin(event: DecodeEvent, report: Report): void {
    const { time, talkgroup, party } = report;
    if (!time || talkgroup === null || party.alias !== null || party.ruined) return;
    const origin = this.echoing.nearest(talkgroupName(report), time.second, ECHO_SECONDS);
    if (origin) event.press = origin;
    else this.unclaimed.add(talkgroupName(report), time.second, event);
  }

  private identify(event: DecodeEvent, report: Report): void {
    const { address } = report.party;
    event.address = address;
    // It was taken for an echo, but now names a radio of its own.
    if (event.press.address !== null && event.press.address !== address) {
      event.press = this.open(report);
    }
    let began = false;
    if (event.press.address === null) {
      const earlier = this.findPress(report);
      if (earlier) absorb(earlier, event);
      else began = true;
    }
    const { press } = event;
    press.address = address;
    if (began && report.time) file(this.starts, press, report, report.time.second);
    this.remember(press, report);
    // A later call says nothing about who else pressed in that second.
    if (began || report.kind !== 'call') this.claimEchoes(press, report);
  }

  private findPress(report: Report): Press | undefined {
    const { time, talkgroup, kind } = report;
    if (!time) return undefined;
    // A radio stays in emergency, and marks each call so, until it is reset.
    const index = kind === 'call' ? this.heard : this.starts;
    const near = (on: string | null) =>
      index.nearest(radioName(report, on), time.second, SAME_PRESS_SECONDS[kind]);
    if (talkgroup === null) return near('any');
    const unplaced = near(null);
    const fits = unplaced && (unplaced.talkgroup ?? talkgroup) === talkgroup;
    return near(talkgroup) ?? (fits ? unplaced : undefined);
  }

  private remember(press: Press, report: Report): void {
    press.talkgroup ??= report.talkgroup;
    if (report.time) file(this.heard, press, report, report.time.second);
  }

  private claimEchoes(press: Press, report: Report): void {
    if (!report.time || report.talkgroup === null) return;
    const name = talkgroupName(report);
    this.echoing.add(name, report.time.second, press);
    for (const event of this.unclaimed.take(name, report.time.second, ECHO_SECONDS)) {
      if (event.press.address === null) absorb(press, event);
    }
  }

  /** The key uses what the row means, not how it is spelled or where it lies in the file. */
  private open(report: Report): Press {
    const { timeText, protocol, talkgroup, party, eventId, carrier } = report;
    const who = party.address ?? [eventId, carrier];
    const facts = JSON.stringify(['sdrtrunk', timeText, protocol, talkgroup, who]);
    const twins = this.timesSeen.get(facts) ?? 0;
    this.timesSeen.set(facts, twins + 1);
    const key = createHash('sha256').update(`${facts}${twins}`).digest('hex').slice(0, 32);
    return { key, order: this.opened++, address: null, talkgroup };
  }
}

/** The older key survives, since a reader of the shorter file may have used it already. */
function absorb(press: Press, event: DecodeEvent): void {
  const { key, order } = event.press;
  if (order < press.order) Object.assign(press, { key, order });
  event.press = press;
}

function file(index: TimeIndex<Press>, press: Press, report: Report, second: number): void {
  index.add(radioName(report, report.talkgroup), second, press);
  index.add(radioName(report, 'any'), second, press);
}

/** Without an EVENT_ID, updates are known by their start time and channel. */
function eventName({ eventId, kind, time, timeText, talkgroup, carrier }: Report): string {
  if (eventId === null) return JSON.stringify([kind, talkgroup, timeText, carrier]);
  return JSON.stringify([eventId, time ? null : timeText]);
}

function radioName({ protocol, party }: Report, talkgroup: string | null): string {
  return JSON.stringify([protocol, party.address, talkgroup]);
}

function talkgroupName({ protocol, talkgroup }: Report): string {
  return JSON.stringify([protocol, talkgroup]);
}
