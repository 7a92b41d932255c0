import { Client } from 'pg';
import { LIVE } from '#libs/contracts';
import { project, Projector } from '#libs/event-store';
import {
  act,
  count,
  freshDatabase,
  notesIn,
  quiet,
  range,
  replicaOf,
  until,
  writer,
} from '#libs/testing';
import { CreateEventStore, isMigrated, migrate, PostgresStore } from './index';

/** The next release counts notes, so an event that is projected twice shows as well as one missed. */
const tallies = { table: 'tallies_v1', key: () => 'all' };
const next = {
  ...writer,
  projections: [
    {
      models: [tallies],
      handlers: [
        project(['warning'], async (documents) => {
          const { notes = 0 } = (await documents.get(tallies, 'all')) ?? {};
          documents.put(tallies, { notes: notes + 1 });
        }),
      ],
    },
  ],
};

const stops = [];
let urls, old, upgraded;

async function started(rules) {
  const replica = await replicaOf(rules, urls);
  stops.push(() => replica.store.close());
  return replica;
}

async function ownerWith(...migrations) {
  const owner = await PostgresStore.open({
    url: urls.ownerUrl,
    service: writer.name,
    tables: new Projector(next).models.map((model) => model.table),
    migrations: [CreateEventStore, ...migrations],
    log: quiet,
  });
  stops.push(() => owner.close());
  return owner;
}

beforeAll(async () => {
  urls = await freshDatabase(writer.name, stops);
  old = await started(writer);
});

afterAll(async () => {
  for (const stop of stops.reverse()) await stop();
});

const asQueried = async (realm = LIVE) =>
  (await upgraded.engine.reader(realm).get(tallies, 'all'))?.notes;
const asDecided = async (realm = LIVE) =>
  (await act(upgraded.engine, (work) => work.get(tallies, 'all'), realm)).result?.notes;
const times = async (n, step) => {
  for (let turn = 0; turn < n; turn++) await step();
};

it('builds a new projection for three replicas at once, while the old release writes', async () => {
  await times(5, () => count(old.engine, 'a'));
  expect(await isMigrated(old.store, new Projector(next))).toBe(false);
  [upgraded] = await Promise.all([
    ...range(3).map(() => started(next)),
    times(30, () => count(old.engine, 'a')),
  ]);
  expect(await isMigrated(old.store, new Projector(next))).toBe(true);
  expect(await asDecided()).toBe(35);
});

it('never decides on a projection that the old release has left behind', async () => {
  await times(130, () => count(old.engine, 'b'));
  expect(await asQueried()).toBe(35);
  expect(await asDecided()).toBe(165);
  // What the old release did keep up is not projected again.
  expect(await notesIn(upgraded.engine, 'b')).toEqual(range(130).map(String));
});

it('projects each event once while both releases write, in every realm', async () => {
  const realms = ['one', 'two'];
  await Promise.all(
    realms.flatMap((realm) =>
      [old, upgraded].map(({ engine }) => times(15, () => count(engine, 'c', realm))),
    ),
  );
  await count(old.engine, 'c', 'two');
  await upgraded.store.settleArrears();
  expect(await Promise.all(realms.map(asQueried))).toEqual([30, 31]);
});

it('does not project again what a rebuild has taken in', async () => {
  await count(old.engine, 'd', 'three');
  await (await ownerWith()).rebuild(new Projector(next));
  expect(await asDecided('three')).toBe(1);
});

it('lets alarms through while a migration waits for a lock that a backup holds', async () => {
  let attempts = 0;
  class AddColumn {
    name = 'AddColumn1999999999999';
    up(runner) {
      attempts += 1;
      return runner.query('ALTER TABLE events ADD COLUMN extra text');
    }
  }
  const backup = new Client(urls.ownerUrl);
  await backup.connect();
  await backup.query('BEGIN; SELECT FROM activation_intake.events');
  const migrated = migrate(await ownerWith(AddColumn), new Projector(next), 'activation_intake');
  try {
    await until(() => attempts > 0);
    await times(3, () => count(old.engine, 'e'));
    await until(() => attempts > 1);
  } finally {
    await backup.end();
  }
  await migrated;
  expect((await old.store.pool.query('SELECT extra FROM events LIMIT 1')).rowCount).toBe(1);
  expect(await notesIn(old.engine, 'e')).toHaveLength(3);
});
