import { createHmac } from 'node:crypto';
import { z } from 'zod';
import { InputError } from '#libs/input';
import { isMailbox } from '../domain/endpoint';
import { type Address, type AllowList, allows, readAddress, readAllowList } from './allow-list';

export interface Relay {
  host: string;
  port: number;
  /** TLS from the first byte, rather than by STARTTLS. */
  secure: boolean;
  auth?: { user: string; pass: string };
  from: string;
}

/** What the operator has said of sending. No administrator can change it. */
export interface Outbound {
  allowed: AllowList;
  signingSecret: string;
  relay?: Relay;
}

export const NOWHERE: Outbound = { allowed: [], signingSecret: '' };

const MIN_SECRET_LENGTH = 32;

/** The values may be secrets, so no message quotes them. */
const fault = (field: string, message: string) => new InputError([{ field, message }]);

function readRelay(text: string, from = ''): Relay {
  const url = URL.parse(text);
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol) || url.search || url.pathname.length > 1)
    throw fault('SIGNAL1_SMTP_URL', 'must be like smtp://host:587 or smtps://user:password@host');
  if (!z.email().safeParse(from).success)
    throw fault('SIGNAL1_SMTP_FROM', 'must be the mail address that pages come from');
  const secure = url.protocol === 'smtps:';
  const port = Number(url.port || (secure ? 465 : 587));
  const relay = { host: url.hostname.replace(/^\[|]$/g, ''), port, secure, from };
  if (!url.username) return relay;
  try {
    const auth = { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) };
    return { ...relay, auth };
  } catch {
    throw fault('SIGNAL1_SMTP_URL', 'must have %25 for each percent sign in its user and password');
  }
}

export function readOutbound(env: NodeJS.ProcessEnv): Outbound {
  const allowed = readAllowList(env.SIGNAL1_ALLOWED_ENDPOINTS ?? '', 'SIGNAL1_ALLOWED_ENDPOINTS');
  const { SIGNAL1_SIGNING_SECRET: signingSecret = '', SIGNAL1_SMTP_URL: smtp } = env;
  if (!allowed.every(isMailbox) && signingSecret.length < MIN_SECRET_LENGTH) {
    const message = `must be at least ${MIN_SECRET_LENGTH} characters when a webhook is allowed`;
    throw fault('SIGNAL1_SIGNING_SECRET', message);
  }
  const relay = smtp ? readRelay(smtp, env.SIGNAL1_SMTP_FROM) : undefined;
  return { allowed, signingSecret, relay };
}

/** The address if it may be sent to, or else why not. */
export function reachable({ allowed, relay }: Outbound, url: string): Address | string {
  const address = readAddress(url);
  if (typeof address === 'string') return address;
  if (!allows(allowed, address))
    return "is not on the operator's allow-list (SIGNAL1_ALLOWED_ENDPOINTS)";
  if (isMailbox(address) && !relay)
    return 'needs a mail relay, and the operator has named none (SIGNAL1_SMTP_URL)';
  return address;
}

/** Derived whenever it is needed, so that no database, topic or backup holds it. */
export const secretOf = ({ signingSecret }: Outbound, endpointId: string, keyId: string): string =>
  `whsec_${createHmac('sha256', signingSecret).update(`${endpointId} ${keyId}`).digest('base64')}`;
