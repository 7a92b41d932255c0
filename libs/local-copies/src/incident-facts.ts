import { type DataOf, type DomainEvent, type IncidentFacts, isSame } from '#libs/contracts';

export const openedFacts = (opened: DataOf<'incident.opened'>): IncidentFacts => ({
  ...opened.incident,
  ecc: opened.ecc,
  kind: opened.kind,
  location: opened.location,
  channel: opened.channel,
  commandChannel: opened.commandChannel,
  units: [],
  command: null,
  openedAt: opened.openedAt,
  closedAt: null,
});

export const CHANGES_TO_AN_INCIDENT = [
  'incident.moved',
  'incident.relocated',
  'incident.reclassified',
  'incident.closed',
  'unit.assigned',
  'unit.reassigned',
  'unit.released',
  'command.established',
] as const;

/** The one fold of an incident's facts, for the service that owns them and for those that copy them. */
export function evolveFacts<Facts extends IncidentFacts>(
  incident: Facts,
  event: DomainEvent,
): Facts {
  switch (event.type) {
    case 'incident.moved':
      return {
        ...incident,
        channel: event.data.channel,
        commandChannel: event.data.commandChannel,
      };
    case 'incident.relocated':
      return { ...incident, location: event.data.location.text };
    case 'incident.reclassified':
      return { ...incident, kind: event.data.kind };
    case 'incident.closed':
      return { ...incident, closedAt: event.data.closedAt };
    case 'unit.assigned': {
      const { unit, crew, division } = event.data;
      return { ...incident, units: [...incident.units, { unit, crew, division }] };
    }
    case 'unit.reassigned': {
      const { unit, crew, division } = event.data;
      const units = incident.units.map((it) =>
        isSame(it.unit, unit) ? { unit, crew, division } : it,
      );
      return { ...incident, units };
    }
    case 'unit.released':
      return {
        ...incident,
        units: incident.units.filter((it) => !isSame(it.unit, event.data.unit)),
        command: isSame(incident.command?.unit, event.data.unit) ? null : incident.command,
      };
    case 'command.established': {
      const { unit, name, radio, since } = event.data;
      return { ...incident, command: { unit, name, radio, since } };
    }
    default:
      return incident;
  }
}
