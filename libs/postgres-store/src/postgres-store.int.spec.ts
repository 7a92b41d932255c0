import fc from 'fast-check';
import { Client } from 'pg';
import { LIVE, setClock } from '#libs/contracts';
import { runTimers, select, StoreUnavailable, timers, VersionConflict } from '#libs/event-store';
import { scratchDir, startPostgres } from '#libs/local-servers';
import {
  act,
  count,
  databaseFor,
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

let folder, postgres, urls, one, two;

async function sql(url, text) {
  const client = new Client({ connectionString: url, options: '-c search_path=activation_intake' });
  await client.connect();
  return client.query(text).finally(() => client.end());
}

beforeAll(async () => {
  folder = await scratchDir();
  postgres = await startPostgres({ dataDir: folder.path, containers: true });
  urls = await databaseFor(postgres.url, writer.name);
  // Together, as replicas do, so that their migrations race.
  [one, two] = await Promise.all([replicaOf(writer, urls), replicaOf(writer, urls)]);
});

afterAll(async () => {
  await Promise.all([one?.store.close(), two?.store.close()]);
  await postgres?.stop();
  await folder.remove();
});

it('lets a reader see every event of 32 concurrent writers once, in order', async () => {
  const [writers, each] = [32, 30];
  const from = (await one.store.head()).position;
  const seen = [];
  const reading = until(async () => {
    seen.push(...(await two.store.readOwn(seen.at(-1)?.position ?? from, 1000)));
    return seen.length >= writers * each;
  });
  await Promise.all(
    range(writers).map(async (n) => {
      // Four writers to a stream, on both replicas, with eight realms committing side by side.
      const { engine } = n % 16 < 8 ? one : two;
      for (let turn = 0; turn < each; turn++) await count(engine, 'shared', `realm-${n % 8}`);
    }),
  );
  await reading;

  expect(seen.map(({ position }) => position)).toEqual(
    range(writers * each).map((n) => from + n + 1),
  );
  for (const realm of range(8).map((n) => `realm-${n}`)) {
    const notes = seen
      .filter((it) => it.realm === realm)
      .map((it) => JSON.parse(it.body).data.message);
    expect(notes).toEqual(range(4 * each).map(String));
  }
});

it('never shows a position while an earlier one could still commit', async () => {
  const from = (await one.store.head()).position;
  const slow = new Client(urls.url);
  await slow.connect();
  await slow.query('BEGIN; UPDATE log_head SET position = position + 1');
  const later = write(one.engine, 'later', [note('later')]);
  const waiting = "SELECT FROM pg_stat_activity WHERE wait_event = 'transactionid'";
  await until(async () => (await sql(postgres.url, waiting)).rowCount);
  expect(await two.store.readOwn(from, 10)).toEqual([]);

  await slow.query('ROLLBACK');
  await Promise.all([slow.end(), later]);
  expect((await two.store.readOwn(from, 10)).map(({ position }) => position)).toEqual([from + 1]);
});

it('refuses a second event at the same version, and keeps nothing of that transaction', async () => {
  await write(one.engine, 'taken', [note('first')]);
  const before = await one.store.head();
  const record = {
    source: writer.name,
    realm: LIVE,
    stream: 'notebook/taken',
    version: 1,
    type: 't',
    body: '{}',
  };
  const rows = [{ table: notebooks.table, realm: LIVE, saved: [], removed: ['taken'] }];
  await expect(two.store.transact(LIVE, async () => ({ records: [record], rows }))).rejects.toThrow(
    VersionConflict,
  );
  expect(await one.store.head()).toEqual(before);
  expect(await notesIn(one.engine, 'taken')).toEqual(['first']);
});

it.each(["UPDATE events SET body = ''", 'DELETE FROM events', 'TRUNCATE events'])(
  'lets neither of a service’s roles run %s',
  async (statement) => {
    await expect(sql(urls.url, statement)).rejects.toThrow('permission denied');
    await expect(sql(urls.ownerUrl, statement)).rejects.toThrow('never changed or deleted');
  },
);

it("keeps one service out of another's schema", async () => {
  const other = await databaseFor(postgres.url, 'audit');
  await expect(sql(other.url, 'SELECT FROM activation_intake.events')).rejects.toThrow(
    'permission denied',
  );
});

it('answers a query as the memory store does', async () => {
  const tag = fc.constantFrom('a', 'b:1', 'c "q", {x}', 'é\\');
  const tags = fc.uniqueArray(tag);
  const text = fc.stringMatching(/^[a-bA-B0-1 :é-]{1,4}$/);
  const rows = fc.uniqueArray(fc.record({ sort: text, tags }), { selector: (row) => row.sort });
  const query = fc.record(
    {
      all: tags,
      any: tags,
      after: text,
      before: text,
      narrow: fc.boolean(),
      descending: fc.boolean(),
      limit: fc.integer({ min: 1, max: 5 }),
    },
    { requiredKeys: [] },
  );
  let run = 0;
  const agrees = fc.asyncProperty(rows, query, async (some, asked) => {
    const [table, realm] = ['idempotency', `query-${run++}`];
    const saved = some.map((row) => ({ ...row, key: row.sort, doc: { z: 1, a: row.sort } }));
    await one.store.transact(realm, async () => ({
      records: [],
      rows: [{ table, realm, saved, removed: [] }],
    }));
    const found = await one.store.find(table, realm, asked);
    expect(found.map(({ key, sort, tags, doc }) => ({ key, sort, tags, doc }))).toEqual(
      select(saved, asked),
    );
  });
  await fc.assert(agrees, { seed: 1, numRuns: 100 });
});

it('fires each of 200 deadlines once between two replicas, past one whose rule is broken', async () => {
  await act(one.engine, async (work) => {
    await work.append(notebooks, 'poison', [setClock('broken', work.now, -1)]);
    for (const n of range(200))
      await work.append(notebooks, `due-${n}`, [setClock('tick', work.now, n / 200)]);
  });
  const errors = [];
  const log = { ...quiet, error: ({ clock }) => errors.push(clock) };
  const runners = [one, two].map(({ engine }) => runTimers(engine, log));
  await until(async () => (await one.engine.reader(LIVE).find(timers)).length === 1);
  await Promise.all(runners.map((runner) => runner.stop()));

  const fired = await Promise.all(range(200).map((n) => notesIn(two.engine, `due-${n}`)));
  expect(fired).toEqual(range(200).map(() => ['tick']));
  expect(new Set(errors)).toEqual(new Set(['broken']));
});

it('builds dropped projections again at start, the same, and appends nothing', async () => {
  await act(one.engine, (work) =>
    work.append(notebooks, 'kept', [note('x'), setClock('far', work.now, 9999)]),
  );
  const dump = async () => [
    (
      await sql(
        urls.url,
        'SELECT realm, key, sort, tags, doc::text FROM notebooks_v1 ORDER BY 1, 2',
      )
    ).rows,
    (await sql(urls.url, 'SELECT realm, key, sort, tags, doc::text FROM timers_v1 ORDER BY 1, 2'))
      .rows,
    await one.store.head(),
  ];
  const before = await dump();
  await sql(urls.ownerUrl, 'DROP TABLE notebooks_v1, timers_v1');
  await (await replicaOf(writer, urls)).store.close();
  expect(before[1]).not.toEqual([]);
  expect(await dump()).toEqual(before);
});

it('says that the database is unavailable when its connection is cut, and then recovers', async () => {
  const cut = act(one.engine, async (work) => {
    await work.append(notebooks, 'cut', [note('lost')]);
    await sql(
      postgres.url,
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE state = 'idle in transaction'",
    );
  });
  await expect(cut).rejects.toThrow(StoreUnavailable);
  await write(one.engine, 'cut', [note('kept')]);
  expect(await notesIn(two.engine, 'cut')).toEqual(['kept']);
});
