import type { LineReader, RadioAlarm, Reading } from '../radio-alarm';
import type { Layout } from './layout';
import { alarmsOf } from './read-log';
import { type Report, reportOf } from './report';
import { linesOf, rowsOf } from './rows';

/** Bounds the memory of a feeder that runs for years. */
const MAX_REPORTS = 5000;

/** The emergency rows of all of a feed's logs: a press and its echo may be in different files. */
export class RecentReports {
  private reports: Report[] = [];

  /** The presses that these reports belong to, as they now stand. */
  add(fresh: Report[]): RadioAlarm[] {
    if (fresh.length === 0) return [];
    const all = this.reports.concat(fresh);
    const isFresh = new Set(fresh);
    const presses = alarmsOf(all);
    // Whole presses are forgotten, since what is left of one would take a new key.
    const isRecent = new Set(all.slice(-MAX_REPORTS));
    const kept = presses.filter(({ reports }) => reports.some((each) => isRecent.has(each)));
    const isKept = new Set(kept.flatMap(({ reports }) => reports));
    this.reports = all.filter((each) => isKept.has(each));
    return presses
      .filter(({ reports }) => reports.some((each) => isFresh.has(each)))
      .map(({ alarm }) => alarm);
  }
}

/** Reads one SDRTrunk log as it grows. */
export class RowReader implements LineReader {
  readonly isMidway = false;

  constructor(
    private readonly file: string,
    private layout: Layout,
    private readonly recent: RecentReports,
  ) {}

  push(lines: string[], firstLine: number): Reading {
    const { file } = this;
    const faults: Reading['faults'] = [];
    const reports: Report[] = [];
    let rows = 0;
    for (const row of rowsOf(linesOf(lines.join('\n')), this.layout)) {
      const line = row.line + firstLine - 1;
      const report = reportOf({ ...row, line });
      this.layout = row.layout;
      rows++;
      if (row.damage) faults.push({ file, line, message: row.damage });
      for (const problem of report?.problems ?? []) faults.push({ file, line, ...problem });
      if (report) reports.push(report);
    }
    return { alarms: this.recent.add(reports), faults, rows };
  }

  flush(): Reading {
    return { alarms: [], faults: [], rows: 0 };
  }
}

/** A report without what changes as a call merely goes on: SDRTrunk's DURATION_MS. */
export const gistOf = (report: string): string =>
  report.replace(/^("\d{4}(?::\d\d){5}"),"\d*"/, '$1');
