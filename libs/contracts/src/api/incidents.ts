import { z } from 'zod';
import { assignment, command, holdReason } from '../events';
import { alarmText, label, slug, text } from '../fields';
import { incidentKind, instant, named, place } from '../values';
import { openOrClosed } from './activations';
import { nothing, pageOf, paging, READERS, RESPONDERS, routesOf } from './route';

const { get, post } = routesOf('incident-command');

export const incidentFacts = z.object({
  id: z.string(),
  number: z.string(),
  ecc: z.string(),
  kind: incidentKind,
  location: z.string(),
  channel: named,
  commandChannel: named.nullable(),
  units: z.array(assignment).describe('In order of assignment'),
  command: command.nullable(),
  openedAt: instant,
  closedAt: instant.nullable(),
});
export type IncidentFacts = z.infer<typeof incidentFacts>;

export const incidentView = incidentFacts.extend({
  divisions: z.array(z.object({ name: z.string(), hazard: z.number() })),
  ric: z.object({
    standingBy: z.array(named),
    deployed: z.array(named),
    controlledBy: z.string().nullable().describe('Null while command itself directs the RIC'),
  }),
});
export type IncidentView = z.infer<typeof incidentView>;

const restrictionView = z.object({
  channel: named,
  restricted: z.boolean(),
  reasons: z.array(holdReason.shape.kind),
});

const centreView = z.object({
  ecc: z.string(),
  condition: z.literal([1, 2]),
  reasons: z.array(holdReason.shape.kind),
  failsoft: z.boolean(),
});

export const crewSize = z.int().min(1).max(99);

const act = <Shape extends z.ZodRawShape>(action: string, summary: string, shape: Shape) =>
  post(`/incidents/{id}/${action}`, {
    summary,
    roles: RESPONDERS,
    input: z.strictObject(shape),
    output: incidentView,
  });

export const incidentRoutes = {
  openIncident: post('/incidents', {
    summary: 'Open an incident',
    roles: RESPONDERS,
    status: 201,
    input: z.strictObject({
      number: label().optional().describe("The agency's own number for it"),
      ecc: slug.optional().describe("The token's jurisdiction by default"),
      kind: incidentKind,
      location: text(500),
      channel: label(),
      commandChannel: label().optional(),
      units: z.array(label()).max(200).default([]),
    }),
    output: incidentView,
  }),
  listIncidents: get('/incidents', {
    summary: 'List incidents, oldest first',
    roles: READERS,
    input: z.strictObject({ status: openOrClosed, number: text().optional(), ...paging }),
    output: pageOf(incidentView),
  }),
  getIncident: get('/incidents/{id}', {
    summary: 'Read an incident',
    roles: READERS,
    input: nothing,
    output: incidentView,
  }),
  assignUnit: act('assign', 'Put a unit on the incident, or in a division', {
    unit: label(),
    division: label().optional(),
    hazard: z.number().optional().describe('Of the division; higher is more dangerous'),
    crew: crewSize.optional(),
  }),
  releaseUnit: act('release', 'Take a unit off the incident', { unit: label() }),
  establishCommand: act('command', 'Establish or transfer command', {
    unit: label(),
    name: text(),
    radio: label().optional().describe("The commander's own; the unit's first by default"),
  }),
  moveIncident: act('move', 'Move operations to another channel', {
    channel: label(),
    commandChannel: label().optional(),
  }),
  relocateIncident: act('relocate', 'Correct the address', { location: text(500) }),
  reachBenchmark: act('benchmark', "Record one of the pack's benchmarks", { benchmark: slug }),
  closeIncident: act('close', 'Close it, once no emergency on it is open', {}),
  reportPosition: post('/positions', {
    summary: 'Say where a unit is',
    roles: ['feed', ...RESPONDERS],
    status: 201,
    input: z.strictObject({
      unit: label(),
      location: text(500),
      by: label().optional().describe('The unit that found it'),
    }),
    output: z.object({ unit: named, location: place }),
  }),
  listRestrictions: get('/restrictions', {
    summary: 'List the restricted channels',
    roles: READERS,
    input: z.strictObject(paging),
    output: pageOf(restrictionView),
  }),
  restrictChannel: post('/restrictions', {
    summary: "Restrict a channel on a person's own order",
    roles: RESPONDERS,
    input: z.strictObject({ channel: label() }),
    output: restrictionView,
  }),
  releaseChannel: post('/restrictions/release', {
    summary: "Lift a person's order, and emergency traffic",
    roles: RESPONDERS,
    input: z.strictObject({ channel: label(), by: text().optional() }),
    output: restrictionView,
  }),
  reportTraffic: post('/traffic-calls', {
    summary: 'Report a call of Emergency Traffic or Priority Traffic',
    roles: RESPONDERS,
    status: 201,
    input: z.strictObject({
      kind: z.enum(['emergency-traffic', 'priority-traffic']),
      channel: label(),
      unit: alarmText(),
    }),
    output: restrictionView,
  }),
  getCentre: get('/centres/{ecc}', {
    summary: "Read an ECC's condition",
    roles: READERS,
    input: nothing,
    output: centreView,
  }),
  setCondition: post('/centres/{ecc}/condition', {
    summary: "Order Condition 2, or lift one's order",
    roles: ['supervisor', 'commander'],
    input: z.strictObject({ condition: z.literal([1, 2]) }),
    output: centreView,
  }),
  reportFailsoft: post('/centres/{ecc}/failsoft', {
    summary: 'Report that the radio system has entered or left failsoft',
    roles: ['feed', 'dispatcher', 'supervisor'],
    input: z.strictObject({ failsoft: z.boolean().default(true) }),
    output: centreView,
  }),
};
