import { distinct, type EventType, type Instant } from '#libs/contracts';
import { project, type Projection, type ReadModel } from '#libs/event-store';
import { CHANGES_TO_AN_INCIDENT } from '#libs/local-copies';

/** An EIDO is dated by its last change, not by its reading, or it would outrank CAD's later news. */
export const lastChanges: ReadModel<{ stream: string; at: Instant }> = {
  table: 'incident_last_changes_v1',
  key: (it) => it.stream,
};

const SHOWN_IN_AN_EIDO: EventType[] = [
  ...CHANGES_TO_AN_INCIDENT,
  'cad.linked',
  'unit.located',
  'unit.status-reported',
  'ric.assigned',
  'ric.deployed',
  'ric.returned',
  'mayday.declared',
  'mayday.updated',
  'mayday.progressed',
  'mayday.cleared',
  'mayday.reopened',
  'mayday.merged',
];

export const lastChangesProjection: Projection = {
  models: [lastChanges],
  handlers: [
    project(SHOWN_IN_AN_EIDO, (to, event) => {
      const left = event.type === 'mayday.updated' ? event.data.formerIncident : undefined;
      for (const stream of distinct([...event.about, left && `incident/${left.id}`])) {
        if (stream.startsWith('incident/')) to.put(lastChanges, { stream, at: event.recordedAt });
      }
    }),
  ],
};
