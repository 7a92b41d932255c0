import { untilToldToStop } from '#libs/event-store';
import { InputError } from '#libs/input';
import { readAccess } from './access/settings';
import { collectSooner } from './memory';
import { serveMetrics } from './metrics/serve-metrics';
import { peersOf } from './peers';
import type { Deployable } from './runtime';
import { type Environment, readEnvironment } from './settings';
import { startService } from './start-service';
import { createLogger, startTelemetry } from './telemetry';
import { readKafkaSecurity, readRedisTls } from './transport-security';

const STOP_WITHIN_MS = 10_000;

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
    ...peersOf(service.name, env),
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
