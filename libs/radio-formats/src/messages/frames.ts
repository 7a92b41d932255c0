import { isMessage, tryJson } from './sighting';

/** The MQTT plugin's audio messages hold a whole recording. */
export const MAX_MESSAGE_LENGTH = 16 * 1024 * 1024;
export const MAX_DEPTH = 32;

/** A JSON object, which may be damaged, or a line that holds none. */
export interface Frame {
  kind: 'object' | 'text';
  line: number;
  text: string;
  tooDeep?: boolean;
}

const OBJECT_START = /\{\s*(?:["}]|$)/g;
const TOP_LEVEL_KEYS = ['type', 'json_type', 'short_name', 'topic', 'radio'];

/**
 * Finds the objects in text that comes a line at a time: one a line, laid out over many, in a list,
 * or after a topic or a log's prefix. It only finds their ends, and leaves parsing to JSON.parse.
 * An object that was cut short never swallows the next.
 */
export class Framer {
  private open?: { line: number; parts: string[]; length: number; tooDeep: boolean };
  private brackets: string[] = [];
  private last = '';

  get isMidway(): boolean {
    return this.open !== undefined;
  }

  *push(text: string, line: number): Generator<Frame> {
    if (this.open && this.beginsAnew(text)) yield* this.flush();
    for (let at = 0; at < text.length;) {
      if (!this.open) {
        OBJECT_START.lastIndex = at;
        const start = OBJECT_START.exec(text)?.index;
        if (start === undefined) {
          if (at === 0 && /[^\s,[\]]/.test(text)) yield { kind: 'text', line, text };
          return;
        }
        this.open = { line, parts: [], length: 0, tooDeep: false };
        at = start;
      }
      const { end, inString } = this.scan(text, at);
      this.open.parts.push(text.slice(at, end));
      this.open.length += end - at;
      const isCut = inString && this.open.line === line;
      if (this.brackets.length === 0 || isCut || this.open.length > MAX_MESSAGE_LENGTH) {
        yield* this.flush();
      }
      at = end;
    }
  }

  *flush(): Generator<Frame> {
    if (!this.open) return;
    const { line, parts, tooDeep } = this.open;
    [this.open, this.brackets, this.last] = [undefined, [], ''];
    yield { kind: 'object', line, text: parts.join('\n'), tooDeep };
  }

  private scan(text: string, from: number): { end: number; inString: boolean } {
    let inString = false;
    for (let at = from; at < text.length; at++) {
      const char = text.charAt(at);
      if (char === '"') inString = !inString;
      if (inString) {
        if (char === '\\') at++;
        continue;
      }
      if (char > ' ') this.last = char;
      if (char === '{' || char === '[') {
        if (this.brackets.push(char) > MAX_DEPTH && this.open) this.open.tooDeep = true;
      } else if (char === '}' || char === ']') {
        this.brackets.pop();
        if (this.brackets.length === 0) return { end: at + 1, inString };
      }
    }
    return { end: text.length, inString };
  }

  /** Whether a line cannot be the rest of the object that is open. */
  private beginsAnew(text: string): boolean {
    if (/^\d\d\/\d\d\/\d\d /.test(text)) return true;
    const prefix = /^[^"{]*(?=\{)/.exec(text)?.[0];
    if (prefix === undefined) return false;
    if (/[^\s,[\]}]/.test(prefix)) return true;
    const inList = this.brackets.at(-1) === '[';
    if (!inList && this.last !== ':') return true;
    const whole = tryJson(text.replace(/,\s*$/, ''));
    return isMessage(whole) && prefix === '' && TOP_LEVEL_KEYS.some((key) => key in whole);
  }
}
