import {
  type Assignment,
  type Channel,
  type DataOf,
  type DomainEvent,
  event,
  type IncidentFacts,
  inSequence,
  isSame,
  type Named,
  refOf,
  refuse,
} from '#libs/contracts';
import { citeOf, including, type Pack, respond, type Surroundings, windUp } from '#libs/policy';
import { evolve, type Incident, sceneFor } from './incident';

export const steps = inSequence<Incident>(evolve);

export const warn = (it: IncidentFacts, code: string, message: string, more: object = {}) =>
  event('warning', { code, message, incident: refOf(it), ...more });

export const warnOfDeadButtons = (it: IncidentFacts, pack: Pack, why: string): DomainEvent =>
  warn(
    it,
    'button-unavailable',
    `The emergency button will not reach the ECC: ${why}`,
    citeOf(pack.deadButtons),
  );

/** The channels that an incident is to use, each as the directory lists it if it does. */
export interface Airwaves {
  channels: { channel: Named; listed: Channel | undefined }[];
  failsoft: boolean;
}

/** Dead buttons are announced beforehand (rule C17). */
function warnOfChannels(it: Incident, { pack }: Surroundings, air: Airwaves): DomainEvent[] {
  return [
    ...air.channels.flatMap(({ channel: { name }, listed }) => {
      if (!listed) return warn(it, 'unknown-channel', `${name} is not in the directory`);
      return listed.button ? warnOfDeadButtons(it, pack, `${name} is ${listed.button}`) : [];
    }),
    ...(air.failsoft ? [warnOfDeadButtons(it, pack, 'the radio system is in failsoft')] : []),
  ];
}

export function decideOpen(
  opening: DataOf<'incident.opened'>,
  around: Surroundings,
  air: Airwaves,
) {
  const opened = event('incident.opened', opening);
  const it = evolve(undefined, opened);
  return [
    opened,
    ...warnOfChannels(it, around, air),
    ...respond('incident-opened', sceneFor(it, around)),
  ];
}

export interface Posting {
  unit: Named;
  /** The directory's crew size, for a unit that it lists. */
  listedCrew: number | undefined;
  crew?: number;
  division?: string;
  hazard?: number;
}

export const assignmentOf = (it: IncidentFacts, unit: Named | null): Assignment | undefined =>
  it.units.find((each) => isSame(each.unit, unit));

export function decideAssign(it: Incident, { now }: Surroundings, posting: Posting): DomainEvent[] {
  const { unit, listedCrew, hazard } = posting;
  const incident = refOf(it);
  const before = assignmentOf(it, unit);
  const crew = posting.crew ?? before?.crew ?? listedCrew ?? null;
  const division = posting.division ?? before?.division ?? null;
  const events: DomainEvent[] = [];
  if (division !== null && hazard !== undefined) {
    events.push(event('division.rated', { incident, division, hazard }));
  }
  if (!before) {
    // Only the first assignment places the unit: a later position must outlast a change of division.
    const location = { text: it.location, asOf: now };
    events.push(event('unit.assigned', { incident, unit, crew, division, location }));
    if (listedCrew === undefined) {
      events.push(warn(it, 'unknown-unit', `${unit.name} is not in the directory`, { unit }));
    }
  } else if (crew !== before.crew || division !== before.division) {
    events.push(event('unit.reassigned', { incident, unit, crew, division }));
  }
  return events;
}

export function decideRelease(it: Incident, unit: Named): DomainEvent[] {
  if (!assignmentOf(it, unit)) return refuse('release-unit', `${unit.name} is not on the incident`);
  const hadCommand = isSame(it.command?.unit, unit);
  const released = event('unit.released', { incident: refOf(it), unit, hadCommand });
  if (!hadCommand) return [released];
  return [released, warn(it, 'no-commander', `${unit.name} had command, and has left`, { unit })];
}

/** A transfer keeps the incident's timers running from when command was first established. */
export function decideCommand(
  it: Incident,
  around: Surroundings,
  command: Pick<DataOf<'command.established'>, 'unit' | 'name' | 'radio'>,
): DomainEvent[] {
  const since = it.commandedSince ?? around.now;
  const from = it.command?.unit ?? null;
  return steps(
    it,
    () => [event('command.established', { incident: refOf(it), ...command, since, from })],
    (now) => (it.commandedSince ? [] : respond('command-established', sceneFor(now, around))),
  );
}

export const decideMove = (
  it: Incident,
  around: Surroundings,
  to: Pick<Incident, 'channel' | 'commandChannel'>,
  air: Airwaves,
): DomainEvent[] =>
  steps(
    it,
    () => [event('incident.moved', { incident: refOf(it), ...to })],
    (now) => warnOfChannels(now, around, air),
    (now) => {
      if (isSame(it.channel, to.channel)) return [];
      // The move is announced where everyone still is.
      const channels = { alarm: [it.channel] };
      return respond('incident-moved', including(sceneFor(now, around), { channels }));
    },
  );

export const decideRelocate = (
  it: Incident,
  { now }: Surroundings,
  text: string,
): DomainEvent[] => [
  event('incident.relocated', {
    incident: refOf(it),
    location: { text, asOf: now },
    units: it.units.map(({ unit }) => unit),
  }),
];

export const decideBenchmark = (it: Incident, around: Surroundings, benchmark: string) => [
  event('incident.benchmark-reached', { incident: refOf(it), benchmark }),
  ...respond(`benchmark:${benchmark}`, sceneFor(it, around)),
];

/** `stillOpen` names each emergency on it that is open; there must be none (rule C18). */
export function decideClose(
  it: Incident,
  around: Surroundings,
  stillOpen: string[],
): DomainEvent[] {
  if (stillOpen.length > 0) return refuse('close-incident', `Still open: ${stillOpen.join('; ')}`);
  const scene = sceneFor(it, around);
  return [
    event('incident.closed', { incident: refOf(it), closedAt: around.now }),
    ...windUp(scene),
    ...respond('incident-closed', scene),
  ];
}
