import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runContainer } from '../container';
import { keptValue } from '../files';
import { freePort } from '../free-port';
import { LOOPBACK, type LocalServer, type ServerOptions } from '../local-server';
import { dataFolder, settlePlacement } from '../placement';
import { demand, javaCommand } from '../prerequisites';
import { runStep, supervise, type Home, type Running } from '../process/supervised';
import { startServer } from '../start-server';
import { BROKER_ARGS, formatArgs, type Properties, writeConfig } from './config';
import { KAFKA_VERSION, kafkaClasspath, kafkaPrerequisites } from './jars';
import { askForMetadata } from './probe';

export interface KafkaOptions extends ServerOptions {
  /** Changes a native broker's properties. It must still listen in plain text on `port`. */
  readonly configure?: (usual: Properties) => Properties;
  /** More for the tool that formats a native broker's storage, such as `--add-scram`. */
  readonly formatWith?: string[];
}

/** Starts a single KRaft node. The URL is `127.0.0.1:PORT`. It creates no topic unasked. */
export function startKafka(options: KafkaOptions): Promise<LocalServer> {
  return startServer(options, {
    name: 'Kafka',
    stopSignal: 'SIGTERM',
    async launch(home) {
      const inContainer = (await settlePlacement(home, options)) === 'container';
      // Fetched before a port is picked: the first fetch is long enough for a port to be taken.
      const classpath = inContainer ? undefined : await nativeClasspath();
      const clusterId = await keptValue(join(home.path, 'cluster-id'), () =>
        randomBytes(16).toString('base64url'),
      );
      const node = { clusterId, port: options.port ?? (await freePort()) };
      const running = await (classpath === undefined
        ? runInContainer(home, node)
        : runNatively(home, node, classpath, options));
      const probe = () => askForMetadata(node.port, clusterId);
      return { url: `${LOOPBACK}:${node.port}`, running, probe };
    },
  });
}

interface KafkaNode {
  readonly clusterId: string;
  readonly port: number;
}

async function nativeClasspath(): Promise<string> {
  await demand(kafkaPrerequisites());
  return kafkaClasspath();
}

async function runNatively(
  home: Home,
  node: KafkaNode,
  classpath: string,
  { configure, formatWith = [] }: KafkaOptions,
): Promise<Running> {
  const java = { file: javaCommand(), env: { ...process.env, CLASSPATH: classpath } };
  const controllerPort = await freePort();
  await writeConfig(home.path, { bind: LOOPBACK, port: node.port, controllerPort }, configure);
  // The formatter writes this file last, so an interrupted format is done again.
  if (!existsSync(join(dataFolder(home), 'meta.properties'))) {
    await runStep(home, "Formatting Kafka's storage", {
      ...java,
      args: [...formatArgs(node.clusterId), ...formatWith],
    });
  }
  return supervise(home, { ...java, args: BROKER_ARGS });
}

/** Takes only Java and the jars from the image, so that both ways share one configuration. */
async function runInContainer(home: Home, { clusterId, port }: KafkaNode): Promise<Running> {
  // The broker also connects to the address it advertises, so the port is the same on both sides.
  const controllerPort = port === 9093 ? 9094 : 9093;
  await writeConfig(home.path, { bind: '0.0.0.0', port, controllerPort });
  return runContainer(home, {
    image: `apache/kafka:${KAFKA_VERSION}`,
    port: { container: port, host: port },
    startedLine: /Kafka Server started/,
    entrypoint: ['/bin/sh', '-c'],
    command: [`java ${formatArgs(clusterId).join(' ')} && exec java ${BROKER_ARGS.join(' ')}`],
    environment: { CLASSPATH: '/opt/kafka/libs/*' },
    mount: { source: home.path, target: '/signal1' },
  });
}
