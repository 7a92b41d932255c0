import { type Fault, showValue } from '#libs/input';
import { instantOf, secondOfTime } from '../messages/sighting';
import type { RadioAlarm, Reading } from '../radio-alarm';
import { groupIntoPresses } from './presses';
import { mayBeAlarm, type Report, reportOf } from './report';
import { findTable, type Line, linesOf, rowsOf } from './rows';

export const MAX_LOG_BYTES = 64 * 1024 * 1024;
const MAX_BAD_ROWS = 1000;
const VITAL_COLUMNS = ['FROM', 'TO', 'DETAILS'] as const;

/**
 * Finds the emergency-button presses in a `*_call_events.log`. A bad row is a fault and never
 * stops the reading; only text that is no such log at all is an InputError.
 */
export function readSdrTrunkLog(text: string, file: string): Reading {
  const table = findTable(text, file);
  const faults: Fault[] = VITAL_COLUMNS.filter((name) => !table.layout.columns.includes(name)).map(
    (name) => ({ file, line: table.line, message: `has no ${name} column, which alarms need` }),
  );
  const reports: Report[] = [];
  let [rows, badRows] = [0, 0];

  // Bad rows are slow to read. Past the limit, only those that could hold an alarm are worth it.
  function* linesWorthReading(): Generator<Line> {
    for (const line of linesOf(text)) {
      if (badRows <= MAX_BAD_ROWS || mayBeAlarm(line.raw)) yield line;
      else rows++;
    }
  }

  for (const row of rowsOf(linesWorthReading(), table.layout)) {
    const { line, damage } = row;
    const report = reportOf(row);
    if (line < table.line && !report) continue;
    rows++;
    if (damage && (report || ++badRows <= MAX_BAD_ROWS))
      faults.push({ file, line, message: damage });
    if (!report) continue;
    reports.push(report);
    for (const problem of report.problems) faults.push({ file, line, ...problem });
  }

  if (badRows > MAX_BAD_ROWS) {
    const message = `has more than ${MAX_BAD_ROWS} bad rows; the rest are listed only if alarms`;
    faults.push({ file, message });
  }
  const unsure = reports.find(({ time }) => time?.ambiguous);
  if (unsure) {
    const message = `was read month first, as ${showValue(unsure.timeText)}; to be sure, write dates year first`;
    faults.push({ file, line: unsure.line, field: 'TIMESTAMP', message });
  }
  return { alarms: alarmsOf(reports).map(({ alarm }) => alarm), faults, rows };
}

export const alarmsOf = (all: Report[]) =>
  [...groupIntoPresses(all)].map(([key, reports]) => ({ alarm: toAlarm(key, reports), reports }));

function toAlarm(key: string, reports: [Report, ...Report[]]): RadioAlarm {
  const first = <T>(pick: (report: Report) => T | null | undefined) =>
    reports.map(pick).find((value) => value !== null && value !== undefined) ?? null;
  const local = first(({ party }) => (party.address === party.radio ? party.radio : null));
  const radio = local ?? first(({ party }) => party.radio);
  const fullId = local === null ? first(({ party }) => party.address) : null;
  const isCertain = reports.some(({ certain, party }) => certain && party.radio !== null);
  const times = reports
    .filter(({ kind }, index) => index === 0 || kind !== 'acknowledgement')
    .flatMap(({ time }) => instantOf(secondOfTime(time?.localTime)) ?? []);
  return {
    key,
    radio,
    identity: radio === null ? 'unknown' : isCertain ? 'certain' : 'probable',
    home: first(({ party }) => party.home),
    ...(fullId !== null && { fullId }),
    alias: first(({ party }) => party.alias),
    talkgroup: first(({ talkgroup }) => talkgroup),
    talkgroupName: first(({ talkgroupName }) => talkgroupName),
    localTime: first(({ time }) => time?.localTime),
    at: times[0] ?? null,
    lastAt: times.toSorted().at(-1) ?? null,
    system: null,
    line: reports[0].line,
    reports: reports.map(({ raw }) => raw),
  };
}
