import { existsSync } from 'node:fs';
import { chmod, mkdir, rm } from 'node:fs/promises';
import { renameDurably } from '../files';
import { LOOPBACK } from '../local-server';
import { dataFolder } from '../placement';
import { runStep, supervise, type Home, type Running } from '../process/supervised';
import { chooseAccount, program, seenFromInside, wrapped } from './account';
import { INITDB_FLAGS, serverFlags, SUPERUSER } from './settings';

// The user's PG* and locale variables are meant for other servers.
const cleanEnv = () => ({ PATH: process.env.PATH, LC_ALL: 'C' });

// initdb may be unable to open our password file, and arguments are visible to everyone.
const PASSWORD_ON_STDIN = 'exec "$@" --pwfile=/dev/stdin <<END\n$PASSWORD\nEND';

export async function runNativePostgres(
  home: Home,
  { port, password, formerPid }: { port: number; password: string; formerPid?: number },
): Promise<Running> {
  const data = dataFolder(home);
  if (!existsSync(data)) await initialise(home, password);
  // Copying a data folder can widen its mode, which Postgres rejects.
  await chmod(data, 0o700);
  const account = await chooseAccount(data);
  const flags = serverFlags({
    listen_addresses: LOOPBACK,
    port: String(port),
    unix_socket_directories: '',
  });
  return supervise(home, {
    ...wrapped(account, [program(account, 'postgres'), '-D', seenFromInside(data), ...flags]),
    ...account.runAs,
    cwd: data,
    // A killed server's id may live on in a zombie or a stranger. This tells Postgres that a lock
    // file naming it is stale; deleting the file would also skip the check for orphaned backends.
    env: { ...cleanEnv(), PG_GRANDPARENT_PID: formerPid?.toString() },
  });
}

/** Works beside the real folder, so that an interrupted first start leaves no half-made cluster. */
async function initialise(home: Home, password: string): Promise<void> {
  const draft = `${dataFolder(home)}.new`;
  await rm(draft, { recursive: true, force: true, maxRetries: 5 });
  await mkdir(draft, { mode: 0o700 });
  const account = await chooseAccount(draft);
  const initdb = [program(account, 'initdb'), '-D', seenFromInside(draft), '-U', SUPERUSER];
  await runStep(home, 'initdb', {
    ...wrapped(account, ['/bin/sh', '-c', PASSWORD_ON_STDIN, 'sh', ...initdb, ...INITDB_FLAGS]),
    ...account.runAs,
    cwd: draft,
    env: { ...cleanEnv(), PASSWORD: password },
  });
  await renameDurably(draft, dataFolder(home));
}
