// All that the checker is given. It is plain JSON, and every time in it is in milliseconds since 1970.

/** One request. Its status is 0 if no answer came. */
export interface Attempt {
  sentAt: number;
  answeredAt: number;
  status: number;
  activationId?: string;
}

/** What a client did about one alarm, and what it was told. */
export interface Alarm {
  /** Its Idempotency-Key, which its body also carries, so that events can be traced to it. */
  key: string;
  kind: 'silent' | 'cleared' | 'wrong-reply' | 'spoken';
  jurisdiction: string;
  attempts: Attempt[];
  /** The answer to the dispatcher's record of the crew's reply. */
  reply?: { status: number; phase?: string };
  /** The status with which a neighbour's request to read it was answered. */
  neighbourGot?: number;
}

/** A timeline entry, as one jurisdiction's subscriber received it. */
export interface Shown {
  at: number;
  jurisdiction: string;
  type: string;
  activationId?: string;
}

/** A heartbeat on a console's stream, or a refusal to open it. */
export interface ConsoleNews {
  at: number;
  troubles?: string[];
  databaseDown?: boolean;
}

export interface Fault {
  kind: string;
  /** The service concerned, if there is one. */
  target?: string;
  from: number;
  to: number;
  /** What was observed of the fault itself, which differs by kind. */
  observed: Record<string, unknown>;
}

/** A row of a service's own log, with the few fields of its data that the checks read. */
export interface EventRow {
  service: string;
  position: number;
  stream: string;
  type: string;
  time: number;
  recordedAt: number;
  alarm?: string;
  activationId?: string;
  clock?: string;
  dueAt?: number;
  lateMs?: number;
}

export interface Evidence {
  /** From a press to distress, if nobody answers. */
  silenceMs: number;
  alarms: Alarm[];
  shown: Shown[];
  console: ConsoleNews[];
  faults: Fault[];
  /** When another connection first saw the requests' log reach each position: proof of a commit. */
  sightings: { at: number; position: number }[];
  /** Each service's in order of position, as read at `readAt`, after the rebuild. */
  events: EventRow[];
  readAt: number;
  /** A digest of each timeline's rows. */
  timelines: { before: Record<string, string>; after: Record<string, string> };
  rebuild: { status: number; output: string; tablesReplaced: boolean };
  verdict: { verified: boolean; findings: { detail: string }[] };
  /** What was still wrong once every fault had been over for a while. */
  unhealed: string[];
  /** Services that ended with an error, which no fault asks of them. */
  crashes: string[];
}

export interface Finding {
  check: string;
  /** The key of the alarm concerned, if there is one. */
  alarm?: string;
  detail: string;
}
