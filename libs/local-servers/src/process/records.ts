import { statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readIfPresent } from '../files';
import { identify, isRunning, type ProcessIdentity } from './identity';

export interface ProcessRecord extends ProcessIdentity {
  /** The folder it was written in. A copy of the folder has no say over the process. */
  readonly folder: string;
}

function folderOf(file: string): string {
  const { dev, ino } = statSync(dirname(file), { bigint: true });
  return `${dev.toString()}:${ino.toString()}`;
}

export function writeRecord(file: string, pid: number): void {
  const identity = identify(pid);
  if (!identity) return;
  writeFileSync(file, JSON.stringify({ ...identity, folder: folderOf(file) }), { mode: 0o600 });
}

export async function readRecord(file: string): Promise<ProcessRecord | undefined> {
  const text = await readIfPresent(file);
  try {
    const { pid, started, folder } = JSON.parse(text ?? '') as Record<string, unknown>;
    if (typeof pid !== 'number' || !Number.isInteger(pid) || pid < 1) return undefined;
    if (typeof started !== 'string' || typeof folder !== 'string') return undefined;
    return { pid, started, folder };
  } catch {
    // Absent, or torn by a crash: either way it proves nothing about any process.
    return undefined;
  }
}

/** True only while the very process that was recorded in this very folder still runs. */
export function stillRuns(record: ProcessRecord, file: string): boolean {
  return record.folder === folderOf(file) && isRunning(record);
}
