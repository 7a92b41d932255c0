import type { OutboundMessage } from '#libs/contracts';
import { requestToEido } from '#libs/eido';
import { type Failure, isOfRequest } from '../domain/delivery';
import { type Endpoint, isMailbox, keysInUse } from '../domain/endpoint';
import { type Outbound, reachable, secretOf } from '../outbound/outbound';
import { sendMail } from './mail';
import { ATTEMPT_SECONDS } from './queue';
import type { Transmit } from './sender';
import { postWebhook } from './webhook';

const SUBJECTS: Partial<Record<OutboundMessage['type'], string>> = {
  'page.lookout': 'Signal One lookout',
  'endpoint.test': 'Signal One test',
};

const FAULTS: Record<string, string> = {
  ECONNREFUSED: 'it refused the connection',
  ECONNRESET: 'it closed the connection without answering',
  ENOTFOUND: 'its host name is not known',
  ETLS: 'the mail relay could not give TLS',
};

/** A test is never an EIDO, which a CAD might take for an incident. */
function bodyOf(endpoint: Endpoint, message: OutboundMessage): string {
  if (endpoint.kind !== 'agency' || endpoint.format !== 'eido' || !isOfRequest(message))
    return JSON.stringify(message);
  const { requestId: id, reason: note, into: mergedInto, ...it } = message.data;
  return JSON.stringify(requestToEido({ ...it, id }, { at: message.timestamp, note, mergedInto }));
}

/** By its code alone: an error's message names addresses, and may quote the other side. */
function describe(error: unknown): Failure {
  const { code = 'no code' } = error as { code?: string };
  return { reason: FAULTS[code] ?? `the connection failed (${code})` };
}

export const transmitter =
  (outbound: Outbound, timeoutMs = ATTEMPT_SECONDS * 1000): Transmit =>
  async ({ delivery: { deliveryId: id, message }, endpoint, at }, stopping) => {
    // The operator may have narrowed the list since the endpoint was set.
    const address = reachable(outbound, endpoint.url);
    if (typeof address === 'string') return { reason: `its address ${address}` };

    const timeout = AbortSignal.timeout(timeoutMs);
    const signal = AbortSignal.any([stopping, timeout]);
    let sending: Promise<Failure | undefined>;
    if (isMailbox(address)) {
      if (!outbound.relay || isOfRequest(message)) throw new Error('This cannot go by mail');
      const to = `${address.path}@${address.host}`;
      const subject = SUBJECTS[message.type] ?? 'Signal One';
      sending = sendMail(outbound.relay, { to, id, subject, text: message.data.text }, signal);
    } else {
      const secrets = keysInUse(endpoint, at).map((key) => secretOf(outbound, endpoint.id, key));
      const body = bodyOf(endpoint, message);
      sending = postWebhook({ url: address.url, id, body, secrets }, signal);
    }
    return sending.catch((error: unknown) =>
      timeout.aborted ? { reason: `no answer in ${timeoutMs / 1000} s` } : describe(error),
    );
  };
