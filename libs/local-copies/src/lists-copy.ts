import type { DataOf, DatedEntry, Instant, ListRef } from '#libs/contracts';
import {
  type DocumentReader,
  project,
  type Projection,
  type ReadModel,
  tagged,
} from '#libs/event-store';

/** One version of an imported list: the index of its pages. */
export type List = DataOf<'directory.list-applied'> & { since: Instant; by: string };
export type ListPage = DataOf<'directory.list-page-stored'>;

export const listKey = ({ kind, system, jurisdiction }: ListRef): string =>
  `${kind}/${system}/${jurisdiction}`;

export const lists: ReadModel<List> = {
  table: 'lists_v1',
  key: listKey,
  tags: ({ kind, jurisdiction }) => tagged({ kind, sees: jurisdiction }),
};

export const listPages: ReadModel<ListPage> = { table: 'list_pages_v1', key: (it) => it.hash };

export async function entriesIn(reader: DocumentReader, hash: string): Promise<DatedEntry[]> {
  // A page is missing only while its event is parked, which is no reason to refuse an alarm.
  return (await reader.get(listPages, hash))?.entries ?? [];
}

/**
 * A list of any size arrives as many small pages and takes effect with one event. So no service
 * ever holds half an import, and no alarm waits behind a long transaction.
 */
export const listsCopy: Projection = {
  models: [lists, listPages],
  handlers: [
    project(['directory.list-page-stored'], (to, { data }) => to.put(listPages, data)),
    project(['directory.list-applied'], (to, { data, recordedAt, actor }) =>
      to.put(lists, { ...data, since: recordedAt, by: actor.name }),
    ),
  ],
};
