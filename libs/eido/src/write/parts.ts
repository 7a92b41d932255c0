import type { Instant, Place } from '#libs/contracts';
import { DOMAIN } from '../identifiers';

export interface Reference {
  $ref: string;
}

/** What every component of an EIDO begins with. Its other members are NENA's, by NENA's names. */
export interface Component {
  $id: string;
  lastUpdateTimeStamp: Instant;
  updatedByAgencyReference: Reference;
  [member: string]: unknown;
}

export interface Eido extends Component {
  eidoVersion: '1.0';
  issuingElementIdentification: string;
  agencyComponent: Component[];
  incidentComponent: Component;
  emergencyResourceComponent: Component[];
  locationComponent: Component[];
  notesComponent: Component[];
}

export interface EidoContext {
  /** When the state that is written came about. A receiver keeps the document with the latest. */
  at: Instant;
  /** Marks the document as a drill, wherever a person or a machine would look. */
  exercise?: boolean;
}

const agencyIdOf = (jurisdiction: string): string => `${jurisdiction}.${DOMAIN}`;

/** The top of NENA's scale of 0 to 10, whatever a pack calls its own priority. */
export const HIGHEST_PRIORITY = 10;

export const refTo = ({ $id }: Component): Reference => ({ $ref: $id });

/** XML 1.0 has no way to write these, escaped or not. */
const NOT_XML = /[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]/gu;

const escapeMarkup = (text: string): string =>
  text
    .replace(NOT_XML, ' ')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');

/** A location here is free text, which RFC 5139 carries in `LOC`. Splitting it would be a guess. */
const pidfOf = ({ text, asOf }: Place): string =>
  '<?xml version="1.0" encoding="UTF-8"?>' +
  '<presence xmlns="urn:ietf:params:xml:ns:pidf"' +
  ' xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"' +
  ` xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" entity="pres:location@${DOMAIN}">` +
  '<tuple id="location"><status><gp:geopriv><gp:location-info>' +
  `<ca:civicAddress><ca:LOC>${escapeMarkup(text)}</ca:LOC></ca:civicAddress>` +
  '</gp:location-info><gp:usage-rules/></gp:geopriv></status>' +
  `<timestamp>${asOf}</timestamp></tuple></presence>`;

interface UnitDetails {
  primary?: string;
  secondary: string[];
  internal: string[];
  location: Component | undefined;
  notes?: Component[];
}

/** Writes the components of one document, whose ids stay the same from one version to the next. */
export function partsOf(subject: { id: string; ecc: string }, { at, exercise }: EidoContext) {
  const agencyId = agencyIdOf(subject.ecc);
  const stamped = ($id: string, when = at): Component => ({
    $id,
    lastUpdateTimeStamp: when,
    updatedByAgencyReference: { $ref: agencyId },
  });
  const part = (name: string, when?: Instant) =>
    stamped(`urn:signal-one:${subject.id}:${encodeURIComponent(name.toWellFormed())}`, when);
  const marked = (text: string) => (exercise ? `EXERCISE, NOT A REAL EMERGENCY. ${text}` : text);
  return {
    part,
    marked,
    header: (trackingId: string) => ({
      ...stamped(trackingId),
      eidoVersion: '1.0' as const,
      issuingElementIdentification: DOMAIN,
    }),
    agency: (jurisdiction: string, role: string, type: string, owns: boolean): Component => ({
      ...stamped(agencyIdOf(type === 'psap' ? jurisdiction : `${type}.${jurisdiction}`)),
      agencyRoleDescriptionRegistryText: [role],
      agencyType: [type],
      incidentOwningAgencyIndicator: owns,
    }),
    note: (name: string, text: string): Component => ({
      ...part(`note-${name}`),
      notesActionComments: `<p>${escapeMarkup(text)}</p>`,
    }),
    location: (name: string, type: string, place: Place): Component => ({
      ...part(`location-${name}`, place.asOf),
      locationTypeDescriptionRegistryText: type,
      locationByValue: pidfOf(place),
      locationDescriptionText: place.text,
    }),
    // The directory knows neither a unit's type nor who staffs it, and NENA has no word for that.
    unit: ($id: string, name: string, details: UnitDetails): Component => ({
      ...stamped($id),
      emergencyResourceName: name,
      emergencyResourceTypeCommonRegistryText: 'Unknown',
      resourceAttributeRegistryText: [],
      agentReference: [],
      primaryUnitStatusRegistryText: details.primary ?? 'NotAvailable',
      secondaryUnitStatusRegistryText: details.secondary,
      unitStatusInternal: details.internal,
      ...(details.location && { unitLocationReference: refTo(details.location) }),
      ...(details.notes?.length && { notesReference: details.notes.map(refTo) }),
    }),
  };
}
