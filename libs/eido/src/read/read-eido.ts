import {
  alarmText,
  type CadFact,
  distinct,
  type EidoDocument,
  type Instant,
} from '#libs/contracts';
import { isOwnTrackingId, unitKeyIn } from '../identifiers';
import { changedAtOf, type Locations, locationsIn, type Remark } from './locations';
import { hasLeft, isClosed, isOnScene, kindOf, meansResponderInTrouble } from './registries';

export type Statement = Pick<CadFact, 'topic' | 'value' | 'codes' | 'changedAt'>;

export interface ReportedUnit {
  name: string;
  /** The directory's key, if the component's id is one that this platform wrote. */
  key: string | undefined;
  statements: Statement[];
}

/** What a document says, in this platform's terms. What it leaves out is absent, never assumed. */
export interface Report {
  trackingId: string;
  sentAt: Instant;
  /** Units may be reported outside any incident, and a request of our own may be echoed back. */
  about: 'incident' | 'units' | 'own-request';
  number: string | undefined;
  /** Where the call came from, for an incident that has no location yet. */
  callLocation: string | undefined;
  statements: Statement[];
  units: ReportedUnit[];
  remarks: Remark[];
}

/** The position of a unit that is on scene and has reported no other. */
export const AT_THE_SCENE = '';

const short = alarmText(100);
const tidy = (text: string | null | undefined) => short.parse(text);
const later = (a: Instant, b: Instant): Instant => (a > b ? a : b);

const INCIDENT_LOCATIONS = ['currentincident', 'initialincident'];
const NOT_THE_SCENE = ['staging', 'towerlocation', 'routinglocation', 'unitlocation'];

function locationOf({ incidentComponent: incident }: EidoDocument, locations: Locations) {
  const referred = distinct(
    (incident?.locationReference ?? []).map((reference, index) =>
      locations.referredTo(`incidentComponent.locationReference[${index}]`, reference),
    ),
  ).filter(({ type }) => !NOT_THE_SCENE.includes(type));
  const candidates = referred.length > 0 ? referred : locations.all;
  // An incident that has moved is not put back where it began because the new place is unreadable.
  const current = candidates.filter(({ type }) => type === 'currentincident');
  const types = referred.length > 0 ? [...INCIDENT_LOCATIONS, '*'] : INCIDENT_LOCATIONS;
  return locations.best(current.length > 0 ? current : candidates, types);
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };

/** An EIDO has no member for a radio channel, so the latest note like `Channel: Tac 3` gives it. */
function channelOf(document: EidoDocument): Statement | undefined {
  const named = (document.notesComponent ?? []).flatMap((note): Statement[] => {
    const text = (note.notesActionComments ?? '')
      .slice(0, 1000)
      .replace(/<\/p>|<br[^<>]*>/gi, '\n')
      .replace(/<[^<>]*>/g, '')
      .replace(/&(amp|lt|gt|quot|nbsp);/g, (_, name: string) => ENTITIES[name] ?? '');
    const value = tidy(/^channel:(.+)/i.exec(text.trim())?.[1]);
    return value ? [{ topic: 'channel', value, codes: [], changedAt: changedAtOf(note) }] : [];
  });
  return named.toSorted((a, b) => a.changedAt.localeCompare(b.changedAt)).at(-1);
}

function typeAndStateOf({ incidentComponent: incident }: EidoDocument, remarks: Remark[]) {
  if (!incident) return [];
  const changedAt = changedAtOf(incident);
  const code = tidy(incident.incidentTypeCommonRegistryText) ?? '';
  const kind = kindOf(code, incident.incidentTypeInternalText ?? '');
  if (!kind) {
    const message = `The incident type "${code}" is not known to be fire, hazmat or EMS`;
    remarks.push({ code: 'unknown-type', message });
  }
  const common = incident.incidentStatusCommonRegistryText ?? [];
  const statuses = common.length > 0 ? common : (incident.incidentStatusInternalText ?? []);
  const state = isClosed(statuses) ? 'closed' : 'open';
  return distinct<Statement>([
    kind && { topic: 'kind', value: kind, codes: [code], changedAt },
    statuses.length > 0 ? { topic: 'state', value: state, codes: [], changedAt } : null,
  ]);
}

function unitsOf(document: EidoDocument, locations: Locations): ReportedUnit[] {
  return (document.emergencyResourceComponent ?? []).map((unit, index) => {
    const changedAt = changedAtOf(unit);
    const primary = tidy(unit.primaryUnitStatusRegistryText) ?? '';
    const secondary = distinct((unit.secondaryUnitStatusRegistryText ?? []).map(tidy));
    const statuses = [primary, ...secondary];
    const field = `emergencyResourceComponent[${index}].unitLocationReference`;
    const entry =
      unit.unitLocationReference && locations.referredTo(field, unit.unitLocationReference);
    const position =
      (entry && locations.read(entry)) ??
      (isOnScene(statuses) ? { text: AT_THE_SCENE, changedAt } : undefined);
    return {
      name: tidy(unit.emergencyResourceName) ?? tidy(unit.$id) ?? unit.$id,
      key: unitKeyIn(unit.$id),
      statements: distinct<Statement>([
        { topic: 'presence', value: hasLeft(statuses) ? 'off' : 'on', codes: [], changedAt },
        { topic: 'status', value: primary, codes: secondary, changedAt },
        position && {
          topic: 'position',
          value: position.text,
          codes: [],
          // Either the place may have changed, or which place the unit refers to.
          changedAt: later(position.changedAt, changedAt),
        },
      ]),
    };
  });
}

function aboutOf({ $id, incidentComponent }: EidoDocument): Report['about'] {
  if (/^urn:emergency:uid:incidentid:0:/i.test($id)) return 'units';
  const type = incidentComponent?.incidentTypeCommonRegistryText ?? '';
  return isOwnTrackingId($id) && meansResponderInTrouble(type) ? 'own-request' : 'incident';
}

/** Throws a `Problem` that names the field if a location that is needed cannot be parsed. */
export function readEido(document: EidoDocument): Report {
  const remarks: Remark[] = [];
  const locations = locationsIn(document, remarks);
  const { incidentComponent: incident } = document;
  const located = locationOf(document, locations);
  const location: Statement | undefined = located && {
    topic: 'location',
    value: located.text,
    codes: [],
    changedAt: later(located.changedAt, incident ? changedAtOf(incident) : located.changedAt),
  };
  const call = located ? undefined : locations.best(locations.all, ['caller', 'routinglocation']);
  const report = {
    trackingId: document.$id,
    sentAt: changedAtOf(document),
    about: aboutOf(document),
    number: tidy(incident?.internalIncidentId),
    callLocation: call?.text,
    statements: distinct([...typeAndStateOf(document, remarks), location, channelOf(document)]),
    units: unitsOf(document, locations),
  };
  // All that is left of bytes that were not UTF-8. The rest of the address is still worth having.
  if (JSON.stringify(report).includes('\uFFFD')) {
    remarks.push({ code: 'not-utf-8', message: 'Some characters were lost: send EIDOs as UTF-8' });
  }
  return { ...report, remarks };
}
