import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from './fault';

/** Only the start decides, so that damage far into a log costs one row and not the whole file. */
const SAMPLE_SIZE = 1024;
const MAX_CONTROL_SHARE = 0.05;
const CTRL_Z = '\x1a';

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

  const decoded = new TextDecoder(encodingOf(bytes, start)).decode(bytes);
  const text = withoutCtrlZ(decoded.replace(/\r\r\n|\r\n?/g, '\n'));
  if (looksBinary(text)) throw new InputError([{ file, message: 'is binary, not text' }]);
  return text;
}

function encodingOf(bytes: Uint8Array, start: string): string {
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  return unmarkedUtf16(bytes) ?? (isUtf8(bytes) || isCutUtf8(bytes) ? 'utf-8' : 'windows-1252');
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

/** A file that is still being written can end part-way through a character. */
function isCutUtf8(bytes: Uint8Array): boolean {
  return [1, 2, 3].some((cut) => {
    const rest = bytes.subarray(0, -cut);
    return isUtf8(rest) && !isAscii(rest);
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
  return sample.includes('\0') || controls > sample.length * MAX_CONTROL_SHARE;
}
