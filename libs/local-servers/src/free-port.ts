import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { LOOPBACK } from './local-server';

const REMEMBERED_PORTS = 256;
const recent: number[] = [];

/** A loopback port that nothing listens on. */
export async function freePort(): Promise<number> {
  for (;;) {
    const probe = createServer().listen(0, LOOPBACK);
    await once(probe, 'listening');
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), 'close');
    // The kernel may offer a port again while the server we gave it to is still starting.
    if (recent.includes(port)) continue;
    if (recent.push(port) > REMEMBERED_PORTS) recent.shift();
    return port;
  }
}
