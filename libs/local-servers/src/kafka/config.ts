import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LOOPBACK } from '../local-server';

const SERVER_FILE = 'server.properties';
const LOGGING_FILE = 'log4j2.properties';

export interface Addresses {
  /** Where the broker listens. Clients are always told to use loopback. */
  readonly bind: string;
  readonly port: number;
  readonly controllerPort: number;
}

const server = ({ bind, port, controllerPort }: Addresses) => ({
  'process.roles': 'broker,controller',
  'node.id': 1,
  listeners: `PLAINTEXT://${bind}:${port},CONTROLLER://${LOOPBACK}:${controllerPort}`,
  'advertised.listeners': `PLAINTEXT://${LOOPBACK}:${port}`,
  'controller.listener.names': 'CONTROLLER',
  // A static quorum is not written into the data, which leaves the ports free to change.
  'controller.quorum.voters': `1@${LOOPBACK}:${controllerPort}`,
  'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT',
  // Relative, because a properties file mangles commas, backslashes and non-Latin letters.
  'log.dirs': 'data',
  'offsets.topic.replication.factor': 1,
  'offsets.topic.num.partitions': 1,
  'transaction.state.log.replication.factor': 1,
  'transaction.state.log.min.isr': 1,
  'share.coordinator.state.topic.replication.factor': 1,
  'share.coordinator.state.topic.min.isr': 1,
  'group.initial.rebalance.delay.ms': 0,
  'auto.create.topics.enable': false,
  'log.cleaner.dedupe.buffer.size': 16 * 1024 * 1024,
  // After a crash the broker reads each topic's last segment through, and the default is 1 GiB.
  'log.segment.bytes': 16 * 1024 * 1024,
  // After a crash the broker cannot register again until its old session has run out.
  'broker.heartbeat.interval.ms': 500,
  'broker.session.timeout.ms': 4000,
});

const logging = {
  'appender.out.type': 'Console',
  'appender.out.name': 'out',
  'appender.out.layout.type': 'PatternLayout',
  'appender.out.layout.pattern': '%d{ISO8601} %p %c{1} %m%n',
  'rootLogger.level': 'WARN',
  'rootLogger.appenderRef.out.ref': 'out',
  'logger.lifecycle.name': 'kafka.server.KafkaRaftServer',
  'logger.lifecycle.level': 'INFO',
};

export type Properties = Record<string, string | number | boolean>;

export async function writeConfig(
  folder: string,
  addresses: Addresses,
  configure = (usual: Properties) => usual,
): Promise<void> {
  const write = (name: string, values: Properties) => {
    const lines = Object.entries(values).map(([key, value]) => `${key}=${String(value)}\n`);
    return writeFile(join(folder, name), lines.join(''));
  };
  await write(SERVER_FILE, configure(server(addresses)));
  await write(LOGGING_FILE, logging);
}

// On two cores the optimising compiler and a concurrent collector compete with start-up itself.
const JVM_FLAGS = [
  '-Xms256m',
  '-Xmx512m',
  '-XX:+UseSerialGC',
  '-XX:TieredStopAtLevel=1',
  '-XX:-UsePerfData',
  '-XX:+ExitOnOutOfMemoryError',
  `-Dlog4j2.configurationFile=${LOGGING_FILE}`,
];

/** Arguments for `java`, run in the configured folder with the jars on `CLASSPATH`. */
export const BROKER_ARGS = [...JVM_FLAGS, 'kafka.Kafka', SERVER_FILE];

export function formatArgs(clusterId: string): string[] {
  const options = [`--cluster-id=${clusterId}`, `--config=${SERVER_FILE}`, '--ignore-formatted'];
  return [...JVM_FLAGS, 'kafka.tools.StorageTool', 'format', ...options];
}
