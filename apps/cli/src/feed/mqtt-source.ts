import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'mqtt';
import { InputError } from '#libs/input';
import { MAX_MESSAGE_LENGTH } from '#libs/radio-formats';
import { reasonOf } from './disk';
import { warn } from './options';
import { linesIn, type Source, type Wiring } from './source';

const RECONNECT_MS = 1000;
const KEEPALIVE_SECONDS = 10;

/** `mqtt://user@host:1883/topic`. A `#` is the wildcard, never a URL's fragment. */
function parseAddress(address: string) {
  const [, origin = '', path = ''] = /^(\w+:\/\/[^/]*)\/?(.*)$/.exec(address) ?? [];
  const url = URL.parse(origin);
  if (!url?.hostname) {
    throw new InputError([
      { field: 'source', message: 'must be like mqtt://127.0.0.1:1883/topic' },
    ]);
  }
  const topic = path.endsWith('#') ? path : `${path.replace(/\/$/, '')}/#`.replace(/^\//, '');
  return {
    broker: `${url.protocol}//${url.host}`,
    topic,
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || process.env.SIGNAL1_MQTT_PASSWORD,
  };
}

/**
 * trunk-recorder's MQTT status plugin. With a `session`, the broker keeps QoS 1 messages while the
 * feeder is away; each is acknowledged only after its alarm is on disk.
 */
export function mqttSource(
  address: string,
  session: string | undefined,
  { feed, desk, heard }: Wiring,
): Source {
  const { broker, topic, ...credentials } = parseAddress(address);
  const reader = feed.reader({ file: broker, salt: randomUUID() });
  let trouble: string | undefined = `not yet connected to ${broker}`;
  let count = 0;

  return {
    trouble: () => trouble,
    async run(stop) {
      const client = connect(broker, {
        ...credentials,
        clientId: `s1-${session ?? randomUUID().slice(0, 20)}`,
        clean: session === undefined,
        keepalive: KEEPALIVE_SECONDS,
        connectTimeout: KEEPALIVE_SECONDS * 1000,
        reconnectPeriod: RECONNECT_MS,
        reconnectOnConnackError: true,
        resubscribe: false,
      });
      client.on('connect', () => {
        client.subscribe(topic, { qos: 1 }, (error, granted) => {
          const isRefused = error ?? granted?.some(({ qos }) => qos > 2);
          trouble = isRefused ? `${broker} refuses the topic ${topic}` : undefined;
          if (!isRefused) warn(`Listening to ${topic} at ${broker}`);
        });
      });
      client.on('error', (error) => (trouble = `cannot reach ${broker}: ${reasonOf(error)}`));
      client.on('close', () => (trouble ??= `the connection to ${broker} is lost`));
      client.on('message', (from, payload, { retain }) => {
        // A retained message, and the will of a recorder that has died, are no sign of life.
        if (!retain && !/"status"\s*:\s*"disconnected"/.test(payload.toString('utf8', 0, 500)))
          heard();
        if (payload.length > MAX_MESSAGE_LENGTH) {
          warn(`${from}: a message of ${payload.length} bytes is past the limit, and is not read`);
          return;
        }
        desk.take(reader.push([linesIn(payload).join(' ')], ++count));
        desk.take(reader.flush());
      });
      if (!stop.aborted) await once(stop, 'abort');
      await client.endAsync(true);
    },
  };
}
