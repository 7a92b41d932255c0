import { setTimeout as sleep } from 'node:timers/promises';
import { statusOf } from '#libs/api-client';
import { until } from '#libs/testing';
import { type Cluster, isRefused, REPLICAS, stateOf } from './cluster';
import { INTAKE, LAW } from './plans';

/** A killed Postgres's backends outlive it by a moment. */
const BACKENDS_END_MS = 300;
const WATCH_CONSUMERS_MS = 1000;

type Place = [name: string, replica?: number];

interface Outage {
  /** How long successors are kept from starting. */
  ms: number;
  /** By default, that every victim's port refuses connections. */
  isDown?(): Promise<boolean>;
  onDown?(): void;
  /** Adds to what is observed, just before the outage ends. */
  lastly?(): Promise<object>;
}

/** Ends processes, and waits for their successors. */
async function takeDown(cluster: Cluster, places: Place[], signal, outage?: Outage) {
  const heldUntil = Date.now() + (outage?.ms ?? 0);
  const victims = places.map((place) => cluster.find(...place));
  for (const [name] of places) cluster.order(`hold-${name}`, heldUntil);
  for (const { pid } of victims) process.kill(pid, signal);
  let observed = {};
  if (outage) {
    const allRefuse = async () =>
      (await Promise.all(victims.map(({ url }) => isRefused(url)))).every(Boolean);
    const { isDown = allRefuse, onDown, lastly } = outage;
    await until(isDown, 'connections to be refused');
    await sleep(BACKENDS_END_MS);
    const downAt = Date.now();
    onDown?.();
    await sleep(Math.max(0, heldUntil - Date.now() - 500));
    observed = { downAt, heldUntil, refused: await isDown(), ...(await lastly?.()) };
  }
  const before = victims.map(({ pid }) => pid);
  const after = await Promise.all(places.map((it, at) => cluster.successorOf(before[at], ...it)));
  return { before, after, ...observed };
}

/** One that is shutting down keeps its port open, so it is asked. An alarm is sure to meet it. */
const endPostgres =
  (signal) =>
  ({ cluster, rows, traffic }, { ms }) =>
    takeDown(cluster, [['postgres']], signal, {
      ms,
      isDown: () =>
        rows.query('SELECT').then(
          () => false,
          () => true,
        ),
      onDown: () => traffic.raise(`unstored-${traffic.alarms.length}`),
    });

async function freeze(pid: number, ms: number, lastly?) {
  process.kill(pid, 'SIGSTOP');
  let frozen;
  try {
    await sleep(ms);
    frozen = { state: stateOf(pid), ...(await lastly?.()) };
  } finally {
    process.kill(pid, 'SIGCONT');
  }
  return { ...frozen, thawed: stateOf(pid) !== 'T' };
}

const carriersIn = (cluster: Cluster) => async () => ({
  carriers: (await statusOf(cluster.api)).flatMap(({ sources }) => sources.map((it) => it.carrier)),
});

/** The replica of requests that Kafka is bringing intake's events to, if it is bringing them. */
async function consumerOfAlarms(cluster: Cluster): Promise<number | undefined> {
  const carried = async (replica) =>
    (await cluster.statusOf(LAW, replica)).sources.find(({ service }) => service === INTAKE).carried
      .kafka;
  const before = await Promise.all(REPLICAS.map(carried));
  await sleep(WATCH_CONSUMERS_MS);
  const after = await Promise.all(REPLICAS.map(carried));
  return REPLICAS.find((replica) => after[replica] > before[replica]);
}

/** Each takes the run and its own settings, and gives what it observed once it has healed. */
export const processFaults = {
  async kill({ cluster }, { target, replica }) {
    const consumer = target === LAW ? await consumerOfAlarms(cluster) : undefined;
    const consumerKilledAt = consumer === undefined ? undefined : Date.now();
    const ended = await takeDown(cluster, [[target, consumer ?? replica]], 'SIGKILL');
    return { ...ended, consumerKilledAt };
  },

  freeze: ({ cluster }, { target, replica, ms }) => freeze(cluster.find(target, replica).pid, ms),

  async 'rolling-restart'({ cluster }, { services }) {
    const steps = [];
    for (const service of services)
      for (const replica of REPLICAS)
        steps.push(await takeDown(cluster, [[service, replica]], 'SIGTERM'));
    return { before: steps.flatMap((it) => it.before), after: steps.flatMap((it) => it.after) };
  },

  'audit-and-directory-down'({ cluster }, { ms }) {
    const places = ['audit', 'alias-directory'].flatMap((it) =>
      REPLICAS.map((n): Place => [it, n]),
    );
    return takeDown(cluster, places, 'SIGKILL', { ms });
  },

  async 'clock-skew'({ cluster }, { target, replica, byMs, ms }) {
    const { pid } = cluster.find(target, replica);
    const setClock = async (skewMs) => {
      const before = cluster.report(`clock-${pid}`);
      cluster.order('skew', skewMs);
      process.kill(pid, 'SIGUSR2');
      await until(() => ![before, ''].includes(cluster.report(`clock-${pid}`)), 'its clock');
      return Number(cluster.report(`clock-${pid}`)) - Date.now();
    };
    const offsetMs = await setClock(byMs);
    await sleep(ms);
    await setClock(0);
    return { offsetMs };
  },

  'kafka-killed': ({ cluster }, { ms }) =>
    takeDown(cluster, [['kafka']], 'SIGKILL', { ms, lastly: carriersIn(cluster) }),
  'kafka-frozen': ({ cluster }, { ms }) =>
    freeze(cluster.find('kafka').pid, ms, carriersIn(cluster)),
  'postgres-killed': endPostgres('SIGKILL'),
  'postgres-restarted': endPostgres('SIGINT'),
  'redis-lost': ({ cluster }, { ms }) => takeDown(cluster, [['redis']], 'SIGKILL', { ms }),
};
