import { z } from 'zod';
import { agencyEndpoint, contactEndpoint, endpointFormat } from '../events';
import { slug, text } from '../fields';
import { instant } from '../values';
import { nothing, pageOf, paging, READERS, routesOf } from './route';

const { get, post, put } = routesOf('law-enforcement-request');

export const deliveryStatus = z.enum(['queued', 'retrying', 'delivered', 'abandoned']);

export const deliveryView = z.object({
  id: z.string().describe('The `webhook-id` of every attempt'),
  endpointId: z.string(),
  recipient: z.string(),
  message: z.string().describe("The message's type"),
  status: deliveryStatus,
  queuedAt: instant,
  attempts: z.int(),
  failure: z.string().nullable().describe('Why the last attempt that failed did so'),
});
export type DeliveryView = z.infer<typeof deliveryView>;

const kept = {
  id: z.string(),
  keyId: z.string().describe('Changes when the signing secret does'),
  allowed: z.boolean().describe("Whether the operator's settings still let it be reached"),
  secret: z
    .string()
    .optional()
    .describe("A webhook's signing secret, given only when it is added or rotated"),
};

export const endpointView = z.object({
  ...agencyEndpoint.shape,
  ...contactEndpoint.shape,
  kind: z.enum(['agency', 'contact']),
  format: endpointFormat.optional(),
  roles: z.array(z.string()).optional(),
  ...kept,
});
export type EndpointView = z.infer<typeof endpointView>;

const name = text(100).describe('As timelines and tasks will call it');
const url = text(500).describe('An http or https address; for a contact, or `mailto:ADDRESS`');
const roles = z
  .array(slug)
  .min(1)
  .max(20)
  .describe('The `to` of the `notify` tasks to page it for, `lookout`, or `dispatcher`');
const jurisdiction = slug.optional().describe("The token's own by default");

/** No role but the administrator's, which may call every route. */
const ADMINISTRATORS = [] as const;

export const deliveryRoutes = {
  addAgencyEndpoint: post('/endpoints/agencies', {
    summary: "Add an endpoint that is sent a jurisdiction's requests for law enforcement",
    roles: ADMINISTRATORS,
    status: 201,
    input: z.strictObject({ jurisdiction, name, url, format: endpointFormat }),
    output: endpointView,
  }),
  addContact: post('/endpoints/contacts', {
    summary: "Add someone to page to a jurisdiction's contact list",
    roles: ADMINISTRATORS,
    status: 201,
    input: z.strictObject({ jurisdiction, name, url, roles }),
    output: endpointView,
  }),
  listEndpoints: get('/endpoints', {
    summary: "List agencies' endpoints and contacts, oldest first",
    roles: ADMINISTRATORS,
    input: z.strictObject({
      jurisdiction,
      kind: endpointView.shape.kind.optional(),
      role: slug.optional(),
      ...paging,
    }),
    output: pageOf(endpointView),
  }),
  changeEndpoint: put('/endpoints/{id}/settings', {
    summary: 'Change the fields given. Messages that are still owed go to the new address',
    roles: ADMINISTRATORS,
    input: z.strictObject({ name, url, format: endpointFormat, roles }).partial(),
    output: endpointView,
  }),
  rotateEndpointSecret: post('/endpoints/{id}/rotate-secret', {
    summary: 'Give a webhook a new signing secret',
    roles: ADMINISTRATORS,
    input: z.strictObject({
      overlapHours: z
        .number()
        .min(0)
        .max(168)
        .default(24)
        .describe('For how long messages are signed with the former secret too'),
    }),
    output: endpointView,
  }),
  testEndpoint: post('/endpoints/{id}/test', {
    summary: 'Send a message that is marked as a test, once',
    roles: ADMINISTRATORS,
    status: 201,
    input: nothing,
    output: deliveryView,
  }),
  removeEndpoint: post('/endpoints/{id}/remove', {
    summary: 'Remove an endpoint or a contact, and abandon what it is still owed',
    roles: ADMINISTRATORS,
    input: nothing,
    output: endpointView,
  }),
  listDeliveries: get('/deliveries', {
    summary: 'List the messages sent or owed to agencies and contacts, oldest first',
    roles: READERS,
    input: z.strictObject({
      status: deliveryStatus.optional(),
      endpoint: text().optional(),
      about: text().optional().describe('The id of an activation, incident, Mayday or request'),
      ...paging,
    }),
    output: pageOf(deliveryView),
  }),
};
