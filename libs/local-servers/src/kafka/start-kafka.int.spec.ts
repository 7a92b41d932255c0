import { join } from 'node:path';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { freePort, scratchDir, startKafka, type LocalServer, type ScratchDir } from '..';

const topic = 'activations';
const clientOf = (server: LocalServer) =>
  new Kafka({ brokers: [server.url], logLevel: logLevel.NOTHING, retry: { retries: 10 } });

async function send(server: LocalServer, value: string) {
  const producer = clientOf(server).producer({
    createPartitioner: Partitioners.DefaultPartitioner,
  });
  await producer.connect();
  await producer
    .send({ topic, acks: -1, messages: [{ value }] })
    .finally(() => producer.disconnect());
}

/** What the group has not read yet, up to and including `last`. */
async function readUntil(server: LocalServer, groupId: string, last: string) {
  const consumer = clientOf(server).consumer({ groupId, maxWaitTimeInMs: 100 });
  const values: string[] = [];
  try {
    await consumer.connect();
    await consumer.subscribe({ topic, fromBeginning: true });
    await new Promise<void>((resolve, reject) => {
      consumer.on(consumer.events.END_BATCH_PROCESS, () => values.includes(last) && resolve());
      consumer
        .run({ eachMessage: async ({ message }) => void values.push(String(message.value)) })
        .catch(reject);
    });
    return values;
  } finally {
    await consumer.disconnect();
  }
}

describe('a local Kafka', () => {
  let scratch: ScratchDir;
  let dataDir: string;
  let server: LocalServer;

  beforeAll(async () => {
    scratch = await scratchDir();
    dataDir = join(scratch.path, 'station 7, east');
    server = await startKafka({ dataDir });
    const admin = clientOf(server).admin();
    await admin.connect();
    await admin.createTopics({ topics: [{ topic }], waitForLeaders: false });
    while (!(await admin.listTopics()).includes(topic));
    await admin.disconnect();
  });

  afterAll(async () => {
    await server?.stop();
    await scratch.remove();
  });

  it('carries a message from kafkajs to a consumer group', async () => {
    await send(server, 'pressed');
    expect(await readUntil(server, 'audit', 'pressed')).toEqual(['pressed']);
  });

  it('keeps messages and group offsets when restarted on the port asked for', async () => {
    await server.stop();
    const port = await freePort();
    server = await startKafka({ dataDir, port });
    expect(server.url).toBe(`127.0.0.1:${port}`);
    await send(server, 'hailed');
    expect(await readUntil(server, 'audit', 'hailed')).toEqual(['hailed']);
    expect(await readUntil(server, 'newcomer', 'hailed')).toEqual(['pressed', 'hailed']);
  });

  it('does not mistake another broker on its port for itself', async () => {
    const port = Number(server.url.split(':')[1]);
    await expect(startKafka({ dataDir: join(scratch.path, 'other'), port })).rejects.toThrow(
      /Kafka ended at start-up.*Address already in use/s,
    );
  });
});
