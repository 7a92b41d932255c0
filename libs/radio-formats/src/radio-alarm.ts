import type { Fault } from '#libs/input';

export const FEED_FORMATS = [
  'sdrtrunk',
  'trunk-recorder',
  'mqtt',
  'op25',
  'mdc1200',
  'json',
] as const;
export type FeedFormat = (typeof FEED_FORMATS)[number];

export const MAX_REPORT_LENGTH = 1000;

/** A P25 radio's full identity, in decimal. */
export interface HomeIdentity {
  wacn: string;
  system: string;
  radio: string;
}

/** One press of an emergency button, however many times it was reported. */
export interface RadioAlarm {
  /** The same when the log is read again, has grown, or was saved differently. */
  key: string;
  /** Decimal and unpadded. For a visitor: its local ID if it has one, else its ID at home. */
  radio: string | null;
  identity: 'certain' | 'probable' | 'unknown';
  /** Set when the log gives the full identity. A visitor can share a number with a local radio. */
  home: HomeIdentity | null;
  /** `wacn.system.id`, set for a visitor with no local ID, which could pass for a local radio. */
  fullId?: string;
  /** Other radios that talked on the call. A call can keep the ID of the talker before the press. */
  alsoHeard?: string[];
  alias: string | null;
  talkgroup: string | null;
  talkgroupName: string | null;
  /** `YYYY-MM-DDTHH:mm:ss` on the receiver's clock, with no zone. */
  localTime: string | null;
  /** When it was first and last reported pressed. A local time is taken in this machine's zone. */
  at: string | null;
  lastAt: string | null;
  /** The decoder's own name for the radio system. */
  system: string | null;
  /** Set for plain JSON, whose `radio` is as it was written: the fields that no decoder has. */
  given?: { base?: 'decimal' | 'hex'; device?: 'mdc'; ecc?: string; reportedAt?: string };
  /** The line of the first report. */
  line: number;
  /** The raw rows, in the file's order. */
  reports: string[];
}

export interface Reading {
  alarms: RadioAlarm[];
  faults: Fault[];
  /** Rows of every kind, good or bad, but not titles, headers or blank lines. */
  rows: number;
}

export interface Origin {
  file: string;
  /** Goes into the key of a press that has no time, to tell it from its like in another capture. */
  salt: string;
}

/** Reads text as it comes. Each reading has the presses that its lines touched, as they now stand. */
export interface LineReader {
  /** It holds the start of a message. */
  readonly isMidway: boolean;
  push(lines: string[], firstLine: number): Reading;
  /** Gives up waiting for the rest of a message. */
  flush(): Reading;
}
