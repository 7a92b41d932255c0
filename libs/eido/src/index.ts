export { type Eido, type EidoContext, trackingIdOf } from './write/parts';
export { type RequestContext, type RequestState, requestToEido } from './write/request-to-eido';
