import { everyItem, routes } from '#libs/contracts';
import { inRegion } from './region';

/** Small EIDOs with made-up values. Times are seconds from the virtual clock's start. */
export const at = (seconds) => new Date(Date.UTC(2026, 0, 1, 12, 0, seconds)).toISOString();

const stamped = ($id, seconds) => ({
  $id,
  lastUpdateTimeStamp: at(seconds),
  updatedByAgencyReference: { $ref: 'cad.example' },
});

export const pidf = (inner) =>
  `<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" entity="pres:a@cad.example"><tuple id="a"><status><gp:geopriv><gp:location-info>${inner}</gp:location-info></gp:geopriv></status></tuple></presence>`;

export const civic = (fields) =>
  `<civicAddress>${Object.entries(fields)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('')}</civicAddress>`;

const place = ($id, type, text, seconds) => ({
  ...stamped($id, seconds),
  locationTypeDescriptionRegistryText: type,
  locationByValue: pidf(civic({ LOC: text })),
});

/** `units` gives each name a secondary status, or `{ status, position, seconds }`. */
export function eido(seconds, details = {}) {
  const { id = 'first', type = 'FSTRU', status = 'Active', address = '1 High Street' } = details;
  const { number, channel, incidentSeconds = seconds } = details;
  const units = Object.entries(details.units ?? {}).map(([name, unit]) => ({
    name,
    seconds,
    ...(typeof unit === 'string' ? { status: unit } : unit),
  }));
  return {
    ...stamped(`urn:emergency:uid:incidentid:${id}:cad.example`, seconds),
    eidoVersion: '1.0',
    issuingElementIdentification: 'cad.example',
    agencyComponent: [],
    incidentComponent: {
      ...stamped('incident', incidentSeconds),
      incidentTypeCommonRegistryText: type,
      incidentStatusCommonRegistryText: [status].flat(),
      internalIncidentId: number,
      locationReference: [{ $ref: 'scene' }],
    },
    emergencyResourceComponent: units.map((unit) => ({
      ...stamped(`unit-${unit.name}`, unit.seconds),
      emergencyResourceName: unit.name,
      primaryUnitStatusRegistryText: unit.status === 'Cleared' ? 'Available' : 'NotAvailable',
      secondaryUnitStatusRegistryText: [unit.status],
      unitLocationReference: unit.position && { $ref: `at-${unit.name}` },
    })),
    locationComponent: [
      place('scene', 'CurrentIncident', address, incidentSeconds),
      ...units
        .filter((unit) => unit.position)
        .map((unit) => place(`at-${unit.name}`, 'UnitLocation', unit.position, unit.seconds)),
    ],
    notesComponent: channel
      ? [{ ...stamped('note', incidentSeconds), notesActionComments: `<p>Channel: ${channel}</p>` }]
      : [],
  };
}

export const namesOn = (incident) => incident.units.map(({ unit }) => unit.name);
export const codesOf = (answer) => (answer.warnings ?? []).map(({ code }) => code);

/** The sample region with Arlington's CAD connected. `say` waits for a document's time to come. */
export async function withCad(change?) {
  const region = await inRegion(change);
  const { admin, platform } = region;
  const send = (input, ecc = 'arlington') =>
    region.as('cad', ecc).call(routes.takeEido, { id: ecc, input });
  const until = (seconds) => at(seconds) > platform.now && platform.advanceTo(at(seconds));
  return {
    ...region,
    send,
    until,
    async say(seconds, details?, ecc?) {
      await until(seconds);
      return send(eido(seconds, details), ecc);
    },
    incident: (id) => admin.call(routes.getIncident, { id }),
    exported: (id) => admin.call(routes.getIncidentEido, { id }),
    events: () => everyItem((cursor) => admin.call(routes.listEvents, { input: { cursor } })),
  };
}
