import { z } from 'zod';
import { SERVICES, serviceName, type ServiceName } from '../values';
import { nothing, pageOf, paging, routesOf } from './route';

/** Enough to find a parked event by, and nothing of what it says. */
export const parkedEvent = z.object({
  source: serviceName,
  position: z.int().describe("In the source's log"),
  live: z.boolean().describe('False in an exercise'),
  stream: z.string().describe('Only its kind, where its name could be that of a unit or a person'),
  type: z.string().nullable().describe('Null if it cannot be read'),
  error: z.string().describe('Without any message that could hold personal data'),
});
export type ParkedEvent = z.infer<typeof parkedEvent>;

function define(service: ServiceName) {
  const { get, post } = routesOf(service);
  return {
    list: get(`/services/${service}/parked`, {
      summary: `List the events that ${service} could not handle, in each source's order`,
      roles: [],
      wholeRegion: true,
      input: z.strictObject(paging),
      output: pageOf(parkedEvent),
    }),
    retry: post(`/services/${service}/parked/retry`, {
      summary: `Try ${service}'s parked events again now`,
      roles: [],
      wholeRegion: true,
      input: nothing,
      output: z.object({
        tried: z.int().describe('How many were parked before'),
        parked: z.int().describe('How many still are'),
      }),
    }),
  };
}

export const parkedRoutes = Object.fromEntries(
  SERVICES.map((service) => [service, define(service)]),
) as Record<ServiceName, ReturnType<typeof define>>;
