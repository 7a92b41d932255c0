import { type Instant, type ListKind, type ListRef } from '#libs/contracts';
import {
  type DocumentReader,
  project,
  type Projection,
  type ReadModel,
  tagged,
} from '#libs/event-store';
import { currentLists, type List, listKey, lists } from '#libs/local-copies';

export const versionKey = (list: ListRef, version: number): string =>
  `${listKey(list)} ${String(version).padStart(9, '0')}`;

/** Every version of every list. Pages are never removed, so each can still be read whole. */
export const listVersions: ReadModel<List> = {
  table: 'list_versions_v1',
  key: (it) => versionKey(it, it.version),
  sort: (it) => it.since,
  tags: (it) => tagged({ list: listKey(it) }),
};

export const listHistory: Projection = {
  models: [listVersions],
  handlers: [
    project(['directory.list-applied'], (to, { data, recordedAt, actor }) =>
      to.put(listVersions, { ...data, since: recordedAt, by: actor.name }),
    ),
  ],
};

export async function listAsOf(reader: DocumentReader, list: ListRef, asOf: Instant | undefined) {
  if (asOf === undefined) return reader.get(lists, listKey(list));
  // The tilde sorts after the space that follows a date, and so takes in that very instant.
  const latest = { after: `${asOf}~`, descending: true, limit: 1 };
  return (await reader.find(listVersions, { all: tagged({ list: listKey(list) }), ...latest }))[0];
}

export async function listsAsOf(reader: DocumentReader, kind: ListKind, asOf: Instant | undefined) {
  const found: (List | undefined)[] = [];
  for (const list of await currentLists(reader, kind))
    found.push(await listAsOf(reader, list, asOf));
  return found.filter((list) => list !== undefined);
}
