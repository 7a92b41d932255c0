import { once } from 'node:events';
import { connect } from 'node:net';
import { createTransport } from 'nodemailer';
import type { Failure } from '../domain/delivery';
import type { Relay } from '../outbound/outbound';
import { lookup } from './shared-lookup';

export interface Mail {
  to: string;
  id: string;
  /** One of our own few, never a user's words: those go only in the body. */
  subject: string;
  text: string;
}

export async function sendMail(
  { host, port, secure, auth, from }: Relay,
  { to, id, subject, text }: Mail,
  signal: AbortSignal,
): Promise<Failure | undefined> {
  // nodemailer times each step, not the whole. A socket of our own can be cut when the time is up.
  const connection = connect({ host, port, signal, lookup });
  const cut = new Promise<never>((_, reject) => connection.on('error', reject));
  try {
    await Promise.race([once(connection, 'connect'), cut]);
    const requireTLS = auth !== undefined;
    const sent = createTransport({ connection, host, port, secure, auth, requireTLS }).sendMail({
      envelope: { from, to: [to] },
      from,
      to,
      subject,
      text,
      messageId: `<${id}@${from.slice(from.indexOf('@') + 1)}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    await Promise.race([sent, cut]);
    return undefined;
  } catch (error) {
    const { responseCode } = error as { responseCode?: number };
    if (!responseCode) throw error;
    return { reason: `the mail relay answered ${responseCode}`, final: responseCode >= 500 };
  } finally {
    connection.destroy();
  }
}
