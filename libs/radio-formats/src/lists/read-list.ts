import { assumesCodePage, decodeText, Pace, showValue, tooLarge } from '#libs/input';
import { Collector } from './collector';
import { delimiterOf, splitRows } from './delimited';
import { LIST_LIMITS, type ListOptions, type ReadList, unreadable } from './list';
import { readPlaylist } from './playlist';
import { Table } from './table';
import { readWorkbook } from './workbook';

/** Leaves room for a blank line after every row, and for comments. */
const MAX_LINES = LIST_LIMITS.rows * 2 + 1000;

function refuseIfTooLong(text: string, options: ListOptions): void {
  let [lines, filled] = [0, 0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    if (text[at - 1] !== '\n') filled += 1;
    if ((lines += 1) > MAX_LINES || filled > LIST_LIMITS.rows + 1000) {
      throw unreadable(options, `has more than the limit of ${LIST_LIMITS.rows} rows`);
    }
  }
}

async function readDelimited(text: string, into: Collector): Promise<string> {
  refuseIfTooLong(text, into.options);
  const delimiter = delimiterOf(text);
  const [table, pace] = [new Table(into), new Pace()];
  for (const row of splitRows(text, delimiter)) {
    table.push(row);
    if (!pace.isDue()) continue;
    into.options.onProgress?.(row.end / text.length);
    await pace.rest();
  }
  table.end();
  return table.format ?? (delimiter === '\t' ? 'TSV' : 'CSV');
}

/**
 * Reads a list of radios or talkgroups in any format that we know, sharing the event loop as it
 * goes. A bad row is a fault in the result; a file that cannot be read at all is an InputError.
 */
export async function readList(bytes: Uint8Array, options: ListOptions): Promise<ReadList> {
  if (bytes.length > LIST_LIMITS.bytes) throw tooLarge(options.file ?? 'file', LIST_LIMITS.bytes);
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === 'PK\x03\x04') return readWorkbook(bytes, options);
  if (start === '\xd0\xcf\x11\xe0') {
    throw unreadable(options, 'is an old or password-protected workbook; save it as XLSX or CSV');
  }
  const text = decodeText(bytes, options.file);
  const into = new Collector(options);
  if (/^\s*(\{\s*"|\[\s*[{"])/.test(text)) throw unreadable(options, 'is JSON, not a list');
  const isXml = /^\s*<[?!a-z]/i.test(text);
  if (isXml) await readPlaylist(text, into);
  const list = into.finish(isXml ? 'SDRTrunk playlist' : await readDelimited(text, into));
  const guessed =
    assumesCodePage(bytes) && list.rows.find(({ entry }) => /[^ -~]/.test(entry.name));
  if (guessed) {
    const example = `row ${guessed.row} reads ${showValue(guessed.entry.name)}`;
    list.notes.push(`it is not UTF-8, so was taken for Windows-1252: ${example}`);
  }
  return list;
}
