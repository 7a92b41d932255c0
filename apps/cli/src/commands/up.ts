import { join } from 'node:path';
import { catchUp, HttpApi, statusOf } from '#libs/api-client';
import { type Api, OPENAPI_PATH, type RegionUpload, routes } from '#libs/contracts';
import { pause, untilToldToStop } from '#libs/event-store';
import { InputError } from '#libs/input';
import { checkClusterPrerequisites } from '#libs/local-servers';
import { productRoot } from '#libs/policy';
import { provision } from '#libs/postgres-store';
import { readRegion } from '#libs/region';
import { ADMINISTRATOR, Installation, type RunFile } from '../installation';
import { localRoutes, noLocalRoutes } from '../local/local-routes';
import { accessOf } from '../up/access';
import { openGateway } from '../up/gateway';
import { outboundOf } from '../up/outbound';
import type { Ground } from '../up/platform';
import { serversOf } from '../up/servers';
import { typedCommand, typedPath } from '../whereabouts';

export interface UpOptions {
  port: number;
  data?: string;
  cluster?: boolean;
  replicas?: number;
  region?: string;
  allowEndpoint?: string[];
  sampleRoles: boolean;
  metricsPort?: number;
  canaryEvery: number;
}

const KAFKA_WITHIN_MS = 30_000;
/** A replica that has only just started can be slow enough for the gateway to cut it off. */
const RETRY_MS = 10_000;

/** The sample region goes only into an empty directory, so a restart never undoes an operator's own. */
async function loadRegion(api: Api, given: RegionUpload | undefined): Promise<void> {
  if (!given && (await api.call(routes.listJurisdictions)).items.length > 0) return;
  await api.call(routes.loadRegion, {
    input: given ?? readRegion(join(productRoot(), 'drills/region.yaml')),
  });
}

async function waitForKafka(api: Api, stopping: AbortSignal): Promise<void> {
  for (const until = Date.now() + KAFKA_WITHIN_MS; Date.now() < until && !stopping.aborted;) {
    const sources = (await statusOf(api)).flatMap((status) => status.sources);
    if (sources.every(({ carrier }) => carrier === 'kafka')) return;
    await pause(200, stopping);
  }
  console.error(
    "Kafka is not carrying events yet; until it does, services read one another's logs.",
  );
}

function whatNext(url: string, { folder }: Installation, { data }: UpOptions): string {
  const signal1 = (args: string) =>
    `  ${typedCommand()} ${args}${data ? ` --data ${JSON.stringify(folder)}` : ''}`;
  return [
    `ready ${url}`,
    '',
    `Open the console at ${url}/`,
    'In another terminal, press an emergency button and watch it become a Signal 1:',
    signal1(`feed ${typedPath('examples/button-press.log')}`),
    signal1('timeline --follow'),
    `Run the drills here, or get a token for the API (${url}${OPENAPI_PATH}):`,
    signal1(`drill --quiet --against ${url} ${typedPath('drills')}`),
    signal1('token'),
    '',
    `Data and logs are in ${folder}. Ctrl-C stops everything.`,
  ].join('\n');
}

async function start(options: UpOptions, onStop: Ground['onStop'], stop: AbortController) {
  const stopping = stop.signal;
  if (options.replicas !== undefined && !options.cluster)
    throw new InputError([{ field: '--replicas', message: 'needs --cluster' }]);
  const installation = new Installation(options.data);
  const access = accessOf(process.env);
  const region = options.region === undefined ? undefined : readRegion(options.region);
  if (options.cluster) await checkClusterPrerequisites({ containers: true });
  const gateway = await openGateway(options.port);
  const closeGateway = () => (closed ??= gateway.close());
  let closed: Promise<void> | undefined;
  onStop(closeGateway);
  const monitoring =
    options.metricsPort === undefined
      ? undefined
      : await (await import('../up/monitoring.js')).openMonitoring(options.metricsPort, onStop);

  try {
    installation.create();
  } catch (error) {
    throw new InputError([
      { field: '--data', message: `cannot be used: ${(error as Error).message}` },
    ]);
  }
  const outbound = outboundOf(installation, options.allowEndpoint);
  const run: RunFile = {
    pid: process.pid,
    url: gateway.url,
    metrics: monitoring?.url,
    services: {},
  };
  const record = (news: Partial<RunFile>) => {
    if (!stopping.aborted) installation.recordRun(Object.assign(run, news));
  };
  const serve = serversOf({
    installation,
    containers: options.cluster,
    onStop,
    stop,
    onServers: (servers) => record({ servers }),
  });
  // This also refuses a folder that another process is using.
  const postgresUrl = await serve('postgres');
  onStop(() => installation.recordRun(undefined));

  const databaseOf: Ground['databaseOf'] = (service) =>
    provision(postgresUrl, service, (role) => installation.passwordOf(role));
  const ground = {
    installation,
    gateway,
    outbound,
    access,
    databaseOf,
    onStop,
    onProcesses: record,
    serve,
    serveMetricsOf: monitoring?.serve,
    stopping,
  };
  if (options.cluster)
    await (await import('../up/cluster.js')).startCluster(ground, options.replicas);
  else await (await import('../up/embedded.js')).startEmbedded(ground);
  // Registered again so that, once there are services, it closes before them.
  onStop(closeGateway);

  const admin = { url: gateway.url, token: () => installation.token(ADMINISTRATOR, 600) };
  const api = new HttpApi({ ...admin, retryMs: RETRY_MS });
  if (options.cluster) await waitForKafka(api, stopping);
  await loadRegion(api, region);
  await catchUp(api).catch((error: unknown) =>
    console.error(`Still catching up: ${(error as Error).message}`),
  );
  const local =
    options.sampleRoles && !access.oidc ? await localRoutes(installation, admin) : noLocalRoutes;
  gateway.serveLocally(local.answer);
  onStop(local.stop);
  if (stopping.aborted) return;
  monitoring?.startCanary(ground, options.canaryEvery);
  console.log(whatNext(gateway.url, installation, options));
  if (monitoring)
    console.log(`Metrics are at ${monitoring.url}/SERVICE and ${monitoring.url}/canary.`);
}

const TOLD_TO_STOP = Symbol('told to stop');

export async function up(options: UpOptions): Promise<number> {
  const stop = new AbortController();
  const stopped = new Promise((resolve) => stop.signal.addEventListener('abort', resolve));
  void untilToldToStop().then(() => stop.abort(TOLD_TO_STOP));
  const stops: Parameters<Ground['onStop']>[0][] = [];

  await start(options, (each) => stops.unshift(each), stop).catch((error: unknown) =>
    stop.abort(error),
  );
  await stopped;
  for (const each of stops) {
    await Promise.resolve()
      .then(each)
      .catch((error: unknown) => console.error(error));
  }
  if (stop.signal.reason !== TOLD_TO_STOP) throw stop.signal.reason;
  return 0;
}
