import { z } from 'zod';
import { timelineEntry } from '../timeline-entry';
import { instant, serviceName, type ServiceName } from '../values';
import { nothing, PEOPLE, READERS, routesOf } from './route';
import { streamCursor } from './tasks';

/** An event as it travels: its place in its service's log, and the CloudEvent's JSON text. */
export const logEntry = z.object({ position: z.int(), realm: z.string(), body: z.string() });
export type LogEntry = z.infer<typeof logEntry>;

export const carrier = z.enum(['kafka', 'log']);
export type Carrier = z.infer<typeof carrier>;

export const serviceStatus = z.object({
  service: serviceName,
  now: instant,
  position: z.int().describe('Of the last event in its own log'),
  parked: z.int().describe('Events that it could not handle and is still retrying'),
  overdueSeconds: z.number().optional().describe('How long its oldest due deadline has waited'),
  hasKafka: z.boolean().optional().describe('Whether it was given brokers'),
  dependencies: z
    .record(z.string(), z.boolean())
    .optional()
    .describe('What else it was given, and whether each is working'),
  sources: z.array(
    z.object({
      service: serviceName,
      position: z.int().describe("How far into that service's log it has read"),
      carrier,
      carried: z.record(carrier, z.int()).describe('Events first brought by each, since start'),
    }),
  ),
});
export type ServiceStatus = z.infer<typeof serviceStatus>;

/** The part of a status that says whether anything is wrong. */
export const serviceHealth = serviceStatus
  .pick({ parked: true, overdueSeconds: true, hasKafka: true, dependencies: true })
  .extend({ sources: z.array(z.object({ service: serviceName, carrier })) });
export type ServiceHealth = z.infer<typeof serviceHealth>;

export const change = z.object({ type: z.string(), about: z.array(z.string()) });
export type Change = z.infer<typeof change>;

function define(service: ServiceName) {
  const { get } = routesOf(service);
  const followers = service === 'law-enforcement-request' ? PEOPLE : READERS;
  return {
    status: get(`/services/${service}`, {
      summary: `Read ${service}'s clock, and how far it has caught up`,
      roles: PEOPLE,
      input: nothing,
      output: serviceStatus,
    }),
    health: get(`/services/${service}/health`, {
      summary: `Read whether anything is wrong with ${service}, as of the last second`,
      roles: ['service'],
      wholeRegion: true,
      input: nothing,
      output: serviceHealth,
    }),
    log: get(`/services/${service}/log`, {
      summary: `Read ${service}'s own log from a position`,
      roles: ['service'],
      wholeRegion: true,
      input: z.strictObject({
        after: z.coerce.number<number>().int().min(0).default(0),
        waitMs: z.coerce.number<number>().int().min(0).max(30_000).default(0),
      }),
      output: z.object({ entries: z.array(logEntry) }),
    }),
    stream: get(`/services/${service}/stream`, {
      summary: `Follow ${service}'s timeline entries as it makes them`,
      roles: followers,
      stream: true,
      input: z.strictObject(streamCursor),
      output: timelineEntry,
    }),
    changes: get(`/services/${service}/changes`, {
      summary: `Hear whenever what ${service} would answer may have changed`,
      roles: followers,
      stream: true,
      input: z.strictObject({
        ...streamCursor,
        hold: z
          .enum(['true', 'false'])
          .default('true')
          .describe(
            '`false` ends the stream once it has caught up, for a caller short of connections',
          ),
      }),
      output: change,
    }),
  };
}

/** What every service answers about itself. */
export const serviceRoutes: Record<ServiceName, ReturnType<typeof define>> = {
  'alias-directory': define('alias-directory'),
  'activation-intake': define('activation-intake'),
  'incident-command': define('incident-command'),
  'law-enforcement-request': define('law-enforcement-request'),
  audit: define('audit'),
};
