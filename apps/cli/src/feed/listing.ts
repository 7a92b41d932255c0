import { type BigIntStats, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Found {
  path: string;
  /** Stays the same when the file is renamed. */
  identity: string;
  version: string;
  /** When it was last written, or moved into place. */
  touchedMs: number;
  writtenMs: number;
}

const FEED_FILE = /\.(log|json|jsonl|ndjson|csv)$/i;
/** SDRTrunk keeps these beside its call event logs. */
const OTHER_LOG = /decoded_messages/i;
const MAX_FOLDER_DEPTH = 8;
/** A folder's time is too coarse to show a second change so soon after the first. */
const COARSE_MS = 3000;

export const isFeedFile = (path: string): boolean => FEED_FILE.test(path) && !OTHER_LOG.test(path);

/** A call's file is written once, where a log may grow again at any time. */
export const isWrittenOnce = (path: string): boolean => /\.json$/i.test(path);

const statOf = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });

export function look(path: string): Found | undefined {
  const stats = statOf(path);
  if (!stats?.isFile()) return undefined;
  return {
    path,
    identity: String(stats.ino),
    version: `${stats.size}/${stats.ctimeNs}`,
    touchedMs: Number(stats.ctimeMs),
    writtenMs: Number(stats.mtimeMs),
  };
}

/** The files beside this one that it may have been renamed to. */
export const besides = (path: string): Found[] =>
  readdirSync(dirname(path), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .flatMap((entry) => look(join(entry.parentPath, entry.name)) ?? []);

interface Folder {
  changedMs: number;
  listedAtMs: number;
  files: string[];
  folders: string[];
  settled: Set<string>;
}

/** Lists a tree over and over. It may hold years of calls, so only what can have changed is looked at. */
export class Listing {
  private known = new Map<string, Folder>();

  constructor(private readonly root: string) {}

  /** Leaves out calls' files untouched since `sinceMs`, and other files unless `isFollowed`. */
  list(sinceMs: number, isFollowed: (identity: string) => boolean): Found[] {
    const now = new Map<string, Folder>();
    const found: Found[] = [];
    const visit = (path: string, depth: number) => {
      const folder = this.folderAt(path);
      if (!folder) return;
      now.set(path, folder);
      folder.files = folder.files.filter((file) => {
        const it = look(file);
        if (!it) return false;
        const isOver = isFeedFile(file)
          ? isWrittenOnce(file) && it.touchedMs < sinceMs
          : !isFollowed(it.identity);
        if (isOver) folder.settled.add(file);
        else found.push(it);
        return !isOver;
      });
      if (depth < MAX_FOLDER_DEPTH) for (const inner of folder.folders) visit(inner, depth + 1);
    };
    statSync(this.root);
    visit(this.root, 0);
    this.known = now;
    return found;
  }

  private folderAt(path: string): Folder | undefined {
    const stats = statOf(path);
    if (!stats) return undefined;
    const changedMs = Number(stats.mtimeMs);
    const before = this.known.get(path);
    if (before?.changedMs === changedMs && before.listedAtMs > changedMs + COARSE_MS) return before;

    const folder: Folder = {
      changedMs,
      listedAtMs: Date.now(),
      files: [],
      folders: [],
      settled: new Set(),
    };
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      const inner = join(path, entry.name);
      if (entry.name.startsWith('.')) continue;
      if (entry.isDirectory()) folder.folders.push(inner);
      // A rotated log takes the name of the one before it, so only other names stay settled.
      else if (before?.settled.has(inner) && !/\.log\W/i.test(entry.name))
        folder.settled.add(inner);
      else folder.files.push(inner);
    }
    return folder;
  }
}
