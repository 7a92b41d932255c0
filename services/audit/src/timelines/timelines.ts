import {
  audienceOf,
  isOnTimeline,
  laneOf,
  nameKey,
  type TimelineEntry,
  toTimelineEntry,
} from '#libs/contracts';
import { project, type Projection, type ReadModel, SEES, tagged } from '#libs/event-store';
import { evolveSubject, type Subject, subjectIn } from '../domain/subject';

export const subjects: ReadModel<Subject> = {
  table: 'subjects_v2',
  seen: SEES,
  key: (it) => it.id,
  sort: (it) => `${it.openedAt} ${it.openedBy}`,
  narrow: ['incident:', 'under:', 'unit:', 'radio:', 'name:'],
  tags: (it) =>
    tagged({
      kind: it.kind,
      sees: it.audience,
      incident: it.incidentId,
      under: it.under,
      unit: it.units.map(nameKey),
      radio: it.radios,
      name: [it.id, ...it.names].map(nameKey),
    }),
};

/** Replicas of the previous release read this table until a rolling upgrade is over. */
const formerSubjects: ReadModel<Subject> = { ...subjects, table: 'subjects_v1' };

export interface KeptEntry {
  entry: TimelineEntry;
  audience: string[];
}

export const entries: ReadModel<KeptEntry> = {
  table: 'timeline_entries_v1',
  seen: { ...SEES, through: { tag: 'about', model: subjects } },
  key: ({ entry }) => entry.id,
  sort: ({ entry }) => entry.time,
  narrow: ['about:', 'corrects:'],
  tags: ({ entry: { about, lane, entryId }, audience }) =>
    tagged({
      about,
      sees: audience,
      corrects: typeof entryId === 'string' ? entryId : undefined,
      // What only concerns the incident is the context of every view of it.
      view: lane === 'incident' ? ['signal-1', 'mayday', 'par'] : about.map(laneOf),
    }),
};

/** An entry depends on its own event alone, so the order in which services are heard is of no account. */
export const timelines: Projection = {
  models: [subjects, formerSubjects, entries],
  handlers: [
    project('every', async (to, event) => {
      if (!isOnTimeline(event.type)) return;
      to.put(entries, { entry: toTimelineEntry(event), audience: audienceOf(event) });
      const own = subjectIn(event);
      if (!own) return;
      const before = await to.get(subjects, own.id);
      const after = evolveSubject(before, own, event);
      if (JSON.stringify(after) === JSON.stringify(before)) return;
      to.put(subjects, after);
      to.put(formerSubjects, after);
    }),
  ],
};
