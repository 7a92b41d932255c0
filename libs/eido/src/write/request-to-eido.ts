import { distinct, type LawRequestView } from '#libs/contracts';
import { trackingIdOf, unitIdOf } from '../identifiers';
import { type Eido, type EidoContext, HIGHEST_PRIORITY, partsOf, refTo } from './parts';

export type RequestState = Pick<
  LawRequestView,
  | 'id'
  | 'status'
  | 'ecc'
  | 'jurisdiction'
  | 'unit'
  | 'radio'
  | 'incident'
  | 'location'
  | 'priority'
  | 'officers'
  | 'requestedAt'
> &
  Partial<Pick<LawRequestView, 'staging'>>;

export interface RequestContext extends EidoContext {
  /** Words to pass on, such as the reason for a cancellation. */
  note?: string;
  /** The id of the request that now stands for a merged one. */
  mergedInto?: string;
}

/** From NENA's registry. A merged request is not `Closed`, lest a CAD recall its officers. */
const COMMON_STATUS: Record<RequestState['status'], string[]> = {
  requested: ['Active'],
  acknowledged: ['Active'],
  'en-route': ['Active', 'ResourcesEnroute'],
  'on-scene': ['Active', 'ResourcesOnscene'],
  secured: ['Closed'],
  cancelled: ['Cancelled'],
  merged: ['Active'],
};

const HEADLINES: Partial<Record<RequestState['status'], string>> = {
  secured: 'SCENE SECURED for',
  cancelled: 'CANCELLED: law enforcement is no longer requested for',
  merged: 'MERGED into another request, which still stands, for',
};

const whoOf = ({ unit, radio }: RequestState): string =>
  unit?.name ?? (radio === null ? 'Unknown unit' : `Unknown unit with radio ${radio}`);

/** All that matters in one note, since a note is what every CAD shows. */
function summaryOf(it: RequestState): string {
  const headline = HEADLINES[it.status] ?? 'RESPONDER IN DISTRESS: law enforcement requested for';
  return distinct([
    `${headline} ${whoOf(it)}.`,
    it.location
      ? `Location: ${it.location.text} (as of ${it.location.asOf}).`
      : 'Location UNKNOWN.',
    it.unit && it.radio !== null ? `Radio: ${it.radio}.` : null,
    it.incident && `Incident: ${it.incident.number}.`,
    it.priority === undefined ? null : `Priority: ${it.priority}.`,
    it.officers === undefined ? null : `Officers: ${it.officers}.`,
    it.staging === 'staged' ? 'Other units are staged until the scene is secured.' : null,
    `Requested by ${it.ecc} at ${it.requestedAt}.`,
  ]).join(' ');
}

/** A request for law enforcement as an incident of its own, of type `MAYDAY`. */
export function requestToEido(it: RequestState, context: RequestContext): Eido {
  const write = partsOf(it, context);
  const scene = it.location && write.location('incident', 'CurrentIncident', it.location);
  const position = it.location && write.location('unit', 'UnitLocation', it.location);
  const notes = [
    write.note('summary', write.marked(summaryOf(it))),
    ...(context.note ? [write.note('remark', write.marked(context.note))] : []),
  ];
  const isOver = it.status === 'secured' || it.status === 'cancelled';
  return {
    ...write.header(trackingIdOf(it.id)),
    agencyComponent: [
      write.agency(it.ecc, 'Dispatching', 'psap', true),
      write.agency(it.jurisdiction, 'Assisting', 'police', false),
    ],
    incidentComponent: {
      ...write.part('incident'),
      incidentTypeCommonRegistryText: 'MAYDAY',
      incidentTypeInternalText: write.marked('Responder in distress'),
      incidentStatusCommonRegistryText: COMMON_STATUS[it.status],
      incidentStatusInternalText: [it.status],
      internalIncidentId: it.id,
      incidentCommonPriorityNumber: HIGHEST_PRIORITY,
      ...(it.priority !== undefined && { incidentPriorityInternalText: it.priority }),
      ...(scene && { locationReference: [refTo(scene)] }),
      notesReference: notes.map(refTo),
    },
    emergencyResourceComponent: [
      write.unit(it.unit ? unitIdOf(it.unit) : write.part('unit').$id, whoOf(it), {
        secondary: [it.incident ? 'Assigned' : 'OnDuty'],
        internal: isOver ? [] : ['distress'],
        location: position ?? undefined,
      }),
    ],
    locationComponent: distinct([scene, position]),
    notesComponent: notes,
    ...(context.mergedInto !== undefined && {
      mergeComponent: [
        {
          ...write.part('merge'),
          incidentTrackingIdentifier: trackingIdOf(context.mergedInto),
          incidentMergeDirectionCode: 'REPLACING',
        },
      ],
    }),
  };
}
