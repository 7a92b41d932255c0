import { directoryCopy, incidentsCopy } from '#libs/local-copies';
import type { Service } from '#libs/operations';
import { followDistress } from './follow-distress/follow-distress';
import { requestOperations } from './handle-request/request-operations';
import { requests } from './requests';

export const lawEnforcementRequest: Service = {
  name: 'law-enforcement-request',
  learnsFrom: ['alias-directory', 'activation-intake', 'incident-command'],
  aggregates: [requests],
  projections: [directoryCopy, incidentsCopy],
  reactions: followDistress,
  operations: requestOperations,
};
