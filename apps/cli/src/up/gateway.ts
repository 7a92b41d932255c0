import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { allRoutes, API_BASE, LOCAL_BASE, type ServiceName } from '#libs/contracts';
import { InputError } from '#libs/input';
import { unavailable } from './balancer';

const OWNERS = Object.values(allRoutes).map(({ path, service }) => ({
  pattern: new RegExp(`^${API_BASE}${path.replace(/{\w+}/g, '[^/]+')}$`),
  service,
}));

/** Intake answers the rest, so that `/health/ready` means that an alarm can be taken. */
const findOwner = (path: string): ServiceName =>
  OWNERS.find(({ pattern }) => pattern.test(path))?.service ?? 'activation-intake';

/** Paths with no id in them, an alarm's among them, are spared the search. */
const FIXED = new Map(
  Object.values(allRoutes).map(({ path }) => [API_BASE + path, findOwner(API_BASE + path)]),
);

export interface Gateway {
  url: string;
  /** Filled in as the services start. */
  services: Map<ServiceName, RequestListener>;
  /** Answers under /local, once the platform is up. */
  serveLocally(answer: RequestListener): void;
  /** Takes no more requests, and gives those under way a moment to finish. */
  close(): Promise<void>;
}

const DRAIN_MS = 1000;

/** One origin on loopback for all five services. */
export async function openGateway(port: number): Promise<Gateway> {
  const services: Gateway['services'] = new Map();
  let local: RequestListener = (_, response) => unavailable(response, 'The platform is starting');
  const server = createServer({ keepAliveTimeout: 65_000 }, (incoming, response) => {
    const [path = ''] = (incoming.url ?? '').split('?');
    if (path.startsWith(`${LOCAL_BASE}/`)) {
      local(incoming, response);
      return;
    }
    const owner = FIXED.get(path) ?? findOwner(path);
    const answer = services.get(owner);
    if (answer) answer(incoming, response);
    else unavailable(response, `${owner} is starting`);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    const why =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new InputError([{ field: '--port', message: `${port} ${why}; choose another` }]);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    services,
    serveLocally: (answer) => (local = answer),
    async close() {
      const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await once(server.close(), 'close');
      clearTimeout(cutOff);
    },
  };
}
