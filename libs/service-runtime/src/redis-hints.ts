import { randomUUID } from 'node:crypto';
import type { Change, Engine, Logger, Running } from '#libs/event-store';
import { connectRedis } from './redis';
import type { TlsFiles } from './transport-security';

const isChange = (engine: Engine, name: string): name is Change =>
  Object.hasOwn(engine.bells, name);

/**
 * Tells a service's other replicas of each commit, so that their subscribers, relay and timers
 * wake at once. They all poll as well, so without Redis they are only slower.
 */
export function shareHints(
  engine: Engine,
  redisUrl: string,
  log: Logger,
  redisTls?: TlsFiles,
): Running {
  const channel = `signal-one:${engine.rules.name}`;
  const self = randomUUID();
  const publisher = connectRedis({ redisUrl, redisTls }, { enableOfflineQueue: false });
  const subscriber = connectRedis({ redisUrl, redisTls }, { maxRetriesPerRequest: null });

  let reported = false;
  const report = (err: unknown) => {
    if (!reported) log.warn({ err }, 'Redis is unreachable; replicas fall back to polling');
    reported = true;
  };
  publisher.on('error', report).on('ready', () => (reported = false));
  subscriber.on('error', report).subscribe(channel).catch(report);
  subscriber.on('message', (_: string, message: string) => {
    const [sender, ...changes] = message.split(' ');
    if (sender === self) return;
    for (const change of changes) if (isChange(engine, change)) engine.hear(change);
  });
  engine.onCommit = (changes) =>
    void publisher.publish(channel, [self, ...changes].join(' ')).catch(report);

  return {
    stop() {
      engine.onCommit = undefined;
      reported = true;
      publisher.disconnect();
      subscriber.disconnect();
      return Promise.resolve();
    },
  };
}
