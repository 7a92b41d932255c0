import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packagedBinaries, publicCopy } from './binaries';

interface Ids {
  readonly uid: number;
  readonly gid: number;
}

/** Who runs Postgres, and from where. */
export interface Account {
  readonly binaries: string;
  /** Goes in front of each command. */
  readonly wrapper: readonly string[];
  /** Set when commands run as someone else. */
  readonly runAs?: Ids;
  /** Set when the data must be given to someone before it can be used. */
  readonly owner?: Ids;
}

const ROOT: Ids = { uid: 0, gid: 0 };
const NOBODY: Ids = { uid: 65534, gid: 65534 };
const USER_NAMESPACE = ['unshare', `--map-user=${NOBODY.uid}`, `--map-group=${NOBODY.gid}`];

/**
 * Postgres refuses to run as root, and another account may be unable to reach binaries that lie
 * under a private folder. So root tries each way in turn, on the folder that will hold the data.
 */
export async function chooseAccount(folder: string): Promise<Account> {
  const binaries = await packagedBinaries();
  if (process.geteuid?.() !== 0) return { binaries, wrapper: [] };

  // Data that a user made stays theirs when root starts it.
  const { uid, gid } = await stat(folder);
  const user = uid === ROOT.uid ? NOBODY : { uid, gid };
  const unprivileged = { wrapper: [], runAs: user, owner: user };
  const ways: Record<string, () => Account | Promise<Account>> = {
    'as an unprivileged user': () => ({ binaries, ...unprivileged }),
    'in a user namespace': () => {
      if (user.uid !== NOBODY.uid) throw new Error(`the data belongs to user ${user.uid}`);
      return { binaries, wrapper: USER_NAMESPACE, owner: ROOT };
    },
    'from a public copy': async () => ({ binaries: await publicCopy(binaries), ...unprivileged }),
  };

  const refusals: string[] = [];
  for (const [way, prepare] of Object.entries(ways)) {
    try {
      const account = await prepare();
      const { file, args } = wrapped(account, [program(account, 'postgres'), '--version']);
      await promisify(execFile)(file, args, { cwd: '/', ...account.runAs });
      if (account.owner) await handOver(folder, account.owner);
      return account;
    } catch (error) {
      refusals.push(`  ${way}: ${String(error).trim().replaceAll('\n', ' ')}`);
    }
  }
  throw new Error(
    ['Postgres cannot run as root, and every way round that failed:', ...refusals]
      .concat('Run Signal One as an ordinary user.')
      .join('\n'),
  );
}

export const program = (account: Account, name: string) => join(account.binaries, 'bin', name);

export function wrapped(account: Account, command: readonly [string, ...string[]]) {
  const [file = command[0], ...args] = [...account.wrapper, ...command];
  return { file, args };
}

/**
 * How Postgres should name the folder it is started in. We enter it before giving up root, and
 * Linux lets a process reach its working directory through /proc whatever the parents' modes are.
 * That also frees the path from Postgres's limits on length and characters.
 */
export function seenFromInside(folder: string): string {
  return existsSync('/proc/self/cwd') ? '/proc/self/cwd' : folder;
}

async function handOver(folder: string, { uid, gid }: Ids): Promise<void> {
  if ((await stat(folder)).uid === uid) return;
  for (const name of await readdir(folder, { recursive: true })) {
    await lchown(join(folder, name), uid, gid);
  }
  // Last, so that an interrupted hand-over is done again.
  await lchown(folder, uid, gid);
}
