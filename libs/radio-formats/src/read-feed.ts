import { InputError } from '#libs/input';
import { Gatherer } from './messages/gather';
import { MessageReader } from './messages/message-reader';
import type { FeedFormat, LineReader, Origin, Reading } from './radio-alarm';
import { layoutOf } from './sdrtrunk/layout';
import { readSdrTrunkLog } from './sdrtrunk/read-log';
import { RecentReports, RowReader } from './sdrtrunk/row-reader';

const MAX_TITLE_LINES = 200;
const MAX_FAULTS = 1000;

const layoutIn = (lines: string[]) =>
  lines
    .slice(0, MAX_TITLE_LINES)
    .filter((line) => !/^\s*[[{]/.test(line))
    .map(layoutOf)
    .find(Boolean);

const together = (first: Reading, second: Reading): Reading => ({
  alarms: [...new Set([...first.alarms, ...second.alarms])],
  faults: [...first.faults, ...second.faults],
  rows: first.rows + second.rows,
});

/**
 * Finds the presses in a whole file of any format. A bad row is a fault and never stops the
 * reading; only text with nothing of any feed in it is an InputError.
 */
export function readFeed(text: string, origin: Origin, format?: FeedFormat): Reading {
  const { file } = origin;
  const lines = text.split('\n');
  const isSdrTrunk = format ? format === 'sdrtrunk' : layoutIn(lines) !== undefined;
  if (isSdrTrunk) return readSdrTrunkLog(text, file);

  const reader = new MessageReader(origin, new Gatherer(), format);
  const { alarms, faults, rows } = together(reader.push(lines, 1), reader.flush());
  if (!reader.recognised && alarms.length === 0 && !/^\s*\[\s*\]\s*$/.test(text)) {
    const known = format ?? 'SDRTrunk, trunk-recorder, OP25, MDC1200 or plain JSON';
    const message = text.trim() ? `is not a radio feed (${known})` : 'is empty';
    throw new InputError([{ file, message }, ...faults.slice(0, 1)]);
  }
  const more = { file, message: `has more than ${MAX_FAULTS} faults; the rest are not listed` };
  return {
    alarms,
    rows,
    faults: faults.length > MAX_FAULTS ? [...faults.slice(0, MAX_FAULTS), more] : faults,
  };
}

/** A feed that is followed. All its files and streams share one memory of recent presses. */
export class LiveFeed {
  private readonly gatherer = new Gatherer();
  private readonly recent = new RecentReports();

  constructor(private readonly format?: FeedFormat) {}

  /** A reader for one file or stream, which takes it for SDRTrunk's from the first line that is. */
  reader(origin: Origin): LineReader {
    const { format, recent } = this;
    const messages = new MessageReader(origin, this.gatherer, format);
    const mayBeRows = () => (format ? format === 'sdrtrunk' : !messages.recognised);
    let current: LineReader = messages;
    return {
      get isMidway() {
        return current.isMidway;
      },
      push(lines, firstLine) {
        const layout = current === messages && mayBeRows() ? layoutIn(lines) : undefined;
        if (layout) current = new RowReader(origin.file, layout, recent);
        return current.push(lines, firstLine);
      },
      flush: () => current.flush(),
    };
  }
}
