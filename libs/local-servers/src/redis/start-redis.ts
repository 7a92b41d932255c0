import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { runContainer } from '../container';
import { exchange } from '../exchange';
import { keptValue, writePrivate } from '../files';
import { freePort } from '../free-port';
import { LOOPBACK, type LocalServer, type ServerOptions } from '../local-server';
import { preferredPlacement } from '../placement';
import { demand } from '../prerequisites';
import { supervise, type Home, type Running } from '../process/supervised';
import { startServer } from '../start-server';

const IMAGE = 'redis:7.4.2-alpine';
const CONFIG = 'redis.conf';

export type RedisOptions = ServerOptions;

/** Starts a Redis that keeps nothing on disk. */
export function startRedis(options: RedisOptions): Promise<LocalServer> {
  return startServer(options, {
    name: 'Redis',
    stopSignal: 'SIGTERM',
    async launch(home) {
      const inContainer = (await preferredPlacement(options.containers)) === 'container';
      const password = await keptValue(join(home.path, 'password'), () =>
        randomBytes(24).toString('hex'),
      );
      const port = options.port ?? (await freePort());
      const running = await (inContainer ? runInContainer : runNatively)(home, port, password);
      const url = `redis://:${password}@${LOOPBACK}:${port}`;
      return { url, running, probe: () => logIn(port, password) };
    },
  });
}

async function runNatively(home: Home, port: number, password: string): Promise<Running> {
  await demand(['redis-server']);
  await configure(home, LOOPBACK, port, password);
  return supervise(home, { file: 'redis-server', args: [CONFIG], env: process.env });
}

async function runInContainer(home: Home, port: number, password: string): Promise<Running> {
  await configure(home, '0.0.0.0', 6379, password);
  return runContainer(home, {
    image: IMAGE,
    port: { container: 6379, host: port },
    startedLine: /Ready to accept connections/,
    // The image's own entry point would take over the ownership of our folder.
    entrypoint: ['redis-server'],
    command: [CONFIG],
    mount: { source: home.path, target: '/data' },
  });
}

/** A file, because arguments would show the password to every user of the machine. */
function configure(home: Home, bind: string, port: number, password: string): Promise<void> {
  const lines = [`bind ${bind}`, `port ${port}`, `requirepass ${password}`];
  return writePrivate(join(home.path, CONFIG), [...lines, 'save ""', 'appendonly no\n'].join('\n'));
}

async function logIn(port: number, password: string): Promise<void> {
  const reply = await exchange(port, `AUTH ${password}\r\n`, (bytes) => bytes.includes('\r\n'));
  if (!reply.toString().startsWith('+OK')) throw new Error(reply.toString().trim());
}
