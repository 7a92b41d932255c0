import type { RadioAlarm } from '../radio-alarm';
import { parseParty, parseTalkgroup, wholeNumber } from '../sdrtrunk/identifiers';

export type Message = Record<string, unknown>;

/** One message's word of an emergency. */
export interface Sighting extends Partial<
  Pick<RadioAlarm, 'alias' | 'talkgroupName' | 'localTime' | 'system' | 'given' | 'alsoHeard'>
> {
  /** An `acknowledgement` is the system's answer to a press. */
  kind: 'alarm' | 'call' | 'acknowledgement';
  radio: string | null;
  talkgroup: string | null;
  /** Since 1970. */
  second: number | null;
  /** What the decoder knows the call by. The first goes into the press's key. */
  names?: string[];
  /** It tells of a call under way, whose talker by now may be someone answering. */
  continues?: boolean;
  /** A second site's copy, whose system has another name. */
  isCopy?: boolean;
  /** How long after a press the same radio's alarm is still that press. */
  repeatsWithin?: number;
  /** Set on a state that is sent over and over, of which only a change is a report. */
  isSnapshot?: boolean;
  /** What to put on the record, where the whole message would bury it. */
  raw?: string;
}

export const isMessage = (value: unknown): value is Message =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const messagesIn = (value: unknown): Message[] => [value].flat().filter(isMessage);

export const textOf = (value: unknown): string | null =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() || null : null;

/** Some feeds quote every value, and "false" is false. */
export const isFalse = (flag: unknown): boolean =>
  flag === false || /^(0+(\.0+)?|false|no|off)$/i.test(textOf(flag) ?? '');

const isBlank = (flag: unknown): boolean =>
  flag === undefined ||
  flag === null ||
  (typeof flag === 'string' && /^\s*(null|none)?\s*$/i.test(flag));

/** A decoder tells of routine calls too, so its flag must say something. Anything but false will do. */
export const isSet = (flag: unknown): boolean => !isBlank(flag) && !isFalse(flag);

export const radioOf = (value: unknown): string | null => parseParty(textOf(value) ?? '').radio;

export const talkgroupOf = (value: unknown): string | null => parseTalkgroup(textOf(value) ?? '');

export const numberOf = (value: unknown): number | null => wholeNumber(textOf(value) ?? '');

const LAST_SECOND = 1e10;

/** Epoch seconds, or the milliseconds that newer fields hold. */
export function secondOf(value: unknown): number | null {
  const number = Number(textOf(value));
  const second = number > LAST_SECOND ? number / 1000 : number;
  return second > 0 && second < LAST_SECOND ? second : null;
}

/** A time with no zone is taken in this machine's, as a feeder runs beside its receiver. */
export function secondOfTime(time: string | null | undefined): number | null {
  return /^\d{4}-\d\d-\d\dT\d\d:\d\d/.test(time ?? '') ? secondOf(Date.parse(time ?? '')) : null;
}

export const instantOf = (second: number | null): string | null =>
  second === null ? null : new Date(second * 1000).toISOString();

export function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
