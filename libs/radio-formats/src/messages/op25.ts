import { parseTimestamp } from '../sdrtrunk/timestamp';
import {
  isMessage,
  isSet,
  type Message,
  numberOf,
  radioOf,
  secondOfTime,
  type Sighting,
  talkgroupOf,
  textOf,
} from './sighting';

const EMERGENCY_OPTION = 0x80;
const STATUS_VALUES = 16;

type Episode = Pick<Sighting, 'system' | 'radio' | 'talkgroup'> & { name: string };

/** OP25 sends each receiver's state over and over with no time, so a press is a change of state. */
export class Op25Status {
  private readonly showing = new Map<string, Episode>();

  /** `place` names this message among all others. */
  read(message: Message, place: string): Sighting[] | undefined {
    if (!('json_type' in message)) return undefined;
    if (message.json_type !== 'channel_update') return [];
    const states = Object.entries(message).flatMap(([key, state]) =>
      isMessage(state) ? [{ key, state }] : [],
    );
    // A call can pass from one receiver to another between two updates.
    const before = [...this.showing.values()];
    return states.flatMap(({ key, state }) => this.readState(key, state, before, place));
  }

  private readState(key: string, state: Message, before: Episode[], place: string): Sighting[] {
    const system = textOf(state.system);
    const [radio, talkgroup] = [radioOf(state.srcaddr), talkgroupOf(state.tgid)];
    const flagged = isSet(state.emergency) || (numberOf(state.svcopts) ?? 0) & EMERGENCY_OPTION;
    const own = this.showing.get(key);
    this.showing.delete(key);
    // An idle receiver may still hold its last call's options.
    if (!flagged || (radio === null && talkgroup === null)) return [];

    const same = [own, ...before, ...this.showing.values()].find(
      (it) =>
        it?.system === system &&
        it.talkgroup === talkgroup &&
        (it.radio === null || radio === null || it.radio === radio),
    );
    const episode = same ?? { system, talkgroup, radio, name: `${place}/${key}` };
    episode.radio ??= radio;
    this.showing.set(key, episode);
    return [
      {
        kind: 'call',
        system,
        radio,
        alias: textOf(state.srctag),
        talkgroup,
        talkgroupName: textOf(state.tag),
        second: null,
        names: [episode.name],
        isSnapshot: true,
        raw: JSON.stringify(state),
      },
    ];
  }
}

/** A line of OP25's log, which has these only at verbosity 11 or more. */
export function readSmartNetLine(line: string): Sighting | undefined {
  const [found, ack] = /\bSMARTNET\s+EMERGENCY\s+ALARM(\s+ACK)?/i.exec(line) ?? [];
  if (!found) return undefined;
  const word = Number(/\btgid\(\s*(\d+)\s*[/)]/i.exec(line)?.[1] ?? 0);
  const stamp = /\d\d\/\d\d\/\d\d \d\d:\d\d:\d\d/.exec(line)?.[0] ?? '';
  const localTime = parseTimestamp(stamp)?.localTime ?? null;
  return {
    kind: ack ? 'acknowledgement' : 'alarm',
    radio: radioOf(/\bsrc\(\s*(\d+)\s*\)/i.exec(line)?.[1]),
    // The low four bits are the call's status, not part of the talkgroup's number.
    talkgroup: talkgroupOf(word - (word % STATUS_VALUES)),
    second: secondOfTime(localTime),
    localTime,
  };
}
