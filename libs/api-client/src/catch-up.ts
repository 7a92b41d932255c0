import { setTimeout as sleep } from 'node:timers/promises';
import { type Api, Problem, serviceRoutes, SERVICES, type ServiceStatus } from '#libs/contracts';

export const statusOf = (api: Api): Promise<ServiceStatus[]> =>
  Promise.all(SERVICES.map((service) => api.call(serviceRoutes[service].status)));

/** Waits until every service has read all that the others had recorded when this was called. */
export async function catchUp(api: Api, withinMs = 30_000): Promise<void> {
  const until = Date.now() + withinMs;
  let statuses = await statusOf(api);
  const heads = new Map(statuses.map(({ service, position }) => [service, position]));
  for (;;) {
    const behind = statuses.flatMap(({ service, sources }) =>
      sources
        .filter((source) => source.position < (heads.get(source.service) ?? 0))
        .map((source) => `${service} is behind ${source.service}`),
    );
    if (behind.length === 0) return;
    if (Date.now() > until) throw Problem.of('unavailable', behind.join('; '));
    await sleep(100);
    statuses = await statusOf(api);
  }
}
