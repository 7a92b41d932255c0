import { freePort, scratchDir, startKafka, startPostgres } from '#libs/local-servers';
import { Follower, Inbox, logOf } from '#libs/messaging';
import {
  copier,
  count,
  databaseFor,
  note,
  notesIn,
  quiet,
  range,
  replicaOf,
  until,
  write,
  writer,
} from '#libs/testing';
import { KafkaCarrier, runRelay } from './index';

const stops = [];
let kafka, kafkaOptions, sources, target, follower;
/** Cut off, the direct log cannot do Kafka's work for it and hide a fault. */
let logIsReachable = false;

beforeAll(async () => {
  const folder = await scratchDir();
  stops.push(() => folder.remove());
  const postgres = await startPostgres({ dataDir: folder.path, containers: true });
  stops.push(() => postgres.stop());
  kafkaOptions = { dataDir: folder.path, containers: true, port: await freePort() };
  kafka = await startKafka(kafkaOptions);
  stops.push(() => kafka.stop());

  const urls = await databaseFor(postgres.url, writer.name);
  sources = [await replicaOf(writer, urls), await replicaOf(writer, urls)];
  target = await replicaOf(copier(), await databaseFor(postgres.url, 'audit'));
  for (const { store } of [...sources, target]) stops.push(() => store.close());

  for (const { engine, store } of sources) {
    const carrier = new KafkaCarrier(writer.name, [kafka.url], quiet);
    const relay = runRelay(engine, store, (entries) => carrier.publish(entries), quiet);
    stops.push(() => relay.stop().then(() => carrier.close()));
  }
  const direct = (...args) =>
    logIsReachable ? logOf(sources[0].engine)(...args) : Promise.reject(new Error('cut off'));
  follower = new Follower(new Inbox(target.engine, writer.name, quiet), direct, quiet);
  const running = [
    ...follower.start(),
    new KafkaCarrier('audit', [kafka.url], quiet).subscribe(follower),
  ];
  stops.push(() => Promise.all(running.map((each) => each.stop())));
});

afterAll(async () => {
  for (const stop of stops.reverse()) await stop();
});

const caughtUp = () =>
  until(async () => (await follower.inbox.position()) === (await sources[0].store.head()).position);

/** 32 writers on two replicas, two to a stream. Returns what each carrier was first to bring. */
async function burst(name, each, meanwhile = async () => {}) {
  const before = { ...follower.inbox.carried };
  const placeOf = (n) => [`${name}-${n % 16}`, `realm-${n % 4}`];
  const writers = range(32).map(async (n) => {
    for (let turn = 0; turn < each; turn++)
      await count(sources[n < 16 ? 0 : 1].engine, ...placeOf(n));
  });
  await Promise.all([...writers, meanwhile()]);
  await caughtUp();
  for (const n of range(16)) {
    expect(await notesIn(target.engine, ...placeOf(n))).toEqual(range(2 * each).map(String));
  }
  const { kafka: byKafka, log: byLog } = follower.inbox.carried;
  return { kafka: byKafka - before.kafka, log: byLog - before.log };
}

it('carries every event of 32 concurrent writers over Kafka alone, once and in order', async () => {
  expect(await burst('kafka', 20)).toEqual({ kafka: 640, log: 0 });
});

it("carries an event that is larger than a broker's message limit", async () => {
  const long = 'a long pack '.repeat(150_000);
  await write(sources[0].engine, 'long', [note(long)]);
  await caughtUp();
  expect((await notesIn(target.engine, 'long'))[0]).toHaveLength(long.length);
});

it('loses and doubles nothing when Kafka stops in mid-flow', async () => {
  logIsReachable = true;
  const carried = await burst('failing', 10, () => kafka.stop());
  expect(carried.kafka + carried.log).toBe(320);
});

it('reads the log directly while Kafka is down', async () => {
  expect(await burst('direct', 10)).toEqual({ kafka: 0, log: 320 });
  expect(follower.carrier).toBe('log');
});

it('goes back to Kafka when it returns, and drops what it had already read', async () => {
  logIsReachable = false;
  kafka = await startKafka(kafkaOptions);
  await until(() => follower.carrier === 'kafka');
  expect(await burst('back', 5)).toEqual({ kafka: 160, log: 0 });
});

it('takes nothing from Kafka that belongs to another history than its own', async () => {
  const received = [];
  const restored = {
    inbox: { source: writer.name },
    consumerIs() {},
    fromKafka: async (it) => received.push(...it),
  };
  const carrier = (service, epoch) => new KafkaCarrier(service, [kafka.url], quiet, { epoch });
  const entry = (body) => ({ position: 1, realm: 'live', body });
  for (const epoch of ['first restore', 'second restore']) {
    const relay = carrier(writer.name, epoch);
    await relay.publish([entry(epoch)]).finally(() => relay.close());
  }
  const consumer = carrier('incident-command', 'second restore').subscribe(restored);
  await until(() => received.some(({ body }) => body === 'second restore')).finally(consumer.stop);
  expect(received).toEqual([entry('second restore')]);
});
