import { readFileSync, statSync } from 'node:fs';
import { z } from 'zod';
import { pause } from './courier';
import { isGone, reasonOf, writeDurably } from './disk';
import { besides, type Found, isWrittenOnce, Listing, look } from './listing';
import { warn } from './options';
import type { Source, Wiring } from './source';
import { bookmark, endOf, Tail } from './tail';

/** Polling works on network shares, where a watch can miss a change without a word. */
const POLL_MS = 200;
const SAVE_MS = 1000;
/** A file untouched for this long is history. */
const HISTORY_MS = 10 * 60_000;

const progress = z.object({ atMs: z.number(), files: z.record(z.string(), bookmark) });
type Progress = z.infer<typeof progress>;

export interface Following {
  /** Where the bookmarks are kept; nowhere in a dry run. */
  progressFile?: string;
  fromEnd?: boolean;
  /** A folder of the feeder's own, should it lie inside the one that is followed. */
  ignore?: string;
  /** Whether every alarm read so far is on disk or delivered. */
  isSafe: () => boolean;
}

function load(file: string | undefined): Progress | undefined {
  try {
    return file ? progress.parse(JSON.parse(readFileSync(file, 'utf8'))) : undefined;
  } catch (error) {
    if (!isGone(error))
      warn(`${file ?? ''} cannot be read, so this starts as if for the first time`);
    return undefined;
  }
}

/** A log that grows and rotates, or a folder of logs or of calls' files. */
export class FileSource implements Source {
  private readonly tails = new Map<string, Tail>();
  private readonly listing: Listing;
  private isFirst: boolean;
  /** Everything written before this has been read. */
  private readToMs: number;
  private saved = { text: '', atMs: 0 };
  private fault?: string;

  constructor(
    private readonly path: string,
    private readonly following: Following,
    private readonly wiring: Wiring,
  ) {
    const before = load(following.progressFile);
    this.listing = new Listing(path);
    this.isFirst = before === undefined;
    this.readToMs = before?.atMs ?? Date.now();
    for (const [identity, mark] of Object.entries(before?.files ?? {})) {
      this.tails.set(identity, new Tail(identity, wiring, mark));
    }
  }

  trouble(): string | undefined {
    return this.fault;
  }

  async run(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) await pause(this.poll() ? 0 : POLL_MS, stop);
    this.wiring.desk.release({ all: true });
    this.save(0);
  }

  /** Reads what is new, and says whether there is more already. */
  poll(): boolean {
    const startedMs = Date.now();
    let [hasMore, fault] = [false, undefined as string | undefined];
    const attempt = (path: string, step: () => void) => {
      try {
        step();
      } catch (error) {
        if (path !== this.path && isGone(error)) return;
        fault = isGone(error) ? `${path} is not there` : `cannot read ${path}: ${reasonOf(error)}`;
      }
    };
    attempt(this.path, () => {
      const isFolder = statSync(this.path, { throwIfNoEntry: false })?.isDirectory() ?? false;
      const files = isFolder ? this.inFolder() : this.underItsNames();
      if (this.isFirst) this.skipHistory(files, isFolder);
      for (const { path, identity, version } of files.sort((a, b) => a.writtenMs - b.writtenMs)) {
        const tail = this.tails.get(identity) ?? new Tail(identity, this.wiring);
        this.tails.set(identity, tail);
        attempt(path, () => (hasMore = tail.poll(path, version) || hasMore));
      }
      // While it is missing, as when a share is not mounted, the bookmarks must stay.
      statSync(this.path);
      if (files.length > 0) this.forgetAllBut(files);
    });
    this.fault = fault;
    if (!fault && !hasMore) this.readToMs = startedMs;
    this.wiring.desk.release();
    this.save(SAVE_MS);
    return hasMore;
  }

  private inFolder(): Found[] {
    const { ignore } = this.following;
    return this.listing
      .list(this.readToMs - HISTORY_MS, (identity) => this.tails.has(identity))
      .filter(({ path }) => !ignore || !path.startsWith(ignore));
  }

  /** The file, and those that it was before a rotation, to which its writer may still be adding. */
  private underItsNames(): Found[] {
    const current = look(this.path);
    const isFormer = (identity: string) =>
      this.tails.has(identity) && identity !== current?.identity;
    const former = [...this.tails.keys()].some(isFormer) ? besides(this.path) : [];
    const isLive = (it: Found) =>
      isFormer(it.identity) && it.touchedMs > this.readToMs - HISTORY_MS;
    return [...former.filter(isLive), ...(current ? [current] : [])];
  }

  /** Last month's emergencies must not bring the police today. */
  private skipHistory(files: Found[], isFolder: boolean): void {
    const isOld = (it: Found) => isFolder && it.writtenMs < this.readToMs - HISTORY_MS;
    const skipped = files.filter((it) => this.following.fromEnd === true || isOld(it));
    for (const { identity, path } of skipped) {
      this.tails.set(identity, new Tail(identity, this.wiring, endOf(path)));
    }
    const logs = skipped.filter(({ path }) => !isWrittenOnce(path)).length;
    if (logs > 0) warn(`Only what is added from now on is read of ${logs} of the logs`);
    this.isFirst = false;
  }

  private forgetAllBut(files: Found[]): void {
    const present = new Set(files.map(({ identity }) => identity));
    for (const [identity, tail] of this.tails) {
      if (present.has(identity)) continue;
      tail.close();
      this.tails.delete(identity);
    }
  }

  /** A bookmark passes an alarm only once that is on disk. A crash before then reads it again. */
  private save(everyMs: number): void {
    const { progressFile, isSafe } = this.following;
    const tails = [...this.tails];
    const sinceMs = Math.abs(Date.now() - this.saved.atMs);
    if (!progressFile || this.isFirst || sinceMs < everyMs) return;
    if (!isSafe() || this.wiring.desk.isHolding || tails.some(([, it]) => it.isMidway)) return;
    const files = Object.fromEntries(tails.map(([identity, { mark }]) => [identity, mark]));
    const text = JSON.stringify(files);
    if (text === this.saved.text) return;
    this.saved = { text, atMs: Date.now() };
    try {
      writeDurably(progressFile, JSON.stringify({ atMs: this.readToMs, files }));
    } catch (error) {
      warn(`Cannot keep the place reached in ${this.path}: ${reasonOf(error)}`);
    }
  }
}
