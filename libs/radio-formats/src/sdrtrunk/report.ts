import { showValue } from '#libs/input';
import { tidyCell } from './cells';
import {
  NOBODY,
  parseParty,
  parseTalkgroup,
  type Party,
  splitTarget,
  wholeNumber,
} from './identifiers';
import { type Column, type Fields, fieldsOf, PROTOCOLS } from './layout';
import type { Row } from './rows';
import { parseTimestamp, type Timestamp } from './timestamp';

/** `alarm` is the button's own message. The others only show that a button was pressed. */
export type ReportKind = 'alarm' | 'acknowledgement' | 'call';

/** One row that tells of an emergency. */
export interface Report {
  line: number;
  raw: string;
  kind: ReportKind;
  /** Radio and talkgroup numbers mean something only within a protocol. */
  protocol: string;
  party: Party;
  certain: boolean;
  talkgroup: string | null;
  talkgroupName: string | null;
  time: Timestamp | null;
  timeText: string;
  eventId: number | null;
  /** Frequency and timeslot. */
  carrier: string;
  hasDuration: boolean;
  problems: { field: Column; message: string }[];
}

const CALLS_TO_A_RADIO = /UNIT TO UNIT|TELEPHONE|ALERT|DATA/i;
/** The decoder's own phrases, which no talkgroup's name is likely to contain. */
const ALARM_DETAILS =
  /EMERGENCY ALARM (ACTIVATION|REQUEST)|^EMERGENCY ALARM$|\*\*EMERGENCY\*\*|PRI\d+ EMERGENCY\b/;

/** A cheap test that spares most rows any further work. It never decides that a row is an alarm. */
export function mayBeAlarm(raw: string): boolean {
  return /emergency/i.test(raw);
}

export function reportOf(row: Row): Report | undefined {
  if (!mayBeAlarm(row.raw)) return undefined;
  const fields = fieldsOf(row.cells, row.layout);
  const kind = kindOf(fields);
  if (kind) return describe(row, kind, fields, presser(row, kind, fields));
  if (!isDisplacedAlarm(row)) return undefined;

  // The cells are not under their headings, so none of them can be taken for the radio.
  const unplaced = { ...fields, TO: '', EVENT_ID: '', DURATION_MS: '' };
  const report = describe(row, 'alarm', unplaced, NOBODY);
  const message = 'is out of place, so this emergency is kept without its radio or talkgroup';
  return { ...report, problems: [{ field: 'EVENT', message }] };
}

function kindOf({ EVENT, DETAILS }: Fields): ReportKind | undefined {
  const [event, details] = [EVENT.toUpperCase(), DETAILS.toUpperCase()];
  if (event === 'EMERGENCY') return 'alarm';
  if (details.includes('EMERGENCY ALARM')) {
    if (event === 'REQUEST') return 'alarm';
    if (event === 'RESPONSE' || event === 'ACKNOWLEDGE') return 'acknowledgement';
  }
  return /\bCALL\b/.test(event) && /(?<!NON[- ])\bEMERGENCY\b/.test(details) ? 'call' : undefined;
}

function isDisplacedAlarm({ cells, layout, damage }: Row): boolean {
  const filled = cells.map((cell) => tidyCell(cell)).filter(Boolean);
  const event = layout.columns.indexOf('EVENT');
  const isShort = cells.length < layout.columns.length;
  if (isShort && filled.length > 3 && cells.slice(0, event).includes('EMERGENCY')) return true;

  // A sound row with an event's name in its place has been judged already.
  const name = tidyCell(cells[event]);
  if (filled.length < 2 || (!damage && /^[A-Z]/i.test(name) && !PROTOCOLS.test(name))) return false;
  return filled.some((cell) => ALARM_DETAILS.test(cell) && !/^\[|\)$/.test(cell));
}

function presser({ cells, layout, damage }: Row, kind: ReportKind, fields: Fields): Party {
  if (kind === 'acknowledgement') {
    const { id, name } = splitTarget(fields.TO);
    return { ...parseParty(id), alias: name };
  }
  // A row that stops inside FROM holds the start of an ID, which is some other radio's.
  const isCut = damage !== undefined && layout.columns[cells.length - 1] === 'FROM';
  return isCut && fields.FROM ? { ...NOBODY, ruined: true } : parseParty(fields.FROM);
}

function describe(row: Row, kind: ReportKind, fields: Fields, party: Party): Report {
  const toRadio = kind === 'acknowledgement' || CALLS_TO_A_RADIO.test(fields.EVENT);
  const target = splitTarget(toRadio ? '' : fields.TO);
  const time = parseTimestamp(fields.TIMESTAMP);
  // Both phases of P25 share their numbers.
  const protocol = fields.PROTOCOL.toUpperCase().replace(/^(APCO|P25).*/, 'P25');

  const problems: Report['problems'] = [];
  const unreadable = (field: Column, what: string) => {
    const message = `${showValue(fields[field])} is not ${what}; the alarm is kept without one`;
    problems.push({ field, message });
  };
  if (!time) unreadable('TIMESTAMP', 'a date and time to the second');
  if (party.ruined) unreadable(kind === 'acknowledgement' ? 'TO' : 'FROM', 'a complete radio ID');
  if (parseParty(target.id).ruined) unreadable('TO', 'a complete talkgroup ID');

  return {
    line: row.line,
    raw: row.raw,
    kind,
    protocol,
    party,
    // A caller may only be answering, and SDRTrunk does not check an MDC-1200 message's CRC.
    certain: kind === 'alarm' && !protocol.startsWith('MDC'),
    talkgroup: parseTalkgroup(target.id),
    talkgroupName: target.name,
    time,
    timeText: time?.localTime ?? fields.TIMESTAMP,
    eventId: wholeNumber(fields.EVENT_ID),
    carrier: `${parseFloat(fields.FREQUENCY.replace(',', '.'))} ${fields.TIMESLOT}`,
    hasDuration: fields.DURATION_MS !== '',
    problems,
  };
}
