import fc from 'fast-check';
import { Client } from 'pg';
import { LIVE, setClock } from '#libs/contracts';
import { foresee, project, runTimers, StoreUnavailable, tagged } from '#libs/event-store';
import {
  act,
  count,
  freshDatabase,
  note,
  notebooks,
  notesIn,
  quiet,
  range,
  replicaOf,
  until,
  write,
  writer,
} from '#libs/testing';
import { lockKey } from './connect';

/** Each notebook's last note, which is gone once that is "none". */
const lastNotes = {
  table: 'last_notes_v1',
  key: (it) => it.stream,
  tags: (it) => tagged({ note: it.note }),
};
const rules = {
  ...writer,

  projections: [
    {
      models: [lastNotes],
      handlers: [
        project(['warning'], (to, { stream, data }) =>
          data.message === 'none'
            ? to.remove(lastNotes, stream)
            : to.put(lastNotes, { stream, note: data.message }),
        ),
      ],
    },
  ],
};

const CUT_THE_WRITER = `SELECT pg_terminate_backend(pid, 5000) FROM pg_locks
  WHERE locktype = 'advisory' AND mode = 'ExclusiveLock'`;

const stops = [];
let urls, one, two;

async function connected(url) {
  const client = new Client({ connectionString: url, options: '-c search_path=activation_intake' });
  await client.on('error', () => {}).connect();
  stops.push(() => client.end());
  return client;
}

beforeAll(async () => {
  urls = await freshDatabase(writer.name, stops);
  [one, two] = [await replicaOf(rules, urls), await replicaOf(rules, urls)];
  stops.push(() => Promise.all([one.store.close(), two.store.close()]));
});

afterAll(async () => {
  for (const stop of stops.reverse()) await stop();
});

it('commits waiting work together, each on what the last left, and tells each its own position', async () => {
  const heads = (await Promise.all(range(20).map(() => count(one.engine, 'group')))).map(
    ({ head }) => head.position,
  );
  const { rows } = await one.store.pool.query(`SELECT position::int, xmin::text FROM events
    WHERE stream = 'notebook/group' ORDER BY version`);
  expect(await notesIn(two.engine, 'group')).toEqual(range(20).map(String));
  expect(heads).toEqual(rows.map(({ position }) => position));
  expect(new Set(rows.map(({ xmin }) => xmin)).size).toBeLessThan(20);
});

it.each([
  ['its rule throws', () => Promise.reject(new Error('broken'))],
  ['Postgres refuses its read', (work) => work.get(lastNotes, 'a\0')],
  ['Postgres refuses its write', (work) => work.append(notebooks, 'x', [note('\0')])],
  ['it reads a table that is not there', (work) => work.find({ table: 'absent' })],
])('fails only the work that is at fault, and keeps none of it, when %s', async (why, fault) => {
  const faulty = async (work) => {
    await work.append(notebooks, why, [note('undone')]);
    await fault(work);
  };
  const replica = await replicaOf(rules, urls);
  stops.push(() => replica.store.close());
  const { engine } = replica;
  const ends = await Promise.allSettled([
    count(engine, why),
    act(engine, faulty),
    count(engine, why),
  ]);
  expect(ends.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(await notesIn(two.engine, why)).toEqual(['0', '1']);
});

it('never decides on a remembered or foreseen row, answer or absence that either replica has since changed', async () => {
  const [ids, notes] = [range(24).map(String), ['a', 'b', 'c', 'none']];
  const step = fc.tuple(fc.nat(1), fc.constantFrom(...ids), fc.constantFrom(...notes));
  const look = async (reader) => {
    const seen = [];
    for (const id of ids) seen.push(await reader.get(lastNotes, `notebook/${id}`));
    for (const note of notes) seen.push(await reader.find(lastNotes, { any: tagged({ note }) }));
    return seen;
  };
  let run = 0;
  const holds = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 10 }), async (steps) => {
    const realm = `run-${run++}`;
    for (const [replica, id, message] of steps) {
      await write([one, two][replica].engine, id, [note(message)], realm);
      const stored = await look(one.engine.reader(realm));
      const foreseen = [
        ...ids.slice(12).map((each) => foresee(realm, lastNotes, `notebook/${each}`)),
        foresee(realm, lastNotes, { any: tagged({ note: 'a' }) }),
      ];
      for (const { engine } of [one, two])
        expect((await engine.transact(realm, look, foreseen)).result).toEqual(stored);
    }
  });
  await fc.assert(holds, { seed: 8, numRuns: 8 });
});

it('reads what is foreseen with the lock, and sees what its last holder wrote', async () => {
  const [realm, key] = ['foreseen', 'notebook/ahead'];
  const [holding, waiting] = [Promise.withResolvers(), Promise.withResolvers()];
  const first = act(
    one.engine,
    async (work) => {
      await work.append(notebooks, 'ahead', [note('a')]);
      holding.resolve();
      await waiting.promise;
    },
    realm,
  );
  await holding.promise;
  const query = { all: tagged({ note: 'a' }) };
  const look = async (session) => {
    const sent = jest.spyOn(Client.prototype, 'query');
    const found = [await session.get(lastNotes, key), ...(await session.find(lastNotes, query))];
    const reads = sent.mock.calls.filter(([it]) => it.text?.includes(lastNotes.table));
    sent.mockRestore();
    return { notes: found.map((it) => it?.note), reads };
  };
  const foreseen = [key, query].map((by) => foresee(realm, lastNotes, by));
  const second = two.engine.transact(realm, look, foreseen);
  const blocked = `SELECT FROM pg_locks WHERE locktype = 'advisory' AND NOT granted`;
  await until(async () => (await one.store.pool.query(blocked)).rowCount);
  waiting.resolve();
  await first;
  expect((await second).result).toEqual({ notes: ['a', 'a'], reads: [] });
});

it('forgets what it remembered when a rebuild mends the tables', async () => {
  const asDecided = async () =>
    (await act(two.engine, (work) => work.load(notebooks, 'mended'), 'mending')).result;
  await write(one.engine, 'mended', [note('true')], 'mending');
  const owner = await connected(urls.ownerUrl);
  await owner.query(`UPDATE notebooks_v1 SET doc = '{"state":["false"]}' WHERE key = 'mended'`);
  expect(await asDecided()).toEqual(['false']);
  await owner.query('DROP TABLE last_notes_v1');
  await (await replicaOf(rules, urls)).store.close();
  expect(await asDecided()).toEqual(['true']);
});

it('ends the transaction of a replica that has frozen with the lock', async () => {
  // It sets no time-out, so nothing else would ever end it.
  const frozen = await connected(urls.url);
  await frozen.query(`BEGIN; SELECT pg_advisory_xact_lock(${lockKey(writer.name, 'realm live')})`);
  await write(one.engine, 'thawed', [note('through')]);
  await expect(frozen.query('COMMIT')).rejects.toThrow();
  expect(await notesIn(two.engine, 'thawed')).toEqual(['through']);
});

it('says that it does not know, and runs nothing twice, when a group loses its connection', async () => {
  const admin = await connected(urls.url);
  let runs = 0;
  const cut = async () => {
    runs += 1;
    await admin.query(CUT_THE_WRITER);
  };
  const ends = await Promise.allSettled([act(one.engine, cut), count(one.engine, 'cut')]);
  expect(ends.map(({ reason }) => reason instanceof StoreUnavailable)).toEqual([true, true]);
  expect([runs, await notesIn(two.engine, 'cut')]).toEqual([1, []]);
});

it("orders ids and fires deadlines by Postgres's clock, on a host whose own is an hour out", async () => {
  const now = Date.now;
  const skewed = jest.spyOn(Date, 'now').mockImplementation(() => now() + 3_600_000);
  const runner = runTimers(one.engine, quiet);
  try {
    await act(one.engine, (work) =>
      work.append(notebooks, 'skew', [
        setClock('soon', work.now, 0.1),
        setClock('late', work.now, 600),
      ]),
    );
    await until(async () => (await notesIn(one.engine, 'skew')).length);
  } finally {
    await runner.stop();
    skewed.mockRestore();
  }
  await write(two.engine, 'skew', [note('after')]);
  const { rows } = await one.store.pool.query(
    `SELECT body::json ->> 'id' AS id FROM events WHERE stream = 'notebook/skew' ORDER BY version`,
  );
  expect(await notesIn(one.engine, 'skew', LIVE)).toEqual(['soon', 'after']);
  expect(rows.map(({ id }) => id)).toEqual(rows.map(({ id }) => id).sort());
});

it('still tries what was waiting behind a group that lost its connection', async () => {
  const admin = await connected(urls.url);
  let behind;
  const cut = act(one.engine, async () => {
    behind = count(one.engine, 'behind');
    await admin.query(CUT_THE_WRITER);
  });
  await expect(cut).rejects.toThrow(StoreUnavailable);
  await behind;
  expect(await notesIn(two.engine, 'behind')).toEqual(['0']);
});

it('fires a live deadline while an exercise with an earlier one is held up', async () => {
  const set = (realm, seconds) =>
    act(
      one.engine,
      (work) => work.append(notebooks, 'due', [setClock('tick', work.now, seconds)]),
      realm,
    );
  await set('held', -1);
  let letGo;
  const holding = act(one.engine, () => new Promise((resolve) => (letGo = resolve)), 'held');
  await until(() => letGo);
  const runner = runTimers(one.engine, quiet);
  try {
    await set(LIVE, 0.2);
    await until(async () => (await notesIn(one.engine, 'due')).length);
    expect(await notesIn(one.engine, 'due', 'held')).toEqual([]);
  } finally {
    letGo();
    await Promise.all([holding, runner.stop()]);
  }
  expect(await notesIn(one.engine, 'due', 'held')).toEqual(['tick']);
});
