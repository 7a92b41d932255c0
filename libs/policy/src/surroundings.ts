import {
  distinctNamed,
  type HoldReason,
  type IncidentFacts,
  type Instant,
  isSame,
  type Named,
  type Place,
  refOf,
  secondsBetween,
} from '#libs/contracts';
import type { Scene } from './scene';
import type { Pack } from './schema/pack';

/** What a service has looked up about an emergency before a rule decides. */
export interface Surroundings {
  now: Instant;
  pack: Pack;
  centre: {
    id: string;
    name: string;
    dispatchChannel: Named | null;
    emergencyChannel: Named | null;
    operationalChannels: Named[];
  };
  incident: IncidentFacts | null;
  /** The unit's last known location, else the incident's address. */
  location: Place | null;
  station: string | null;
}

export interface Focus {
  owner: string;
  holds?: HoldReason['kind'];
  unit?: Named | null;
  /** The channel that the emergency is on; the incident's if it has none of its own. */
  channel?: Named | null;
}

export const newest = (...places: (Place | null | undefined)[]): Place | null =>
  places.reduce<Place | null>((a, b) => (b && (!a || b.asOf >= a.asOf) ? b : a), null);

export function sceneOf(around: Surroundings, { unit = null, ...focus }: Focus): Scene {
  const { now, pack, centre, incident } = around;
  const alarm = focus.channel ?? incident?.channel;
  const operations = incident?.channel ?? alarm;
  const command = incident?.command;
  const others = (incident?.units ?? []).filter((other) => !isSame(other.unit, unit));
  return {
    pack,
    now,
    owner: focus.owner,
    holds: focus.holds && { kind: focus.holds, id: focus.owner },
    ecc: centre.id,
    host: incident?.ecc ?? null,
    incident: incident && refOf(incident),
    unit,
    words: {
      ecc: centre.name,
      unit: unit?.name,
      station: around.station,
      channel: alarm?.name,
      command: command?.name,
      location: around.location?.text,
      incident: incident && `${incident.kind} incident ${incident.number}`,
      minutes: command && String(Math.round(secondsBetween(command.since, now) / 60)),
    },
    targets: {
      'the-unit': unit ? [unit.name] : [],
      'other-units': others.map((other) => other.unit.name),
      'home-jurisdiction': [unit?.jurisdiction ?? centre.id],
      'host-jurisdiction': [incident?.ecc ?? centre.id],
    },
    channels: {
      alarm: distinctNamed([alarm]),
      incident: distinctNamed([operations]),
      command: distinctNamed([incident?.commandChannel ?? operations]),
      dispatch: distinctNamed([centre.dispatchChannel]),
      emergency: distinctNamed([centre.emergencyChannel]),
      'other-operational': centre.operationalChannels.filter((each) => !isSame(each, operations)),
      'all-operational': distinctNamed([operations, ...centre.operationalChannels]),
    },
    facts: {
      incidentKind: incident?.kind,
      onIncident: incident !== null,
      commander: Boolean(command),
      otherUnits: others.length > 0,
      otherJurisdiction: incident !== null && incident.ecc !== centre.id,
      identified: unit !== null,
      operationsOnAlarmChannel: isSame(incident?.channel, alarm),
    },
  };
}
