import type { HomeIdentity } from '../radio-alarm';

const MAX_ID = 0xffffff;
const SYSTEM_CONTROLLERS = new Set([16777213, 16777214, 16777215]);

const FULL_IDENTITY = /^(?:ISSI|ROAM)? ?(?:(\d+) ?\()?(\d+)\.(\d+)\.(\d+)\)?$/i;
const IP_ADDRESS = /^\d{1,3}(\.\d{1,3}){3}(:\d+)?$/;
/** `4E1` is somebody's call sign; a spreadsheet writes a point or a sign. */
const RUINED_NUMBER = /^(-?\d[\d.,]*(E[+-]\d+)?|\d[.,]\d+E\d+|#+|#[A-Z/0]+[!?]?)$/i;

/** Who a cell names. With every field empty, it names nobody. */
export interface Party {
  radio: string | null;
  /** Tells radios apart: a visitor known only by its home ID is not the local radio of that number. */
  address: string | null;
  home: HomeIdentity | null;
  alias: string | null;
  /** There was an ID, but it cannot be recovered. */
  ruined: boolean;
}

export const NOBODY: Party = { radio: null, address: null, home: null, alias: null, ruined: false };

/** A whole number in any spelling that keeps all its digits. */
export function wholeNumber(cell: string): number | null {
  const text = cell.normalize('NFKC').replace(/^['=]"?|"$/g, '');
  if (/^[1-9]\d{0,2}(,\d{3})+(\.0+)?$/.test(text)) return Number(text.replaceAll(',', ''));
  if (/^[1-9]\d{0,2}([. ]\d{3}){2,}$/.test(text) && !IP_ADDRESS.test(text)) {
    return Number(text.replace(/\D/g, ''));
  }
  const plain = /^(-?\d{1,15})(?:[.,]0{1,2})?$/.exec(text);
  if (plain) return Number(plain[1]);

  const [, fraction, exponent] = /^\d[.,](\d+)E\+?(\d+)$/i.exec(text) ?? [];
  if (fraction === undefined || fraction.length < Number(exponent)) return null;
  const value = Number(text.replace(',', '.'));
  return Number.isSafeInteger(value) ? value : null;
}

/** Reads a FROM cell, or the ID in a TO cell that names a radio. */
export function parseParty(text: string): Party {
  if (text === '' || IP_ADDRESS.test(text)) return NOBODY;

  const id = wholeNumber(text);
  if (id !== null) {
    if (id < -1 || id > MAX_ID) return { ...NOBODY, ruined: true };
    const radio = radioId(id);
    return { ...NOBODY, radio, address: radio };
  }

  const full = FULL_IDENTITY.exec(text);
  if (full) {
    const local = radioId(Number(full[1]));
    const [wacn, system] = [String(Number(full[2])), String(Number(full[3]))];
    const radio = radioId(Number(full[4]));
    if (!radio) return { ...NOBODY, radio: local, address: local };
    const address = local ?? `${wacn}.${system}.${radio}`;
    return { ...NOBODY, radio: local ?? radio, address, home: { wacn, system, radio } };
  }
  return RUINED_NUMBER.test(text) ? { ...NOBODY, ruined: true } : { ...NOBODY, alias: text };
}

function radioId(id: number): string | null {
  return id > 0 && id <= MAX_ID && !SYSTEM_CONTROLLERS.has(id) ? String(id) : null;
}

/** Splits a TO cell: `[name, name] (id)`, `name (id)`, `(id)` or `[name] (P:900 [901, 902])`. */
export function splitTarget(text: string): { id: string; name: string | null } {
  // A spreadsheet takes `(1201)` for an accountant's negative number.
  if (text !== '-1' && /^-?\d[\d.,]*(E\+?\d+)?$/i.test(text)) {
    return { id: text.replace('-', ''), name: null };
  }
  const open = lastGroupStart(text);
  const label = (open < 0 ? text : text.slice(0, open)).trim();
  const name = label.replace(/^\[(.*)\]$/, '$1').trim();
  return { id: open < 0 ? '' : text.slice(open + 1, -1).trim(), name: name || null };
}

/** Both a name and an ID can hold brackets of their own. */
function lastGroupStart(text: string): number {
  if (!text.endsWith(')')) return -1;
  let depth = 0;
  for (let index = text.length - 1; index >= 0; index--) {
    if (text[index] === ')') depth++;
    if (text[index] === '(' && --depth === 0) return index;
  }
  return -1;
}

/** A patch goes by its own number, not by its members'. */
export function parseTalkgroup(id: string): string | null {
  const number = wholeNumber(/^P: ?(\d+)/i.exec(id)?.[1] ?? id);
  if (number !== null) return number > 0 ? String(number) : null;
  return parseParty(id).address;
}
