import type { Row } from '#libs/event-store';

/** A row with its document as text, so that a rule meets exactly what it would read from Postgres. */
export class StoredRow implements Row {
  private parsed: unknown;

  constructor(
    readonly key: string,
    readonly sort: string,
    readonly tags: string[],
    readonly json: string,
  ) {}

  static of(row: Row): StoredRow {
    if (row instanceof StoredRow) return row;
    return new StoredRow(row.key, row.sort, row.tags, JSON.stringify(row.doc));
  }

  get doc(): unknown {
    return (this.parsed ??= JSON.parse(this.json) as unknown);
  }
}

/** A document is kept as `json`, not `jsonb`, which reorders keys: it must read back as it was given. */
export const COLUMNS = 'key, sort, array_to_json(tags) AS tags, doc::text AS json';

export type Columns = Pick<StoredRow, 'key' | 'sort' | 'tags' | 'json'>;

/** Exercises repeat the live region's names, so each realm gets tags of its own in the index. */
export const inRealm = (realm: string, tags: string[]) => tags.map((tag) => `${realm} ${tag}`);

export function rowIn(realm: string, { key, sort, tags, json }: Columns): StoredRow {
  const plain = tags.map((tag) => tag.slice(realm.length + 1));
  return new StoredRow(key, sort, plain, json);
}
