import { HttpApi } from '#libs/api-client';
import {
  counted,
  everyItem,
  type ParkedEvent,
  parkedRoutes,
  Problem,
  type ServiceName,
  SERVICES,
} from '#libs/contracts';
import { connect, type ConnectionOptions } from '../connection';
import { printable } from '../entry-text';
import { reasonOf } from '../feed/disk';

type Options = ConnectionOptions & { json?: boolean; service?: ServiceName };

function lineOf(service: ServiceName, it: ParkedEvent): string {
  const what = `${it.type ?? 'unreadable'} of ${it.stream}${it.live ? '' : ' (exercise)'}`;
  return printable(`${service}: ${it.source} #${it.position}, ${what}: ${it.error}`);
}

const isRefusal = (error: unknown): boolean =>
  error instanceof Problem && [401, 403].includes(error.details.status);

/** One service that is down hides nothing of the others'. Exits 1 unless none is known to be parked. */
async function report(
  options: Options,
  first?: (api: HttpApi, service: ServiceName) => Promise<void>,
): Promise<number> {
  const api = new HttpApi({ ...connect(options), retryMs: 0 });
  const services = options.service ? [options.service] : SERVICES;
  const isClear = await Promise.all(
    services.map(async (service) => {
      try {
        await first?.(api, service);
        const { list } = parkedRoutes[service];
        const events = await everyItem((cursor) => api.call(list, { input: { cursor } }));
        for (const it of events)
          console.log(options.json ? JSON.stringify({ service, ...it }) : lineOf(service, it));
        return events.length === 0;
      } catch (error) {
        if (isRefusal(error)) throw error;
        console.error(`${service} could not be asked: ${reasonOf(error)}`);
        return false;
      }
    }),
  );
  if (isClear.includes(false)) return 1;
  console.error('No event is parked.');
  return 0;
}

export const list = (options: Options): Promise<number> => report(options);

export const retry = (options: Options): Promise<number> =>
  report(options, async (api, service) => {
    const { tried, parked } = await api.call(parkedRoutes[service].retry);
    if (tried > 0)
      console.error(`${service} retried ${counted(tried, 'event')}: ${parked} still parked.`);
  });
