import { connect } from 'node:net';
import { LOOPBACK } from './local-server';

const TIMEOUT_MS = 5000;

/**
 * Sends one request to a loopback port and reads until the reply is complete. Readiness probes use
 * this, since client libraries bring retries, timers and logging of their own.
 */
export async function exchange(
  port: number,
  request: Buffer | string,
  isComplete: (reply: Buffer) => boolean,
): Promise<Buffer> {
  const socket = connect(port, LOOPBACK);
  socket.setTimeout(TIMEOUT_MS, () => socket.destroy(new Error('no reply')));
  socket.write(request);
  let reply = Buffer.alloc(0);
  for await (const chunk of socket) {
    reply = Buffer.concat([reply, chunk as Buffer]);
    if (isComplete(reply)) return reply;
  }
  throw new Error('connection closed without a reply');
}
