import type { ServiceName } from '#libs/contracts';
import { pause } from '#libs/event-store';
import { logOf, type LogSource } from '#libs/messaging';
import {
  createLogger,
  type RunningService,
  startService,
  startTelemetry,
} from '#libs/service-runtime';
import { activationIntake } from '#services/activation-intake';
import { aliasDirectory } from '#services/alias-directory';
import { auditWith } from '#services/audit';
import { incidentCommand } from '#services/incident-command';
import { lawEnforcementRequest } from '#services/law-enforcement-request';
import { signingOf } from '../signing-keys';
import { type Ground, logFileOf } from './platform';

/** The five services in this process, each reading the others' logs directly. */
export async function startEmbedded({
  installation,
  gateway,
  outbound,
  access,
  databaseOf,
  onStop,
  serveMetricsOf,
  stopping,
}: Ground) {
  const telemetry = startTelemetry('signal-one');
  onStop(() => telemetry.stop());
  const running = new Map<ServiceName, RunningService>();
  onStop(async () => {
    // None may close its database while another is still reading its log.
    await Promise.all([...running.values()].map((each) => each.runtime.drain()));
    await Promise.all([...running.values()].map((each) => each.stop()));
  });

  const inProcess =
    (source: ServiceName): LogSource =>
    async (after, waitMs, signal) => {
      // One may start before another, which is no failure to log.
      while (!signal.aborted) {
        const engine = running.get(source)?.runtime.engine;
        if (engine) return logOf(engine)(after, waitMs, signal);
        await pause(50, signal);
      }
      throw new Error(`${source} has not started`);
    };

  let started = false;
  const law = lawEnforcementRequest(outbound);
  const audit = auditWith(signingOf(installation));
  const services = [aliasDirectory, activationIntake, incidentCommand, law, audit];
  const starts = services.map(async (service) => {
    const { url: databaseUrl, ownerUrl } = await databaseOf(service.name);
    const file = logFileOf(installation, service.name, () => started && !stopping.aborted);
    const log = createLogger(service.name, file);
    const tokenSecret = installation.secretFor('tokens');
    const it = await startService(service, {
      databaseUrl,
      ownerUrl,
      tokenSecret,
      access,
      logOf: inProcess,
      healthOf: async (other) => running.get(other)?.runtime.health(),
      log,
    });
    running.set(service.name, it);
    gateway.services.set(service.name, it.answer);
    serveMetricsOf?.(service.name, () => it.runtime.metrics.scrape());
  });
  // If one fails the others must first finish starting, or they would never be stopped.
  await Promise.allSettled(starts);
  await Promise.all(starts);
  started = true;
}
