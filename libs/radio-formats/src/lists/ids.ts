import type { ListEntry } from '#libs/contracts';
import type { Base } from './list';

export type Target = Pick<ListEntry, 'id' | 'wacn' | 'system' | 'pattern' | 'range'>;
export interface BadId {
  why: string;
  looksHex?: boolean;
}

/** D-Star's, as DSDPlus writes them, are the longest. */
const MAX_ID = 2 ** 32 - 1;

const SCIENTIFIC = /^(\d)(?:[.,](\d+)e\+?|e\+)(\d+)$/i;
const GROUPED = /^[1-9]\d{0,2}(?:(?:[,'’\s]\d{3})+(?:\.0+)?|(?:\.\d{3}){2,})$/;
const FULL_ID = /^(?:ISSI |(?=\d{5}))(\d{1,7})\.(\d{1,4})\.(\d{1,8})$/i;
const RANGE = /^(\d+)\s*(?:-|–|to)\s*(\d+)$/i;
const PATTERN = /^\/.+\/$|^(?=.*[[(.*+?^$|\\{])(?:[\d[\](){}|.*+?^$,:=!<-]|\\.)+$/;

/** Spreadsheets keep leading zeros as `'0410` or `="0410"`. */
const unwrapped = (cell: string) => cell.replace(/^'|^="(.*)"$/, '$1');

function numbered(number: number): Target | BadId {
  return number <= MAX_ID ? { id: String(number) } : { why: `is above the highest ID, ${MAX_ID}` };
}

function readDecimal(text: string): Target | BadId | undefined {
  if (GROUPED.test(text)) return numbered(Number(text.replace(/\.0{1,2}$|\D/g, '')));
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(text)) {
    return { why: 'may be a fraction or have a thousands separator; write the digits alone' };
  }
  if (/^\d+[.,]0+$/.test(text)) return numbered(parseInt(text, 10));
  const [, from, to] = RANGE.exec(text) ?? [];
  if (!from || !to) return undefined;
  if (Number(from) > Number(to)) return { why: 'must go from the lower ID to the higher' };
  return Number(to) > MAX_ID ? numbered(Number(to)) : { range: [Number(from), Number(to)] };
}

/** An ID, a range or a pattern, however it was padded or formatted. */
export function readId(cell: string, base: Base | undefined): Target | BadId {
  if (base !== 'hex' && /^\d+$/.test(cell)) return numbered(Number(cell));
  const text = unwrapped(cell.normalize('NFKC')).trim();
  const [, wacn, system, id] = FULL_ID.exec(text) ?? [];
  if (id) return { id: String(Number(id)), wacn: Number(wacn), system: Number(system) };
  if (/^0x[\da-f]+$/i.test(text)) return numbered(Number(text));
  const [, whole, fraction = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  if (whole) {
    // Only with every digit there is it certain that nothing was rounded away.
    if (base !== 'hex' && fraction.length === Number(exponent) && !fraction.endsWith('0')) {
      return numbered(Number(whole + fraction));
    }
    return {
      why: "is a spreadsheet's scientific notation, which loses digits; format the column as text and enter the ID again",
    };
  }
  if (base === 'hex') {
    if (/^[\da-f]+(\.0{1,2})?$/i.test(text)) return numbered(parseInt(text, 16));
  } else {
    const found = /^\d+$/.test(text) ? numbered(Number(text)) : readDecimal(text);
    if (found) return found;
    if (!base && /^[\da-f]{1,8}$/i.test(text)) {
      const why = 'looks hexadecimal, and the file does not say whether its IDs are hex or decimal';
      return { why, looksHex: true };
    }
  }
  const isNumberLike = /^[+-]?\d+([.,]\d+)*$/.test(text);
  if (!isNumberLike && PATTERN.test(text)) return { pattern: text.replace(/^\/(.+)\/$/, '$1') };
  return { why: `is not a ${base ?? 'decimal'} ID, a range or a pattern` };
}

/** Whether a cell was meant as a decimal ID, even one that is damaged. */
export const looksLikeId = (cell = ''): boolean =>
  !('why' in readId(cell, 'decimal')) || /^\d[\d.,]*(e\+\d+)?$/i.test(cell);

export const looksHex = (cell = ''): boolean => /^[\da-f]{1,8}$/i.test(cell);
