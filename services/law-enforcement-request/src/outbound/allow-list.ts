import { z } from 'zod';
import { InputError } from '#libs/input';

/** An address in the one spelling that is both checked and used. */
export interface Address {
  url: string;
  scheme: string;
  host: string;
  port: string;
  /** A webhook's path, or what comes before a mailbox's `@`. */
  path: string;
}

/** In an entry, the host may begin with `*.`, and a mailbox may be `*`. */
export type AllowList = Address[];

const MAILTO = 'mailto:';
/** Servers disagree on where these lead, so a path with one could leave an allowed prefix. */
const AMBIGUOUS_PATH = /%(2f|5c|2e|25)|;/i;

function readMailbox(mailbox: string, isPattern: boolean): Address | string {
  // zod's pattern admits no comma, space, quote or percent sign, so this is one plain mailbox.
  if (!z.email().safeParse(isPattern ? mailbox.replace(/^\*@/, 'any@') : mailbox).success)
    return 'must be one mail address, such as mailto:5550100@pager.example.org';
  const [path = '', domain = ''] = mailbox.split('@');
  const host = domain.toLowerCase();
  return { url: `${MAILTO}${path}@${host}`, scheme: MAILTO, host, port: '', path };
}

/** The address, or else what is wrong with it. */
export function readAddress(text: string, isPattern = false): Address | string {
  if (text.toLowerCase().startsWith(MAILTO))
    return readMailbox(text.slice(MAILTO.length), isPattern);
  const url = /^https?:\/\/\S+$/i.test(text) ? URL.parse(text) : null;
  if (!url) return 'must be an address that begins https://, http:// or mailto:';
  if (url.username || url.password || /[?#]/.test(text))
    return 'must have no user, password, query or fragment, because addresses are kept in the log';
  if (AMBIGUOUS_PATH.test(url.pathname))
    return 'must have no semicolon, and no escaped slash, dot or percent sign, in its path';
  const { href, protocol: scheme, hostname: host, port, pathname: path } = url;
  if ((isPattern ? host.replace(/^\*\.(?=[^.]+\.[^.])/, '') : host).includes('*'))
    return 'may have * only at the start of an allowed domain, as in https://*.example.org';
  return { url: href, scheme, host, port, path };
}

export function readAllowList(text: string, field: string): AllowList {
  const read = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((entry) => readAddress(entry, true));
  // By number, since the fault may be that the entry holds a password.
  const faults = read.flatMap((entry, index) =>
    typeof entry === 'string' ? [{ field, message: `entry ${index + 1} ${entry}` }] : [],
  );
  if (faults.length > 0) throw new InputError(faults);
  return read.filter((entry) => typeof entry !== 'string');
}

function covers(entry: Address, { scheme, host, port, path }: Address): boolean {
  if (entry.scheme !== scheme || entry.port !== port) return false;
  if (entry.host.startsWith('*.') ? !host.endsWith(entry.host.slice(1)) : entry.host !== host)
    return false;
  if (scheme === MAILTO) return entry.path === '*' || entry.path === path;
  return `${path}/`.startsWith(entry.path.replace(/\/?$/, '/'));
}

export const allows = (list: AllowList, address: Address): boolean =>
  list.some((entry) => covers(entry, address));
