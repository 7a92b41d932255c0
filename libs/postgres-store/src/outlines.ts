import type { Query, Row, RowChange } from '#libs/event-store';
import type { Reads } from './read-ahead';

const MAX_ROWS = 1000;
/** Reading an outline costs about as much as this many single reads. */
const WORTH_IT_AFTER = 16;

interface Outline {
  keys: Set<string>;
  tags: Set<string>;
}

/**
 * Every key and tag of each small table. Most of what an alarm asks is whether its radio or unit is
 * listed, on an incident or in a Mayday, and an outline can say "no" without a query. It may also
 * have some that are gone, which cost only that query.
 */
export class Outlines {
  /** An outline, or how many reads have been made without one. */
  private readonly tables = new Map<string, Outline | number>();
  private readonly large = new Set<string>();

  async lacksKey(from: Reads, table: string, realm: string, key: string): Promise<boolean> {
    return (await this.of(from, table, realm))?.keys.has(key) === false;
  }

  async lacksTags(from: Reads, table: string, realm: string, { all, any }: Query) {
    const outline = await this.of(from, table, realm);
    if (!outline) return false;
    const lacks = (tag: string) => !outline.tags.has(tag);
    return Boolean(all?.some(lacks)) || Boolean(any?.every(lacks));
  }

  apply({ table, saved }: RowChange): void {
    const outline = this.tables.get(table);
    if (typeof outline === 'object') this.add(table, outline, saved);
  }

  forget(table: string): void {
    this.tables.delete(table);
  }

  private async of(from: Reads, table: string, realm: string): Promise<Outline | undefined> {
    const known = this.tables.get(table) ?? 0;
    if (typeof known === 'object') return known;
    if (this.large.has(table)) return undefined;
    this.tables.set(table, known + 1);
    if (known !== WORTH_IT_AFTER) return undefined;
    const rows = await from.outline(table, realm, MAX_ROWS + 1);
    return this.add(table, { keys: new Set(), tags: new Set() }, rows);
  }

  private add(table: string, outline: Outline, rows: Pick<Row, 'key' | 'tags'>[]) {
    for (const { key, tags } of rows) {
      outline.keys.add(key);
      for (const tag of tags) outline.tags.add(tag);
    }
    if (outline.keys.size <= MAX_ROWS && outline.tags.size <= 10 * MAX_ROWS) {
      this.tables.set(table, outline);
      return outline;
    }
    this.tables.delete(table);
    this.large.add(table);
    return undefined;
  }
}
