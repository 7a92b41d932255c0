import { nameKey, routes } from '#libs/contracts';
import { tagged } from '#libs/event-store';
import { jurisdictions } from '#libs/local-copies';
import { maintenance, page, query, seenBy, visible } from '#libs/operations';
import { withCorrections } from '../corrections/corrections';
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
    items: await withCorrections(reader, then, input.asOf),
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

  query(routes.listTimelineEntries, async (reader, { caller, input }) => {
    const { items, next } = await page(
      reader,
      entries,
      { all: seenBy(caller) },
      input,
      ({ entry }) => entry,
    );
    return { items: await withCorrections(reader, items), next };
  }),

  maintenance(routes.rebuildTimelines, async (audit) => ({ events: await audit.rebuild() })),
];
