import { z } from 'zod';
import { cited, incidentKind, incidentRef, instant, named, packRef, place } from '../values';
import { holdReason } from './common';

const on = { incident: incidentRef };

export const assignment = z.object({
  unit: named,
  /** Null for a unit that the directory does not list, until command gives it. */
  crew: z.number().nullable(),
  division: z.string().nullable(),
});
export type Assignment = z.infer<typeof assignment>;

export const command = z.object({
  unit: named,
  name: z.string(),
  radio: z.string().nullable(),
  /** When command was first established; a transfer keeps it. */
  since: instant,
});

const channelHold = { channel: named, reason: holdReason };
const centreHold = { ecc: z.string(), reason: holdReason };

export const incidentEvents = {
  'incident.opened': z.object({
    ...on,
    ecc: z.string(),
    kind: incidentKind,
    location: z.string(),
    channel: named,
    commandChannel: named.nullable(),
    pack: packRef,
    openedAt: instant,
  }),
  'incident.moved': z.object({ ...on, channel: named, commandChannel: named.nullable() }),
  'incident.relocated': z.object({ ...on, location: place, units: z.array(named) }),
  'incident.closed': z.object({ ...on, closedAt: instant }),
  'incident.benchmark-reached': z.object({ ...on, benchmark: z.string() }),
  'unit.assigned': z.object({ ...on, ...assignment.shape, location: place }),
  'unit.reassigned': z.object({
    ...on,
    ...assignment.shape,
    by: z.string().optional(),
    reason: z.string().optional(),
  }),
  'unit.released': z.object({ ...on, unit: named, hadCommand: z.boolean() }),
  'unit.located': z.object({ unit: named, location: place, by: named.nullable() }),
  'division.rated': z.object({ ...on, division: z.string(), hazard: z.number() }),
  'command.established': z.object({ ...on, ...command.shape, from: named.nullable() }),
  'ric.assigned': z.object({ ...on, unit: named }),
  'ric.deployed': z.object({ ...on, unit: named }),
  'ric.returned': z.object({ ...on, unit: named }),
  'ric.control-given': z.object({ ...on, to: z.string() }),
  'traffic.called': z.object({
    kind: z.enum(['emergency-traffic', 'priority-traffic']),
    unit: named.nullable(),
    channel: named,
  }),
  'channel.reason-added': z.object({
    ...channelHold,
    ecc: z.string(),
    pack: packRef,
    announced: z.boolean(),
  }),
  'channel.reason-ended': z.object({ ...channelHold, by: z.string().optional() }),
  'channel.restricted': z.object({ channel: named, cause: holdReason.shape.kind, ...cited }),
  'channel.released': z.object({ channel: named, by: z.string().optional() }),
  'condition.reason-added': z.object(centreHold),
  'condition.reason-ended': z.object(centreHold),
  'condition.changed': z.object({ ecc: z.string(), condition: z.literal([1, 2]), ...cited }),
  'failsoft.changed': z.object({ ecc: z.string(), failsoft: z.boolean() }),
};
