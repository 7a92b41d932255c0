import { type Page, Problem } from '#libs/contracts';
import { type DocumentReader, placeOf, type Query, type ReadModel } from '#libs/event-store';

export interface Paging {
  limit: number;
  cursor?: string;
}

export const toCursor = (place: string): string => Buffer.from(`@${place}`).toString('base64url');

export function fromCursor(cursor: string | undefined): string | undefined {
  if (cursor === undefined) return undefined;
  const place = Buffer.from(cursor, 'base64url').toString().slice(1);
  if (toCursor(place) === cursor && !place.includes('\0')) return place;
  throw Problem.inField('cursor', 'is not one that this list gave');
}

export async function page<Doc, Item>(
  reader: DocumentReader,
  model: ReadModel<Doc>,
  query: Query,
  { limit, cursor }: Paging,
  view: (doc: Doc) => Item | Promise<Item>,
): Promise<Page<Item>> {
  const found = await reader.find(model, { ...query, after: fromCursor(cursor), limit: limit + 1 });
  const docs = found.slice(0, limit);
  const last = found.length > limit ? docs.at(-1) : undefined;
  const items: Item[] = [];
  for (const doc of docs) items.push(await view(doc));
  return { items, next: last === undefined ? null : toCursor(placeOf(model, last)) };
}
