import {
  type Channel,
  type Citation,
  distinct,
  type IncidentFacts,
  isSame,
  type Jurisdiction,
  type Named,
  nameOf,
  type Situation,
} from '#libs/contracts';
import { citeOf, type Pack } from '#libs/policy';
import type { Activation } from './activation';

/** What is known of an alarm when it is routed. */
export interface Origin {
  home: Jurisdiction | null;
  /** Absent for a voice, which is heard on the channel it was spoken on whatever a button does. */
  routing?: Pack['activation']['routing'];
  /** As reported, and as the directory lists it if it does. */
  selected: Named | null;
  listed: Channel | null;
  incident: IncidentFacts | null;
  reportedTo: { id: string; dispatchChannel: Named | null };
}

export interface Destination {
  ecc: string;
  channel: Named | null;
  cite: Citation;
  /** The channel is where the unit is likeliest to be, for want of knowing where it is. */
  isFallback?: boolean;
}

const BY_DEFAULT: Citation = { rule: 'C2', basis: 'default' };

function byThePack({ home, routing, listed }: Origin): Omit<Destination, 'cite'> | undefined {
  if (!home || !routing) return undefined;
  if (routing.to === 'selected-channel') {
    return listed ? { ecc: listed.jurisdiction, channel: nameOf(listed) } : undefined;
  }
  const zone = routing.to === 'zone-emergency-channel' ? listed?.zoneEmergency : null;
  if (zone?.jurisdiction) return { ecc: zone.jurisdiction, channel: zone };
  return home.emergencyChannel ? { ecc: home.id, channel: home.emergencyChannel } : undefined;
}

/** One ECC handles an alarm, and there is always one (rule C2). */
export function route(origin: Origin): Destination {
  const { home, routing, selected, listed, incident, reportedTo } = origin;
  const written = byThePack(origin);
  if (written && routing) return { ...written, cite: citeOf(routing) };
  const cite = BY_DEFAULT;
  if (listed) return { ecc: listed.jurisdiction, channel: nameOf(listed), cite };
  if (home) {
    const channel = incident?.channel ?? home.dispatchChannel;
    return { ecc: home.id, channel, cite, isFallback: true };
  }
  return { ecc: reportedTo.id, channel: selected ?? reportedTo.dispatchChannel, cite };
}

/** Those concerned, other than the ECC that handles it. */
export const sharedAmong = (ecc: string, ...concerned: (string | null | undefined)[]): string[] =>
  distinct(concerned).filter((id) => id !== ecc);

type Who = Pick<Activation, 'radio' | 'unit' | 'assignedTo'>;

/** Where the commander's radio is not known, any alarm from the commanding unit may be theirs. */
export function isCommandersOwn({ radio, unit }: Who, incident: IncidentFacts | null): boolean {
  const command = incident?.command;
  if (!command) return false;
  return radio && command.radio ? radio === command.radio : isSame(unit, command.unit);
}

/** Rule C4, but for `mayday`, which depends on what is open and not on who or where. */
export function situationOf(it: Who, incident: IncidentFacts | null): Exclude<Situation, 'mayday'> {
  if (!incident) return it.assignedTo === 'apparatus' ? 'off-incident' : 'personal';
  const commanded = incident.command !== null && incident.units.length > 1;
  return commanded && !isCommandersOwn(it, incident) ? 'command' : 'no-command';
}
