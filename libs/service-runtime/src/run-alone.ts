import { HttpApi, signToken } from '#libs/api-client';
import { Problem, serviceActor, type ServiceName, serviceRoutes } from '#libs/contracts';
import { untilToldToStop } from '#libs/event-store';
import { InputError } from '#libs/input';
import type { LogSource } from '#libs/messaging';
import { readAccess } from './access/settings';
import type { AskHealth } from './lookout';
import { collectSooner } from './memory';
import { serveMetrics } from './metrics/serve-metrics';
import type { Deployable } from './runtime';
import { type Environment, readEnvironment } from './settings';
import { startService } from './start-service';
import { createLogger, startTelemetry } from './telemetry';
import { readKafkaSecurity, readRedisTls } from './transport-security';

const TOKEN_SECONDS = 300;
const ANSWER_WITHIN_MS = 5000;
const STOP_WITHIN_MS = 10_000;

function peerLog(reader: ServiceName, source: ServiceName, env: Environment): LogSource {
  const url = env.SIGNAL1_PEERS[source];
  if (!url) return () => Promise.reject(new Error(`SIGNAL1_PEERS does not say where ${source} is`));
  const token = () => signToken(env.SIGNAL1_TOKEN_SECRET, serviceActor(reader), TOKEN_SECONDS);
  const api = new HttpApi({ url, token });
  return async (after, waitMs, signal) => {
    const limit = AbortSignal.any([signal, AbortSignal.timeout(waitMs + ANSWER_WITHIN_MS)]);
    return (await api.call(serviceRoutes[source].log, { input: { after, waitMs } }, limit)).entries;
  };
}

const peerHealth =
  (reader: ServiceName, env: Environment): AskHealth =>
  async (service, signal) => {
    const url = env.SIGNAL1_PEERS[service];
    if (!url) return undefined;
    const token = () => signToken(env.SIGNAL1_TOKEN_SECRET, serviceActor(reader), TOKEN_SECONDS);
    try {
      return await new HttpApi({ url, token }).call(serviceRoutes[service].health, {}, signal);
    } catch (error) {
      // During an upgrade, a replica of an earlier release is up but has no such route.
      if (error instanceof Problem && error.details.status === 404) return undefined;
      throw error;
    }
  };

async function run(service: Deployable, env: Environment, log: ReturnType<typeof createLogger>) {
  const access = readAccess(process.env, service.neededInProduction);
  const told = untilToldToStop();
  const telemetry = startTelemetry(service.name);
  const starting = startService(service, {
    databaseUrl: env.SIGNAL1_DATABASE_URL,
    ownerUrl: env.SIGNAL1_OWNER_DATABASE_URL,
    migratedByJob: env.SIGNAL1_MIGRATE === 'job',
    tokenSecret: env.SIGNAL1_TOKEN_SECRET,
    access,
    kafkaBrokers: env.SIGNAL1_KAFKA_BROKERS,
    kafkaSecurity: readKafkaSecurity(process.env),
    redisUrl: env.SIGNAL1_REDIS_URL,
    redisTls: readRedisTls(process.env),
    logOf: (source) => peerLog(service.name, source, env),
    healthOf: peerHealth(service.name, env),
    log,
  });
  // It may be waiting for a migration, and has taken no work yet.
  const running = await Promise.race([starting, told]);
  if (!running) return;
  collectSooner();
  if (env.SIGNAL1_METRICS_PORT !== undefined) {
    const pages = new Map([['/metrics', () => running.runtime.metrics.scrape()]]);
    await serveMetrics(pages, env.SIGNAL1_METRICS_PORT, env.SIGNAL1_HOST);
  }
  log.info({ url: await running.listen(env.SIGNAL1_PORT, env.SIGNAL1_HOST) }, 'ready');

  await told;
  log.info({ seconds: env.SIGNAL1_DRAIN_SECONDS }, 'draining');
  await running.leave(env.SIGNAL1_DRAIN_SECONDS * 1000);
  setTimeout(() => {
    log.error({}, 'did not stop in time');
    process.exit(1);
  }, STOP_WITHIN_MS);
  await running.stop();
  await telemetry.stop();
}

/**
 * A service's `main`: one process, set up by its environment. One with settings of its own is given
 * as a function that reads them.
 */
export function runAlone(given: Deployable | ((env: NodeJS.ProcessEnv) => Deployable)): void {
  let log = createLogger('signal-one');
  // Node would print the error whole, with any statement and values that it carries.
  process.on('uncaughtException', (err) => {
    log.fatal({ err }, 'cannot go on');
    process.exit(1);
  });
  Promise.resolve()
    .then(() => {
      const service = typeof given === 'function' ? given(process.env) : given;
      log = createLogger(service.name);
      return run(service, readEnvironment(process.env), log);
    })
    .then(
      () => process.exit(0),
      (err: unknown) => {
        if (err instanceof InputError) console.error(err.message);
        else log.fatal({ err }, 'cannot run');
        process.exit(err instanceof InputError ? 2 : 1);
      },
    );
}
