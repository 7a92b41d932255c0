import { type Actor, type DatedEntry, Problem, routes } from '#libs/contracts';
import { type DocumentReader, tagged } from '#libs/event-store';
import { entriesIn, listKey, lists } from '#libs/local-copies';
import { fromCursor, mustBelongTo, page, query, seenBy, toCursor } from '#libs/operations';
import { writeList } from '#libs/radio-formats';
import { allEntries, hashesOf } from '../import-list/pages';
import { whichList } from '../import-list/which-list';
import { listAsOf, listVersions, versionKey } from './list-history';

/** Anyone may look one radio up, but a whole list is a roll of a jurisdiction's people. */
async function ownList(
  reader: DocumentReader,
  caller: Actor,
  given: Parameters<typeof whichList>[2],
) {
  const ref = await whichList(reader, caller, given);
  mustBelongTo(caller, ref.jurisdiction);
  return ref;
}

/** A cursor holds its version, so that an import between two pages neither skips nor repeats. */
const listListEntries = query(routes.listListEntries, async (reader, { caller, input }) => {
  const ref = await ownList(reader, caller, input);
  const cursor = fromCursor(input.cursor);
  const [version, from = 0, skip = 0] =
    /^\d+ \d+ \d+$/
      .exec(cursor ?? '')?.[0]
      .split(' ')
      .map(Number) ?? [];
  const list = await (version === undefined
    ? listAsOf(reader, ref, input.asOf)
    : reader.get(listVersions, versionKey(ref, version)));
  if (cursor !== undefined && (version === undefined || !list)) {
    throw Problem.inField('cursor', 'is not one that this list gave');
  }
  const items: DatedEntry[] = [];
  for (const [at, hash] of [...hashesOf(list).entries()].slice(from)) {
    for (const [index, entry] of (await entriesIn(reader, hash)).entries()) {
      if (at === from && index < skip) continue;
      if (items.length === input.limit)
        return { items, next: toCursor(`${list?.version ?? 0} ${at} ${index}`) };
      items.push(entry);
    }
  }
  return { items, next: null };
});

export const listQueries = [
  listListEntries,
  query(routes.listLists, (reader, { caller, input }) =>
    page(reader, lists, { all: seenBy(caller) }, input, (it) => it),
  ),
  query(routes.listListVersions, async (reader, { caller, input }) => {
    const all = tagged({ list: listKey(await ownList(reader, caller, input)) });
    return page(reader, listVersions, { all, descending: true }, input, (it) => it);
  }),
  query(routes.exportList, async (reader, { caller, input }) => {
    const ref = await ownList(reader, caller, input);
    const list = await listAsOf(reader, ref, input.asOf);
    const csv = await writeList(ref.kind, await allEntries(reader, list));
    return { ...ref, version: list?.version ?? 0, entries: list?.entries ?? 0, csv };
  }),
];
