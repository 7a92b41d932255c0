import { once } from 'node:events';
import { createServer } from 'node:net';
import { readOutbound } from '../outbound/outbound';
import { transmitter } from './transmit';

it.each(['webhook', 'mail'])(
  'gives up on a %s server that says nothing, and hangs up',
  async (kind) => {
    const silent = createServer((socket) => socket.on('error', () => {}).resume());
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    const host = `127.0.0.1:${silent.address().port}`;
    const url = kind === 'mail' ? 'mailto:a@pager.example' : `http://${host}`;
    const outbound = readOutbound({
      SIGNAL1_ALLOWED_ENDPOINTS: url,
      SIGNAL1_SIGNING_SECRET: 's'.repeat(32),
      SIGNAL1_SMTP_URL: `smtp://${host}`,
      SIGNAL1_SMTP_FROM: 'ecc@fire.example',
    });
    const attempt = {
      delivery: { deliveryId: 'd1', message: { type: 'endpoint.test', data: { text: 'Test' } } },
      endpoint: { id: 'e1', keyId: 'k1', kind: 'contact', url },
    };
    const failure = await transmitter(outbound, 200)(attempt, new AbortController().signal);
    // This ends only once the sender has closed its connection.
    await new Promise((resolve) => silent.close(resolve));
    expect(failure).toEqual({ reason: 'no answer in 0.2 s' });
  },
);
