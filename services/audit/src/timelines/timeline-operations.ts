import { nameKey, routes } from '#libs/contracts';
import { tagged } from '#libs/event-store';
import { jurisdictions } from '#libs/local-copies';
import { maintenance, page, query, seenBy, visible } from '#libs/operations';
import { streamOf } from '../domain/subject';
import { entries, subjects } from './timelines';

const getTimeline = query(routes.getTimeline, async (reader, { caller, id, input }) => {
  const subject = visible(caller, 'timeline', await reader.get(subjects, id), (it) => it.audience);
  // An emergency that came to the incident late brings its earlier entries with it.
  const onIt =
    subject.kind === 'incident'
      ? await reader.find(subjects, { all: tagged({ incident: id }) })
      : [];
  const where = {
    any: tagged({ about: [subject, ...onIt].map(streamOf) }),
    all: tagged({ view: input.view === 'all' ? undefined : input.view }),
  };
  const { items, next } = await page(reader, entries, where, input, ({ entry }) => entry);
  const then = items.filter(({ time }) => time <= (input.asOf ?? time));
  return {
    subject,
    timeZone: (await reader.get(jurisdictions, subject.ecc))?.timeZone ?? 'UTC',
    items: then,
    next: then.length < items.length ? null : next,
  };
});

export const timelineOperations = [
  getTimeline,

  query(routes.listTimelines, (reader, { caller, input }) => {
    const { kind, find } = input;
    const all = [...seenBy(caller), ...tagged({ kind, name: find && nameKey(find) })];
    return page(reader, subjects, { all, descending: true }, input, (subject) => subject);
  }),

  query(routes.listTimelineEntries, (reader, { caller, input }) =>
    page(reader, entries, { all: seenBy(caller) }, input, ({ entry }) => entry),
  ),

  maintenance(routes.rebuildTimelines, async (audit) => ({ events: await audit.rebuild() })),
];
