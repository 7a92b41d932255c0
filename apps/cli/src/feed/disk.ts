import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export const digest = (data: string | Buffer): string =>
  createHash('sha256').update(data).digest('hex').slice(0, 20);

export const reasonOf = (error: unknown): string =>
  error instanceof Error ? error.message || error.name : String(error);

export const isGone = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';

function syncFolder(folder: string): void {
  // Windows cannot open a folder, and journals a rename by itself.
  if (process.platform === 'win32') return;
  const fd = openSync(folder, 'r');
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

/** After a crash or a power cut the file is whole: as it was, or as given here. */
export function writeDurably(path: string, text: string): void {
  const folder = dirname(path);
  const firstMade = mkdirSync(folder, { recursive: true, mode: 0o700 });
  const draft = `${path}.${process.pid}.draft`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  renameSync(draft, path);
  syncFolder(folder);
  for (let made = folder; firstMade && made.length >= firstMade.length; made = dirname(made)) {
    syncFolder(dirname(made));
  }
}
