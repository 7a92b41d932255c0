import { z } from 'zod';
import { instant } from '../values';
import { issuedTask } from './common';
import { openedRequest } from './law';

export const endpointFormat = z.enum(['eido', 'json']);

const destination = { jurisdiction: z.string(), name: z.string() };

/** A law-enforcement agency's system, which is sent its jurisdiction's requests. */
export const agencyEndpoint = z.object({
  kind: z.literal('agency'),
  ...destination,
  url: z.string(),
  format: endpointFormat,
});

/** Someone on a jurisdiction's contact list, who is paged at a webhook or a `mailto:` address. */
export const contactEndpoint = z.object({
  kind: z.literal('contact'),
  ...destination,
  url: z.string(),
  roles: z.array(z.string()),
});

export const endpointSettings = z.discriminatedUnion('kind', [agencyEndpoint, contactEndpoint]);
export type EndpointSettings = z.infer<typeof endpointSettings>;

export const requestMessage = z.object({
  type: z.enum([
    'law.requested',
    'law.updated',
    'law.renewed',
    'law.merged',
    'law.cancelled',
    'law.secured',
  ]),
  timestamp: instant,
  /** The whole request as it then stood, so that any one message is enough to act on. */
  data: openedRequest.omit({ pack: true, sharedWith: true }).extend({
    sequence: z.int().describe('Rises, with gaps, from one message about a request to the next'),
    status: z.enum([
      'requested',
      'acknowledged',
      'en-route',
      'on-scene',
      'secured',
      'cancelled',
      'merged',
    ]),
    staging: z.enum(['none', 'staged', 'released']),
    needsAcknowledgement: z.boolean(),
    reason: z.string().optional().describe('Why it was cancelled'),
    into: z.string().optional().describe('The request that it was merged into'),
  }),
});
export type RequestMessage = z.infer<typeof requestMessage>;

export const pageMessage = z.object({
  type: z.enum(['page.notify', 'page.lookout']),
  timestamp: instant,
  data: z.object({ taskId: z.string(), ecc: z.string(), role: z.string(), text: z.string() }),
});
export type PageMessage = z.infer<typeof pageMessage>;

const testMessage = z.object({
  type: z.literal('endpoint.test'),
  timestamp: instant,
  data: z.object({ text: z.string() }),
});

/** The body of a plain JSON webhook, in the shape that Standard Webhooks recommends. */
export const outboundMessage = z.discriminatedUnion('type', [
  requestMessage,
  pageMessage,
  testMessage,
]);
export type OutboundMessage = z.infer<typeof outboundMessage>;

const endpointId = z.string();
/** Not a secret: the signing secret derives from it and from one that only the operator has. */
const keyId = z.string();

/** `recipient` is the endpoint's name. Its address is for administrators, and is on no timeline. */
const delivery = { deliveryId: z.string(), endpointId, recipient: z.string() };
const outcome = {
  ...delivery,
  message: z.string(),
  requestId: z.string().optional(),
  attempts: z.int(),
};

export const deliveryEvents = {
  'endpoint.added': z.object({ endpointId, settings: endpointSettings, keyId }),
  'endpoint.changed': z.object({ endpointId, settings: endpointSettings }),
  'endpoint.secret-rotated': z.object({ endpointId, keyId, formerUntil: instant }),
  'endpoint.removed': z.object({ endpointId }),
  'delivery.requested': z.object({
    ...delivery,
    message: outboundMessage,
    scope: z.object({
      jurisdiction: z.string(),
      sharedWith: z.array(z.string()),
      about: z.array(z.string()),
    }),
    /** Whose lists a page's task is on. */
    desks: issuedTask.shape.desks.optional(),
  }),
  'delivery.succeeded': z.object(outcome),
  /** Only a message's first failure is recorded. It is retried until it succeeds or is abandoned. */
  'delivery.failed': z.object({ ...outcome, reason: z.string() }),
  'delivery.abandoned': z.object({ ...outcome, reason: z.string() }),
};
