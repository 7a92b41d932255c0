import { directoryCopy, incidentsCopy } from '#libs/local-copies';
import type { Service } from '#libs/operations';
import { centreOperations, centreReactions, centres } from './hold-the-air/centres';
import {
  heldChannels,
  restrictionOperations,
  restrictionReactions,
} from './hold-the-air/restrictions';
import { activationsCopy } from './run-incident/activations-copy';
import { incidentOperations } from './run-incident/incident-operations';
import { incidents } from './run-incident/incidents';
import { reportPosition, unitStreams } from './run-incident/positions';

export const incidentCommand: Service = {
  name: 'incident-command',
  learnsFrom: ['alias-directory', 'activation-intake'],
  aggregates: [incidents, unitStreams, heldChannels, centres],
  projections: [directoryCopy, incidentsCopy, activationsCopy],
  reactions: [...restrictionReactions, ...centreReactions],
  operations: [
    ...incidentOperations,
    reportPosition,
    ...restrictionOperations,
    ...centreOperations,
  ],
};
