import { type ServiceName, SERVICES } from '#libs/contracts';
import { freePort } from '#libs/local-servers';
import type { RunFile } from '../installation';
import { signingOf } from '../signing-keys';
import { Balancer } from './balancer';
import { openGateway } from './gateway';
import type { Ground } from './platform';
import { Replica } from './replica';

const SCRAPE_WITHIN_MS = 8000;

type Members = Map<ServiceName, Replica[]>;

async function scrape(port: number): Promise<string> {
  const signal = AbortSignal.timeout(SCRAPE_WITHIN_MS);
  const response = await fetch(`http://127.0.0.1:${port}/metrics`, { signal });
  if (!response.ok) throw new Error(`The metrics answered ${response.status}`);
  return response.text();
}

/**
 * Gives SIGNAL1_PEERS. Replicas are reached through a second gateway, which outlives them, because
 * the public one is closed first.
 */
async function connect(members: Members, { gateway, onStop, stopping }: Ground, count: number) {
  const inner = count > 1 ? await openGateway(0) : undefined;
  onStop(() => inner?.close());
  const peers = [...members].map(([service, replicas]) => {
    const ports = replicas.map(({ port }) => port);
    const balancer = new Balancer(service, ports);
    balancer.watch(stopping);
    for (const each of [gateway, inner]) each?.services.set(service, balancer.answer);
    return `${service}=${inner?.url ?? replicas[0]?.url ?? ''}`;
  });
  return peers.join(',');
}

async function startServices(members: Members, ground: Ground, shared: NodeJS.ProcessEnv) {
  const { installation, databaseOf, onProcesses, serveMetricsOf, stopping } = ground;
  const processes: Required<Pick<RunFile, 'services' | 'replicas'>> = {
    services: {},
    replicas: {},
  };
  let started = false;
  const isUp = () => started && !stopping.aborted;
  for (const [service, replicas] of members) {
    const database = await databaseOf(service);
    const env = {
      ...shared,
      ...(service === 'law-enforcement-request' && ground.outbound),
      ...(service === 'audit' && signingOf(installation)),
      SIGNAL1_DATABASE_URL: database.url,
      SIGNAL1_OWNER_DATABASE_URL: database.ownerUrl,
    };
    for (const [index, replica] of replicas.entries()) {
      const metricsPort = serveMetricsOf && (await freePort());
      if (metricsPort)
        serveMetricsOf(index === 0 ? service : `${service}/${index + 1}`, () =>
          scrape(metricsPort),
        );
      replica.start({ ...env, SIGNAL1_METRICS_PORT: String(metricsPort ?? '') }, isUp, (pid) => {
        const running = ((processes.replicas[service] ??= [])[index] = { pid, url: replica.url });
        if (index === 0) processes.services[service] = running;
        onProcesses(processes);
      });
    }
  }
  await Promise.all([...members.values()].flat().map((replica) => replica.untilReady()));
  started = true;
}

/** `count` processes of each service, on real Kafka and Redis. */
export async function startCluster(ground: Ground, count = 1): Promise<void> {
  // Services that started before Kafka would log its absence as an error.
  const [redis, kafka] = await Promise.all([ground.serve('redis'), ground.serve('kafka')]);
  const members: Members = new Map();
  for (const service of SERVICES) {
    const ports = await Promise.all(Array.from({ length: count }, freePort));
    const replicas = ports.map((port) => new Replica(service, port, ground));
    members.set(service, replicas);
  }
  const shared = {
    ...process.env,
    SIGNAL1_PEERS: await connect(members, ground, count),
    SIGNAL1_REDIS_URL: redis,
    SIGNAL1_KAFKA_BROKERS: kafka,
    SIGNAL1_TOKEN_SECRET: ground.installation.secretFor('tokens'),
  };
  ground.onStop(() => Promise.all([...members.values()].flat().map((each) => each.stop())));
  await startServices(members, ground, shared);
}
