import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Client } from 'pg';
import { runContainer } from '../container';
import { keptValue, readIfPresent, writePrivate } from '../files';
import { freePort } from '../free-port';
import { LOOPBACK, type LocalServer, type ServerOptions } from '../local-server';
import { dataFolder, settlePlacement } from '../placement';
import type { Home, Running } from '../process/supervised';
import { startServer } from '../start-server';
import { runNativePostgres } from './native';
import { INITDB_FLAGS, serverFlags, SUPERUSER } from './settings';

const IMAGE = 'postgres:18.1';

const urlOf = (password: string, port: number) =>
  `postgres://${SUPERUSER}:${password}@${LOOPBACK}:${port}/postgres`;

/** Starts Postgres on loopback. The URL is the superuser's. */
export function startPostgres(options: ServerOptions): Promise<LocalServer> {
  return startServer(options, {
    name: 'Postgres',
    // Its SIGTERM would wait for every client to leave.
    stopSignal: 'SIGINT',
    async launch(home, formerPid) {
      const placement = await settlePlacement(home, options);
      const password = await superuserPassword(home);
      const port = options.port ?? (await freePort());
      await writePrivate(join(home.path, 'port'), String(port));
      const running =
        placement === 'container'
          ? await runInContainer(home, port, password)
          : await runNativePostgres(home, { port, password, formerPid });
      const url = urlOf(password, port);
      return { url, running, probe: () => logIn(url) };
    },
  });
}

/** The superuser's URL for a folder's Postgres, which the caller knows another process to be running. */
export async function runningPostgres(dataDir: string): Promise<string | undefined> {
  const read = (name: string) => readIfPresent(join(dataDir, 'postgres', name));
  const [password, port] = [await read('password'), await read('port')];
  return password && port ? urlOf(password.trim(), Number(port)) : undefined;
}

function superuserPassword(home: Home): Promise<string> {
  const file = join(home.path, 'password');
  return keptValue(file, () => {
    if (existsSync(dataFolder(home))) {
      throw new Error(`${file} is missing, and the database beside it needs that password`);
    }
    return randomBytes(24).toString('hex');
  });
}

async function runInContainer(home: Home, port: number, password: string): Promise<Running> {
  await mkdir(dataFolder(home), { recursive: true, mode: 0o700 });
  return runContainer(home, {
    image: IMAGE,
    port: { container: 5432, host: port },
    // The image's set-up server has no TCP listener, so only the real one logs this.
    startedLine: /listening on IPv4 address/,
    command: ['postgres', ...serverFlags()],
    environment: {
      PGDATA: '/pgdata',
      POSTGRES_USER: SUPERUSER,
      POSTGRES_PASSWORD: password,
      POSTGRES_INITDB_ARGS: INITDB_FLAGS.join(' '),
    },
    mount: { source: dataFolder(home), target: '/pgdata' },
  });
}

async function logIn(connectionString: string): Promise<void> {
  const client = new Client({ connectionString, ssl: false, connectionTimeoutMillis: 5000 });
  client.on('error', () => undefined);
  try {
    await client.connect();
  } finally {
    await client.end();
  }
}
