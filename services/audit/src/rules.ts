import { SERVICES } from '#libs/contracts';
import { jurisdictionsCopy } from '#libs/local-copies';
import type { Service } from '#libs/operations';
import { listEvents } from './events/list-events';
import { timelineOperations } from './timelines/timeline-operations';
import { timelines } from './timelines/timelines';

export const audit: Service = {
  name: 'audit',
  learnsFrom: SERVICES.filter((service) => service !== 'audit'),
  aggregates: [],
  projections: [jurisdictionsCopy, timelines],
  reactions: [],
  operations: [...timelineOperations, listEvents],
};
