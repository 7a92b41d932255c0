import {
  distinct,
  distinctNamed,
  type IncidentView,
  isSame,
  keyOf,
  type MaydayView,
  type Named,
  type Place,
} from '#libs/contracts';
import { trackingIdOf, unitIdOf } from '../identifiers';
import { CODE_OF_KIND } from '../read/registries';
import { type Eido, type EidoContext, HIGHEST_PRIORITY, partsOf, refTo } from './parts';

type OpenMayday = Pick<
  MaydayView,
  'id' | 'unit' | 'member' | 'kind' | 'report' | 'progress' | 'declaredAt'
>;

export interface IncidentState {
  incident: IncidentView;
  maydays: OpenMayday[];
  /** By the unit's key. */
  positions: ReadonlyMap<string, Place>;
  /** What CAD has said, to be given back in its own words. */
  cad?: {
    trackingId: string;
    type: string | undefined;
    statuses: ReadonlyMap<string, { primary: string; secondary: string[] }>;
  };
}

function maydayText(it: OpenMayday): string {
  const who = distinct([it.member, it.unit?.name]).join(' of ') || 'an unknown member';
  return distinct([
    `MAYDAY (${it.kind}) for ${who}, declared at ${it.declaredAt}.`,
    it.progress && `The member has been ${it.progress}.`,
    ...Object.entries(it.report).map(([field, value]) => `${field}: ${value}.`),
  ]).join(' ');
}

function rolesOf({ incident: it, maydays }: IncidentState, unit: Named): string[] {
  const division = it.units.find((each) => isSame(each.unit, unit))?.division;
  const roles = {
    mayday: maydays.some((mayday) => isSame(mayday.unit, unit)),
    command: isSame(it.command?.unit, unit),
    'ric-standing-by': it.ric.standingBy.some((each) => isSame(each, unit)),
    'ric-deployed': it.ric.deployed.some((each) => isSame(each, unit)),
  };
  return distinct([
    ...Object.entries(roles).map(([role, applies]) => (applies ? role : null)),
    division && `division ${division}`,
  ]);
}

/** An incident as it stands. A unit with a Mayday on it is listed even if it has been released. */
export function incidentToEido(state: IncidentState, context: EidoContext): Eido {
  const { incident: it, maydays, positions, cad } = state;
  const write = partsOf(it, context);
  const { channel } = it;
  const isOwnChannel = (channel.jurisdiction ?? it.ecc) === it.ecc;
  const scene = write.location('incident', 'CurrentIncident', {
    text: it.location,
    asOf: context.at,
  });
  const alarms = maydays.map((mayday) => ({
    unit: mayday.unit,
    note: write.note(`mayday-${mayday.id}`, write.marked(maydayText(mayday))),
  }));
  const notes = [
    ...alarms.map(({ note }) => note),
    write.note(
      'channel',
      `Channel: ${isOwnChannel ? '' : `${channel.jurisdiction ?? ''}/`}${channel.name}`,
    ),
  ];
  const units = distinctNamed([...it.units, ...maydays].map(({ unit }) => unit)).map((unit) => {
    const isOn = !it.closedAt && it.units.some((each) => isSame(each.unit, unit));
    // Where a unit went after an incident is no part of it, and may be another ECC's business.
    const position = isOn ? positions.get(keyOf(unit)) : undefined;
    const location = position && write.location(`of-${keyOf(unit)}`, 'UnitLocation', position);
    const status = isOn ? cad?.statuses.get(keyOf(unit)) : undefined;
    const component = write.unit(unitIdOf(unit), unit.name, {
      ...(status ?? { secondary: [isOn ? 'Assigned' : 'Cleared'] }),
      internal: rolesOf(state, unit),
      location,
      notes: alarms.filter((each) => isSame(each.unit, unit)).map(({ note }) => note),
    });
    return { component, location };
  });
  return {
    ...write.header(cad?.trackingId ?? trackingIdOf(it.id)),
    agencyComponent: [write.agency(it.ecc, 'Dispatching', 'psap', true)],
    incidentComponent: {
      ...write.part('incident'),
      incidentTypeCommonRegistryText: cad?.type ?? CODE_OF_KIND[it.kind],
      incidentTypeInternalText: write.marked(it.kind),
      // A Mayday can be declared on an incident that has been closed.
      incidentStatusCommonRegistryText: [it.closedAt && maydays.length === 0 ? 'Closed' : 'Active'],
      internalIncidentId: it.number,
      ...(maydays.length > 0 && {
        incidentStatusInternalText: ['mayday'],
        incidentCommonPriorityNumber: HIGHEST_PRIORITY,
      }),
      locationReference: [refTo(scene)],
      notesReference: notes.map(refTo),
    },
    emergencyResourceComponent: units.map(({ component }) => component),
    locationComponent: distinct([scene, ...units.map(({ location }) => location)]),
    notesComponent: notes,
  };
}
