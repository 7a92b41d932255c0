import { createHash } from 'node:crypto';
import type { DatedEntry } from '#libs/contracts';
import type { DocumentReader } from '#libs/event-store';
import type { Pace } from '#libs/input';
import { entriesIn, type List, type ListPage } from '#libs/local-copies';

/** Even with the longest names, a page stays inside a Kafka message. */
const MAX_ENTRIES = 400;
const MIN_ENTRIES = 100;

/**
 * Where a page ends depends on the IDs alone, not on their place in the list, so adding one radio
 * rewrites the pages beside it and not all that follow. About one ID in 128 ends a page.
 */
const endsAPage = (id: number): boolean => Math.imul(id, 0x9e3779b1) >>> 25 === 0;

function pageOf(entries: DatedEntry[]): ListPage {
  // As lists, so that the order of an entry's fields is of no account.
  const content = entries.map((it) => [
    it.id,
    it.wacn,
    it.system,
    it.pattern,
    it.range,
    it.name,
    it.unit,
    it.holder,
    it.assignedTo,
    it.home,
    it.version,
  ]);
  const hash = createHash('sha256').update(JSON.stringify(content)).digest('base64url');
  return { hash: hash.slice(0, 22), entries };
}

export async function intoPages(entries: DatedEntry[], pace: Pace) {
  const byId = new Map<number, DatedEntry[]>();
  const rules: DatedEntry[] = [];
  await pace.each(entries, (it) => {
    if (!it.id) return void rules.push(it);
    // Visitors may have the number of a local radio.
    const same = byId.get(Number(it.id));
    if (same) same.push(it);
    else byId.set(Number(it.id), [it]);
  });

  const ofIds: ListPage[] = [];
  let open: DatedEntry[] = [];
  await pace.each(Uint32Array.from(byId.keys()).sort(), (id) => {
    for (const entry of byId.get(id) ?? []) {
      open.push(entry);
      if (open.length < (endsAPage(id) ? MIN_ENTRIES : MAX_ENTRIES)) continue;
      ofIds.push(pageOf(open));
      open = [];
    }
  });
  if (open.length > 0) ofIds.push(pageOf(open));

  const ofRules = Array.from({ length: Math.ceil(rules.length / MAX_ENTRIES) }, (_, page) =>
    pageOf(rules.slice(page * MAX_ENTRIES, (page + 1) * MAX_ENTRIES)),
  );
  return {
    pages: [...ofIds, ...ofRules],
    idPages: ofIds.map(({ hash, entries: [first] }) => ({ from: Number(first?.id), hash })),
    rulePages: ofRules.map(({ hash }) => hash),
  };
}

export const hashesOf = (list: Pick<List, 'idPages' | 'rulePages'> | undefined): string[] =>
  list ? [...list.idPages.map(({ hash }) => hash), ...list.rulePages] : [];

export async function allEntries(reader: DocumentReader, list: List | undefined) {
  const entries: DatedEntry[] = [];
  for (const hash of hashesOf(list)) entries.push(...(await entriesIn(reader, hash)));
  return entries;
}
