import type { FeedFormat, LineReader, Origin, Reading } from '../radio-alarm';
import { type Frame, Framer, MAX_DEPTH } from './frames';
import type { Gatherer } from './gather';
import { readMdc1200 } from './mdc1200';
import { Op25Status, readSmartNetLine } from './op25';
import { fieldsIn, isSurelyPlain, looksPlain, readPlain, salvage } from './plain';
import { isMessage, isSet, type Message, type Sighting, tryJson } from './sighting';
import { readCallJson, readStatusMessage } from './trunk-recorder';

/** How OP25 and trunk-recorder begin the lines of their logs, most of which concern no feed. */
const LOG_LINE = /^\s*(\d\d\/\d\d\/\d\d \d\d:\d\d:\d\d|\[\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)/;

/** `mosquitto_sub -F %j` and the like save each message inside a record of its own. */
function unwrap(message: Message): Message {
  const { topic, payload } = message;
  const inner = typeof payload === 'string' ? tryJson(payload) : payload;
  return topic !== undefined && isMessage(inner) ? inner : message;
}

/** Reads every format but SDRTrunk's. Each message is recognised by itself, so they may be mixed. */
export class MessageReader implements LineReader {
  /** Whether anything so far was of a known format. */
  recognised = false;
  private readonly framer = new Framer();
  private readonly op25 = new Op25Status();

  constructor(
    private readonly origin: Origin,
    private readonly gatherer: Gatherer,
    private readonly format?: FeedFormat,
  ) {}

  get isMidway(): boolean {
    return this.framer.isMidway;
  }

  push(lines: string[], firstLine: number): Reading {
    return this.read(
      lines.flatMap((text, index) => [...this.framer.push(text, firstLine + index)]),
    );
  }

  flush(): Reading {
    return this.read([...this.framer.flush()]);
  }

  private read(frames: Frame[]): Reading {
    const alarms = new Set<Reading['alarms'][number]>();
    const faults: Reading['faults'] = [];
    const { file, salt } = this.origin;
    for (const frame of frames) {
      const { line, text: raw } = frame;
      const place = `${salt}/${line}`;
      const complain = (message: string) => void faults.push({ file, line, message });
      const seen =
        frame.kind === 'text'
          ? this.readText(raw, complain)
          : this.readObject(frame, place, complain);
      for (const sighting of seen) {
        const alarm = this.gatherer.add(sighting, { file, line, raw, place });
        if (alarm) alarms.add(alarm);
        else
          complain(
            `acknowledges an alarm that was not heard, of radio ${sighting.radio ?? 'unknown'}`,
          );
      }
    }
    return { alarms: [...alarms], faults, rows: frames.length };
  }

  private readText(text: string, complain: (why: string) => void): Sighting[] {
    const alarm = readSmartNetLine(text);
    if (alarm || LOG_LINE.test(text)) this.recognised = true;
    else if (!/^\s*(#|```)/.test(text)) complain('is neither JSON nor a line of a known log');
    return alarm ? [alarm] : [];
  }

  private readObject(frame: Frame, place: string, complain: (why: string) => void): Sighting[] {
    const parsed = frame.tooDeep ? undefined : tryJson(frame.text);
    const known = isMessage(parsed) ? this.readMessage(unwrap(parsed), place, complain) : undefined;
    if (known) {
      this.recognised = true;
      return known;
    }
    const fields = parsed ? {} : fieldsIn(frame.text);
    const isPlain = isSurelyPlain(fields) && !isSet(fields.emergency);
    const kept =
      readMdc1200(fields, () => undefined) ?? (isPlain ? readPlain(fields) : salvage(frame.text));
    const damage = frame.tooDeep ? `is nested more than ${MAX_DEPTH} deep` : 'is not valid JSON';
    const why = parsed ? `is not a message of ${this.format ?? 'any known feed'}` : damage;
    complain(kept.length > 0 ? `${why}; its emergency is kept as far as it can be read` : why);
    return kept;
  }

  private readMessage(message: Message, place: string, complain: (why: string) => void) {
    if (this.format === 'json') return readPlain(message);
    const isPlain = isSurelyPlain(message);
    const readers: [FeedFormat, () => Sighting[] | undefined][] = [
      ['op25', () => this.op25.read(message, place)],
      ['mdc1200', () => readMdc1200(message, complain)],
      ['mqtt', () => (isPlain ? undefined : readStatusMessage(message))],
      ['trunk-recorder', () => (isPlain ? undefined : readCallJson(message))],
      ['json', () => (looksPlain(message) ? readPlain(message) : undefined)],
    ];
    for (const [format, read] of readers) {
      const seen = format === (this.format ?? format) ? read() : undefined;
      if (seen) return seen;
    }
    return undefined;
  }
}
