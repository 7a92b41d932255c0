export { isOwnTrackingId, ownIdIn, trackingIdOf } from './identifiers';
export type { Remark } from './read/locations';
export { AT_THE_SCENE, readEido, type Report, type ReportedUnit } from './read/read-eido';
export { hasLeft, meansResponderInTrouble } from './read/registries';
export { type IncidentState, incidentToEido } from './write/incident-to-eido';
export type { Eido, EidoContext } from './write/parts';
export { type RequestContext, type RequestState, requestToEido } from './write/request-to-eido';
