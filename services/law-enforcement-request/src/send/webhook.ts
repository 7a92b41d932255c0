import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Webhook } from 'standardwebhooks';
import type { Failure } from '../domain/delivery';
import { lookup } from './shared-lookup';

export interface Signed {
  url: string;
  id: string;
  body: string;
  secrets: string[];
}

const GONE = 410;

function failureOf({ statusCode: status = 0, headers }: IncomingMessage): Failure | undefined {
  if (status >= 200 && status < 300) return undefined;
  if (status >= 300 && status < 400)
    return { reason: `it answered ${status}, and redirects are not followed` };
  return {
    reason: `it answered ${status}`,
    final: status === GONE,
    retryAfterSeconds: Number(headers['retry-after']) || undefined,
  };
}

/**
 * Node's own client follows no redirect. Each attempt has its own connection, because one that was
 * kept alive and has gone stale would fail a delivery, and raise a task, for nothing.
 */
export function postWebhook(message: Signed, signal: AbortSignal): Promise<Failure | undefined> {
  const { url, id, body, secrets } = message;
  const at = new Date();
  const headers = {
    'content-type': 'application/json',
    'content-length': Buffer.byteLength(body),
    'user-agent': 'signal-one',
    'webhook-id': id,
    'webhook-timestamp': Math.floor(at.getTime() / 1000),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, at, body)).join(' '),
  };
  const request = url.startsWith('https:') ? httpsRequest : httpRequest;
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers, signal, lookup, agent: false }, (response) => {
      resolve(failureOf(response));
      // The status is the whole answer. The body is not read, however long it is.
      response.destroy();
    })
      .on('error', reject)
      .on('close', () => reject(new Error('The connection closed with no answer')))
      .end(body);
  });
}
