import { LIVE } from '#libs/contracts';
import { Engine, MemoryStore } from '#libs/event-store';
import { copier, note, notesIn, quiet, until, write, writer } from '#libs/testing';
import { Follower } from './follower';
import { Inbox, parked } from './inbox';
import { logOf, originalsIn } from './log-source';

const engineOf = (rules) => new Engine(rules, new MemoryStore(() => '2026-01-01T12:00:00.000Z'));

let source, target, running;
beforeEach(() => {
  [source, target, running] = [engineOf(writer), engineOf(copier()), []];
});
afterEach(() => Promise.all(running.map((each) => each.stop())));

function following(consumer, log = logOf(source)) {
  const inbox = new Inbox(target, writer.name, quiet, originalsIn(log));
  const follower = new Follower(inbox, log, quiet);
  follower.consumerIs(consumer);
  running.push(...follower.start());
  return follower;
}

async function written(id, message) {
  const { head } = await write(source, id, [note(message)]);
  return (await source.store.readOwn(head.position - 1, 1))[0];
}

it.each([
  ['is not JSON', () => '\0junk'],
  ['has lost its data', (body) => JSON.stringify({ ...JSON.parse(body), data: 7 })],
])("reads the log's copy of an event whose copy on Kafka %s", async (_, garble) => {
  const follower = following('consuming');
  const [first, second] = [await written('a', '1'), await written('a', '2')];
  await follower.fromKafka([{ ...first, body: garble(first.body) }, second]);
  await until(async () => (await notesIn(target, 'a')).length === 2);
  expect(await notesIn(target, 'a')).toEqual(['1', '2']);
  expect(await target.reader(LIVE).find(parked)).toEqual([]);
});

it('lets no junk take the position of an event that has yet to happen', async () => {
  const follower = following('consuming');
  await follower.fromKafka([{ position: 1, realm: LIVE, body: 'junk' }]);
  await follower.fromKafka([await written('a', 'real')]);
  expect(await notesIn(target, 'a')).toEqual(['real']);
});

it('parks what the log itself gives garbled, with its stream, until the log gives it whole', async () => {
  let isGarbled = true;
  const log = async (...args) =>
    (await logOf(source)(...args)).map((it) =>
      isGarbled && it.position === 1 ? { ...it, body: it.body.slice(0, -9) } : it,
    );
  for (const [id, message] of ['a1', 'a2', 'b3']) await written(id, message);
  const { inbox } = following('away', log);
  await until(async () => (await notesIn(target, 'b')).length);
  expect(await notesIn(target, 'a')).toEqual([]);
  isGarbled = false;
  await inbox.retryParked();
  expect(await notesIn(target, 'a')).toEqual(['1', '2']);
});

it('steps in for a dead consumer while standing by, and steps back for its successor', async () => {
  const standby = following('standing by');
  await written('a', '1');
  await until(async () => (await notesIn(target, 'a')).length);
  expect(standby.carrier).toBe('log');

  const successor = new Inbox(target, writer.name, quiet);
  await successor.deliver([await written('a', '2')], 'kafka');
  await until(() => standby.carrier === 'kafka');
  expect(standby.inbox.carried).toEqual({ kafka: 0, log: 1 });
});

it('says that the log is the carrier for as long as Kafka is behind it', async () => {
  const follower = following('consuming');
  const entries = [await written('a', '1'), await written('a', '2')];
  await until(async () => (await notesIn(target, 'a')).length === 2);
  await follower.fromKafka(entries.slice(0, 1));
  expect(follower.carrier).toBe('log');
  await follower.fromKafka(entries.slice(1));
  expect(follower.carrier).toBe('kafka');
});

it('leaves the next events to a replica that beat it, and takes over when that one stops', async () => {
  const winner = new Inbox(target, writer.name, quiet);
  const asked = [];
  const log = async (after, ...rest) => {
    asked.push(after);
    const entries = await logOf(source)(after, ...rest);
    if (asked.length === 1) await winner.deliver(entries, 'log');
    return entries;
  };
  await written('a', '1');
  jest.useFakeTimers();
  try {
    const { inbox } = following('away', log);
    await jest.advanceTimersByTimeAsync(100);
    await winner.deliver([await written('a', '2')], 'log');
    await written('a', '3');
    await jest.advanceTimersByTimeAsync(200);
    expect(asked.slice(0, 2)).toEqual([0, 2]);
    expect([inbox.carried.log, await notesIn(target, 'a')]).toEqual([1, ['1', '2', '3']]);
  } finally {
    jest.useRealTimers();
  }
});
