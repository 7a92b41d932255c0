import { SERVICES } from '#libs/contracts';
import { jurisdictionsCopy, packsCopy } from '#libs/local-copies';
import { accessStream, type Service } from '#libs/operations';
import { accessRecords, listAccessRecords, noticeRoleChanges } from './access/access-records';
import { complianceOperations } from './compliance/compliance';
import { factsProjection } from './compliance/facts';
import { correctEntry, corrections } from './corrections/corrections';
import { listEvents } from './events/list-events';
import { exportReport } from './exports/export-report';
import { exportTimeline } from './exports/export-timeline';
import { keysProjection, keyStream } from './log/keys';
import { listReadings, readingsProjection, readingStreams } from './readings/readings';
import { buttonsProjection, buttonStreams } from './reports/buttons';
import { reportOperations } from './reports/reports';
import { timelineOperations } from './timelines/timeline-operations';
import { timelines } from './timelines/timelines';

export const audit: Service = {
  name: 'audit',
  learnsFrom: SERVICES.filter((service) => service !== 'audit'),
  givesWay: true,
  aggregates: [accessStream, corrections, buttonStreams, keyStream, readingStreams],
  projections: [
    jurisdictionsCopy,
    packsCopy,
    timelines,
    factsProjection,
    buttonsProjection,
    keysProjection,
    readingsProjection,
    accessRecords,
  ],
  reactions: [noticeRoleChanges],
  operations: [
    ...timelineOperations,
    ...complianceOperations,
    ...reportOperations,
    exportReport,
    exportTimeline,
    correctEntry,
    listEvents,
    listReadings,
    listAccessRecords,
  ],
};
