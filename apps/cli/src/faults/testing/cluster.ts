import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { HttpApi } from '#libs/api-client';
import { type ServiceName, serviceRoutes } from '#libs/contracts';
import { until } from '#libs/testing';
import { Installation } from '../../installation';
import { startUp } from '../../testing/signal1';
import { writeRegion } from './region';

export const REPLICAS = [0, 1];
const BACK_WITHIN_MS = 90_000;

export const isRefused = (url: string) =>
  new Promise((resolve) => {
    const socket = connect(Number(/:(\d+)(\/\w*)?$/.exec(url)[1]), '127.0.0.1');
    socket.on('connect', () => resolve(!socket.destroy())).on('error', () => resolve(true));
  });

/** `T` for a process that is stopped. */
export const stateOf = (pid: number) =>
  execFileSync('ps', ['-o', 'state=', '-p', String(pid)], { encoding: 'utf8' })[0];

/** `up --cluster --replicas 2` with the preload in every process, and the means to get at each. */
export async function startCluster(folder: string, breaks: Record<string, string> = {}) {
  const [data, orders] = ['data', 'orders'].map((name) => join(folder, name));
  mkdirSync(orders);
  const flags = '--cluster --replicas 2 --no-sample-roles --metrics-port 0 --canary-every 1200';
  const platform = await startUp(data, [...flags.split(' '), '--region', writeRegion(folder)], {
    // Signals go to processes, which a container would hide.
    SIGNAL1_NATIVE: '1',
    SIGNAL1_DRAIN_SECONDS: '0.5',
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'preload.js'))}`,
    FAULTS_ORDERS: orders,
    FAULTS_BREAKS: JSON.stringify(breaks),
  });
  const installation = new Installation(data);

  /** A server by its name, or a service's replica, as run.json has it now. */
  const find = (name: string, replica = 0): { pid: number; url: string } => {
    const { servers, replicas } = installation.running();
    return servers[name] ?? replicas[name][replica];
  };
  const isReady = (url: string) =>
    fetch(`${url}/health/ready`, { signal: AbortSignal.timeout(2000) }).then(
      ({ ok }) => ok,
      () => false,
    );

  return {
    ...platform,
    data,
    installation,
    find,
    isReady,
    statusOf: (service: ServiceName, replica: number) =>
      new HttpApi({ url: find(service, replica).url, token: platform.token }).call(
        serviceRoutes[service].status,
      ),
    order: (name: string, value: number) => writeFileSync(join(orders, name), String(value)),
    report: (name: string) => readFileSync(join(orders, name), { encoding: 'utf8', flag: 'a+' }),
    /** Waits for `up` to have put a working process in the place of one, and gives its id. */
    successorOf: (pid: number, name: string, replica?: number): Promise<number> =>
      until(
        async () => {
          const now = find(name, replica);
          // A server is listed only once it answers.
          return now.pid !== pid && (replica === undefined || (await isReady(now.url))) && now.pid;
        },
        `another ${name}`,
        BACK_WITHIN_MS,
      ),
  };
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>;
