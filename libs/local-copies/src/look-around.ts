import { type IncidentRef, keyOf, type Named, nameOf, type PackRef } from '#libs/contracts';
import { type Reader, tagged } from '#libs/event-store';
import type { Surroundings } from '#libs/policy';
import { packAt } from './directory';
import { channels, jurisdictions, units } from './directory-copy';
import { incidentFacts, whereabouts } from './incidents-copy';

export interface Subject {
  ecc: string;
  /** Without one, the ECC's current pack. */
  pack?: PackRef;
  incident?: IncidentRef | null;
  unit?: Named | null;
  channel?: Named | null;
}

/** Gathers, from this service's own copies, what a pack's rules may refer to. */
export async function lookAround(reader: Reader, subject: Subject): Promise<Surroundings> {
  const { ecc, unit } = subject;
  const centre = await reader.get(jurisdictions, ecc);
  const own = await reader.find(channels, { all: tagged({ ecc }) });
  const incident =
    (subject.incident && (await reader.get(incidentFacts, subject.incident.id))) ?? null;
  const working = subject.channel ?? incident?.channel;
  const zone = working && (await reader.get(channels, keyOf(working)))?.zoneEmergency;
  const position = unit && (await reader.get(whereabouts, keyOf(unit)))?.location;
  return {
    now: reader.now,
    pack: await packAt(reader, subject.pack ?? centre?.pack),
    centre: {
      id: ecc,
      name: centre?.name ?? ecc,
      dispatchChannel: centre?.dispatchChannel ?? null,
      emergencyChannel: zone ?? centre?.emergencyChannel ?? null,
      operationalChannels: own.filter((channel) => !channel.button).map(nameOf),
    },
    incident,
    location: position ?? (incident && { text: incident.location, asOf: incident.openedAt }),
    station: (unit && (await reader.get(units, keyOf(unit)))?.station) ?? null,
  };
}
