import { isUtf8 } from 'node:buffer';
import { InputError } from './fault';

/** A share of the start decides, so that damage to a log costs one row and not the whole file. */
const SAMPLE_SIZE = 1024;
const MAX_CONTROL_SHARE = 0.05;
const CTRL_Z = '\x1a';

const UTF16_MARKS: Record<string, string> = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' };

const BINARY_SIGNATURES: [signature: string, what: string][] = [
  ['PK\x03\x04', 'a zip archive or an Office document'],
  ['\xd0\xcf\x11\xe0', 'an Office document'],
  ['\x1f\x8b', 'a gzip archive'],
  ['%PDF-', 'a PDF document'],
];

/**
 * The one place where input becomes text: UTF-8 or UTF-16, with or without a byte-order mark, else
 * Windows-1252. Lines end in LF. Binary content is an InputError, which names `file` if given.
 */
export function decodeText(bytes: Uint8Array, file?: string): string {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const known = BINARY_SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) throw new InputError([{ file, message: `is ${known[1]}, not text` }]);

  const decoded = decode(bytes, start);
  const text = withoutCtrlZ(decoded.replace(/\r\r\n|\r\n?/g, '\n'));
  if (looksBinary(text)) throw new InputError([{ file, message: 'is binary, not text' }]);
  return text;
}

/** Whether `decodeText` has to assume Windows-1252, which nothing in a file can confirm. */
export const assumesCodePage = (bytes: Uint8Array): boolean =>
  !isUtf8(bytes) &&
  !UTF16_MARKS[String.fromCharCode(...bytes.subarray(0, 2))] &&
  !unmarkedUtf16(bytes);

function decode(bytes: Uint8Array, start: string): string {
  if (start.startsWith('\xef\xbb\xbf')) return decodeEightBit(bytes.subarray(3));
  const utf16 = UTF16_MARKS[start.slice(0, 2)] ?? unmarkedUtf16(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : decodeEightBit(bytes);
}

/** Our formats are mostly ASCII, which in UTF-16 leaves every other byte zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const zeros = (parity: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd, half] = [zeros(0), zeros(1), sample.length / 4];
  if (odd > half && even < odd / 10) return 'utf-16le';
  if (even > half && odd < even / 10) return 'utf-16be';
  return undefined;
}

/**
 * One letter pasted from an old editor, or a log cut inside a character, must not turn every other
 * accent in a UTF-8 file to nonsense. So the runs of non-ASCII bytes vote.
 */
function decodeEightBit(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  const legacy = new TextDecoder('windows-1252');
  const raw = Buffer.from(bytes).toString('latin1');
  const runs = /[\x80-\xff]+/g;
  let lead = 0;
  for (const [run] of raw.matchAll(runs)) lead += isUtf8(Buffer.from(run, 'latin1')) ? 1 : -1;
  if (lead < 0) return legacy.decode(bytes);
  return raw.replace(runs, (run) => {
    const part = Buffer.from(run, 'latin1');
    return isUtf8(part) ? part.toString() : legacy.decode(part);
  });
}

function withoutCtrlZ(text: string): string {
  const trimmed = text.trimEnd();
  let end = trimmed.length;
  while (trimmed[end - 1] === CTRL_Z) end--;
  return end < trimmed.length ? text.slice(0, end) : text;
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  const controls = sample.match(/[^\P{Cc}\t\n\f]/gu)?.length ?? 0;
  return controls > sample.length * MAX_CONTROL_SHARE;
}
