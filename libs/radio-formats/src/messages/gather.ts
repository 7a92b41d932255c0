import { createHash } from 'node:crypto';
import { MAX_REPORT_LENGTH, type RadioAlarm } from '../radio-alarm';
import { instantOf, type Sighting } from './sighting';

const REPEATS_SECONDS = 5;
const ACKNOWLEDGED_SECONDS = 10;
const ECHO_SECONDS = 1;
/** Bounds the memory of a feeder that runs for years, and the work on each message. */
const MAX_RECENT = 500;
const MAX_ALSO_HEARD = 20;

interface Found {
  file: string;
  line: number;
  raw: string;
  /** Tells apart messages that have no time. */
  place: string;
}

interface Press {
  alarm: RadioAlarm;
  first: Sighting;
  facts: string;
  names: Set<string>;
  snapshots: Set<string>;
}

function isNear({ first }: Press, next: Sighting, seconds: number): boolean {
  if (first.second === null || next.second === null) return false;
  const isSameSystem = first.system === next.system || first.isCopy || next.isCopy;
  return Boolean(isSameSystem) && Math.abs(first.second - next.second) <= seconds;
}

function isSameCall({ names, alarm }: Press, next: Sighting): boolean {
  const isOtherRadio = alarm.radio !== null && next.radio !== null && alarm.radio !== next.radio;
  return (next.names ?? []).some((name) => names.has(name)) && (!isOtherRadio || !!next.continues);
}

/** A repeat counts from the press's start, so that a run of presses cannot chain into one. */
function isRepeat(press: Press, next: Sighting): boolean {
  const { radio, talkgroup, talkgroupName } = press.alarm;
  if (next.radio === null || next.radio !== radio) return false;
  if (next.kind === 'acknowledgement') return isNear(press, next, ACKNOWLEDGED_SECONDS);
  const isSameChannel =
    talkgroup === next.talkgroup &&
    (talkgroup !== null || talkgroupName === (next.talkgroupName ?? null));
  return isSameChannel && isNear(press, next, next.repeatsWithin ?? REPEATS_SECONDS);
}

/** One of the two has no ID. Only a decoder echoes: a vendor names its presses. */
function isEcho(press: Press, next: Sighting): boolean {
  const { radio, talkgroup, given } = press.alarm;
  if (given || next.given || talkgroup === null || talkgroup !== next.talkgroup) return false;
  return (radio === null) !== (next.radio === null) && isNear(press, next, ECHO_SECONDS);
}

function noteTalkers(alarm: RadioAlarm, { radio, alsoHeard = [] }: Sighting): void {
  const talkers = new Set([alarm.alsoHeard ?? [], radio ?? [], alsoHeard].flat());
  const others = [...talkers].filter((id) => id !== alarm.radio);
  if (alarm.alsoHeard || others.length > 0) alarm.alsoHeard = others.slice(0, MAX_ALSO_HEARD);
}

/** Gathers sightings into presses, as they come and without looking ahead. */
export class Gatherer {
  private recent: Press[] = [];

  /**
   * The press that it belongs to, as that now stands, or nothing for an acknowledgement of no known
   * press.
   */
  add(next: Sighting, from: Found): RadioAlarm | undefined {
    const known = [isSameCall, isRepeat, isEcho]
      .map((fits) => this.recent.findLast((press) => fits(press, next)))
      .find(Boolean);
    if (!known && next.kind === 'acknowledgement') return undefined;
    const press = known ?? this.open(next, from);
    const { alarm, snapshots } = press;
    for (const name of next.names ?? []) press.names.add(name);

    if (next.radio !== null && (alarm.radio ?? next.radio) === next.radio) {
      alarm.radio = next.radio;
      alarm.alias ??= next.alias ?? null;
      // The talker on a call may only be answering, or be the one before.
      if (alarm.identity !== 'certain')
        alarm.identity = next.kind === 'alarm' ? 'certain' : 'probable';
    }
    noteTalkers(alarm, next);
    alarm.talkgroup ??= next.talkgroup;
    alarm.talkgroupName ??= next.talkgroupName ?? null;

    const state = JSON.stringify([next.radio, next.system]);
    if (next.isSnapshot && snapshots.has(state)) return alarm;
    snapshots.add(state);
    alarm.reports.push((next.raw ?? from.raw).slice(0, MAX_REPORT_LENGTH));
    if (next.kind !== 'acknowledgement') alarm.lastAt = instantOf(next.second) ?? alarm.lastAt;
    return alarm;
  }

  private open(first: Sighting, { file, line, place }: Found): Press {
    const { system = null, radio, talkgroup, second, names = [], localTime = null } = first;
    const when = localTime ?? second ?? place;
    // With no ID, another source's alarm in the same second is another alarm (rule C3).
    const who = names[0] ?? [system, radio ?? [file, line], talkgroup];
    const facts = JSON.stringify([who, when]);
    const twins = this.recent.filter((press) => press.facts === facts).length;
    const alarm: RadioAlarm = {
      key: createHash('sha256')
        .update(twins === 0 ? facts : `${facts}${twins}/${line}`)
        .digest('hex')
        .slice(0, 32),
      radio: null,
      identity: 'unknown',
      home: null,
      alias: first.alias ?? null,
      talkgroup,
      talkgroupName: null,
      localTime,
      system,
      at: instantOf(second),
      lastAt: null,
      line,
      reports: [],
      given: first.given,
    };
    const press = { alarm, first, facts, names: new Set(names), snapshots: new Set<string>() };
    this.recent = [...this.recent.slice(1 - MAX_RECENT), press];
    return press;
  }
}
