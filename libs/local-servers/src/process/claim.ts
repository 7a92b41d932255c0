import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readRecord, stillRuns, writeRecord } from './records';

const ATTEMPTS = 5;

/**
 * Takes a server's folder for this process and returns the way to give it back.
 *
 * Each contender signs in, then looks for another that is alive. Of two that overlap, at least one
 * sees the other, and a killed owner's entry counts for nothing, so there is no lock to break.
 */
export async function claim(home: string): Promise<() => Promise<void>> {
  const owners = join(home, 'owners');
  await mkdir(owners, { recursive: true });
  const mine = join(owners, randomUUID());
  const release = () => rm(mine, { force: true });
  for (let attempt = 1; ; attempt++) {
    writeRecord(mine, process.pid);
    const rival = await findRival(owners, mine);
    if (rival === undefined) return release;
    await release();
    if (attempt === ATTEMPTS) {
      throw new Error(`${home} is in use by process ${rival}. Stop it, or use another folder.`);
    }
    await sleep(Math.random() * 100);
  }
}

async function findRival(owners: string, mine: string): Promise<number | undefined> {
  for (const name of await readdir(owners)) {
    const file = join(owners, name);
    const record = file === mine ? undefined : await readRecord(file);
    if (!record) continue;
    if (stillRuns(record, file)) return record.pid;
    await rm(file, { force: true });
  }
  return undefined;
}
