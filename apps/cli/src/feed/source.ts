import { decodeText, InputError } from '#libs/input';
import { type LiveFeed, MAX_MESSAGE_LENGTH } from '#libs/radio-formats';
import type { Desk } from './desk';

/** Somewhere that a followed feed comes from. */
export interface Source {
  /** Resolves when it is stopped, or has no more to give. */
  run(stop: AbortSignal): Promise<void>;
  /** Why it cannot hear its receiver, if it cannot. */
  trouble(): string | undefined;
}

export interface Wiring {
  feed: LiveFeed;
  desk: Desk;
  /** Called whenever the receiver writes anything at all. */
  heard: () => void;
}

/** How long the rest of a line or of a message is waited for. */
export const MIDWAY_MS = 5000;
const LF = 0x0a;

/** How many of these bytes are whole lines. A line that never ends is cut at the limit. */
export function wholeLines(bytes: Buffer): number {
  const end = bytes.lastIndexOf(LF) + 1;
  if (end === 0) return bytes.length >= MAX_MESSAGE_LENGTH ? bytes.length : 0;
  const isUtf16le = end % 2 === 1 && bytes[end] === 0 && bytes[end - 2] === 0;
  return isUtf16le ? end + 1 : end;
}

export function linesIn(bytes: Buffer): string[] {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A crash can leave a run of zeros in a log, and the rows after it still count.
    text = bytes.toString().replace(/[\0\r]/g, '');
  }
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

/** Whether a line with no line end is complete, or worth reading as it is after so long. */
export function isWorthReading(rest: Buffer, unchangedMs: number): boolean {
  const text = rest.toString().trim();
  if (unchangedMs >= MIDWAY_MS) return /emergency|MDC1200|"radio"|[}\]]$/i.test(text);
  const count = (char: string) => text.split(char).length - 1;
  return /^[\s}\]]+$/.test(text) || (/}\s*]?$/.test(text) && count('{') === count('}'));
}
