import type { Bell } from './bell';
import { Turns } from './turns';

/** How soon another replica's commit is noticed when its hint is lost. */
const POLL_MS = 500;
const PAGE = 200;
const MAX_ENTRIES = 2000;
const MAX_LENGTH = 600_000;

/**
 * The end of a log that has no gaps, kept in memory. Readers that keep up get this replica's commits
 * with no query, and however many they are, they share one look for any other's.
 */
export class Tail<Entry extends { body: string }> {
  private entries: Entry[] = [];
  private length = 0;
  /** The number of the last entry. Unknown until something has been read or committed. */
  private end?: number;
  private looking?: Promise<void>;
  private lookAt = 0;
  private readonly fetching = new Map<string, Promise<Entry[]>>();
  private readonly turns = new Turns();

  constructor(
    private readonly bell: Bell,
    private readonly read: (after: number, limit: number) => Promise<Entry[]>,
    private readonly readEnd: () => Promise<number>,
    private readonly numberOf: (entry: Entry) => number,
  ) {}

  /** Entries that have committed, in a row. */
  add(entries: Entry[]): void {
    const [first] = entries;
    if (!first) return;
    const before = this.numberOf(first) - 1;
    // Another replica wrote in between, so whoever is behind must ask the database.
    if (this.end === undefined || before > this.end) this.startAt(before);
    const news = entries.slice((this.end ?? before) - before);
    if (news.length === 0) return;
    for (const entry of news) {
      this.entries.push(entry);
      this.length += entry.body.length;
    }
    this.end = before + entries.length;
    if (this.entries.length > MAX_ENTRIES || this.length > MAX_LENGTH) {
      const dropped = this.entries.splice(0, Math.ceil(this.entries.length / 2));
      for (const { body } of dropped) this.length -= body.length;
    }
    this.bell.ring();
  }

  /** Another replica has said that it committed. */
  doubt(): void {
    this.lookAt = 0;
    this.bell.ring();
  }

  /** Answers as soon as there is an entry after that one, or with none after `waitMs`. */
  async next(after: number, limit: number, waitMs: number, signal: AbortSignal): Promise<Entry[]> {
    const until = performance.now() + waitMs;
    for (;;) {
      const wait = this.bell.listen();
      const entries = await this.after(after, limit);
      const now = performance.now();
      if (entries.length > 0 || now >= until || signal.aborted) return entries;
      await wait(Math.ceil(Math.max(0, Math.min(until, this.lookAt) - now)), signal);
    }
  }

  private async after(after: number, limit: number): Promise<Entry[]> {
    if (this.end === undefined || after > this.end + PAGE) await this.skipToEnd();
    const held = this.held(after, limit);
    if (held?.length) return held;
    if (!held) return this.fetch(after, limit);
    if (this.looking || performance.now() >= this.lookAt) await (this.looking ??= this.look());
    return this.held(after, limit) ?? this.fetch(after, limit);
  }

  private held(after: number, limit: number): Entry[] | undefined {
    const from = after - ((this.end ?? Infinity) - this.entries.length);
    return from < 0 ? undefined : this.entries.slice(from, from + limit);
  }

  /** Readers fall behind together. They share a query, and take one connection between them all. */
  private fetch(after: number, limit: number): Promise<Entry[]> {
    const asked = `${after} ${limit}`;
    const shared =
      this.fetching.get(asked) ??
      this.turns.take('', () => this.read(after, limit)).finally(() => this.fetching.delete(asked));
    this.fetching.set(asked, shared);
    return shared;
  }

  /** While nobody reads, a tail learns nothing of others' commits, and must not now go through them all. */
  private async skipToEnd(): Promise<void> {
    const end = await this.readEnd();
    if (this.end === undefined || end > this.end + PAGE) this.startAt(end);
  }

  private async look(): Promise<void> {
    // Set first, so that a hint which comes meanwhile is not forgotten.
    this.lookAt = performance.now() + POLL_MS;
    try {
      const entries = await this.read(this.end ?? 0, PAGE);
      if (entries.length === PAGE) this.lookAt = 0;
      this.add(entries);
    } catch (error) {
      this.lookAt = 0;
      throw error;
    } finally {
      this.looking = undefined;
    }
  }

  private startAt(end: number): void {
    [this.entries, this.length, this.end] = [[], 0, end];
  }
}
