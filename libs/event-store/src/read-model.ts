import type { Seen } from './seen';

/**
 * A table of JSON documents, found by key or by tag. A projection's table carries a version in
 * its name: when a release changes what it holds, a new name has it built afresh from the log.
 */
export interface ReadModel<Doc> {
  table: string;
  key(doc: Doc): string;
  /** Lists come in this order, then by key. */
  sort?(doc: Doc): string;
  tags?(doc: Doc): string[];
  /**
   * How those tags begin that few rows have, however long the history. A page of them is then read
   * from the index of tags, where Postgres might walk the whole table in order, hoping to fill it.
   */
  narrow?: string[];
  /** Without it, the table is the region's or the rules' own, and no policy guards it. */
  seen?: Seen;
  /** One set of rows for the live region and all exercises, rather than one for each. */
  acrossRealms?: boolean;
}

export interface Query {
  /** Tags that must all be present. */
  all?: string[];
  /** Tags of which one must be present. */
  any?: string[];
  /** The `placeOf` the last document already seen. */
  after?: string;
  /** Only places that sort below this, whichever the direction. */
  before?: string;
  descending?: boolean;
  limit?: number;
  /** Set from the model, for the store. */
  narrow?: boolean;
}

export function isNarrow<Doc>({ narrow }: ReadModel<Doc>, { all, any }: Query): boolean {
  const picksFew = (tag: string) => narrow?.some((start) => tag.startsWith(start)) ?? false;
  return Boolean(all?.some(picksFew)) || Boolean(any?.every(picksFew));
}

export interface DocumentReader {
  get<Doc>(model: ReadModel<Doc>, key: string): Promise<Doc | undefined>;
  find<Doc>(model: ReadModel<Doc>, query?: Query): Promise<Doc[]>;
}

export interface Documents extends DocumentReader {
  put<Doc>(model: ReadModel<Doc>, doc: Doc): void;
  remove<Doc>(model: ReadModel<Doc>, key: string): void;
}

export interface Row {
  key: string;
  sort: string;
  tags: string[];
  doc: unknown;
}

export const placeOf = <Doc>(model: ReadModel<Doc>, doc: Doc): string =>
  model.sort ? `${model.sort(doc)} ${model.key(doc)}` : model.key(doc);

export const rowOf = <Doc>(model: ReadModel<Doc>, doc: Doc): Row => ({
  key: model.key(doc),
  sort: placeOf(model, doc),
  tags: model.tags?.(doc) ?? [],
  doc,
});

/** What a query means, for rows held in memory. */
export function select(rows: Row[], query: Query): Row[] {
  const { all = [], any, after, before, descending, limit } = query;
  const direction = descending ? -1 : 1;
  const compare = (a: string, b: string) => direction * Number(a > b) - direction * Number(a < b);
  const matches = ({ tags, sort }: Row) =>
    all.every((tag) => tags.includes(tag)) &&
    (any?.some((tag) => tags.includes(tag)) ?? true) &&
    (after === undefined || compare(sort, after) > 0) &&
    (before === undefined || sort < before);
  return rows
    .filter(matches)
    .sort((a, b) => compare(a.sort, b.sort))
    .slice(0, limit);
}

/** Tags for the values that are present: `tagged({ open: true, unit: 'a', radio: null })`. */
export function tagged(
  values: Record<string, boolean | string | null | undefined | (string | null | undefined)[]>,
): string[] {
  const tags: string[] = [];
  for (const [name, value] of Object.entries(values)) {
    if (value === true) tags.push(name);
    else if (value) {
      for (const each of Array.isArray(value) ? value : [value])
        if (each) tags.push(`${name}:${each}`);
    }
  }
  return tags;
}
