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
  alias: string | null;
  talkgroup: string | null;
  talkgroupName: string | null;
  /** `YYYY-MM-DDTHH:mm:ss` on the receiver's clock, with no zone. */
  localTime: string | null;
  /** The line of the first report. */
  line: number;
  /** The raw rows, in the file's order. */
  reports: string[];
}
