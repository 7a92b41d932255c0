import { setTimeout as sleep } from 'node:timers/promises';
import { type DomainEvent, event, LIVE, serviceActor } from '#libs/contracts';
import { aggregate, Engine, Projector, react, type Rules, type Work } from '#libs/event-store';
import { CreateEventStore, DURABLE_TABLES, migrate, PostgresStore } from '#libs/postgres-store';

export * from './fresh-database';

export const quiet = { info() {}, warn() {}, error() {} };

/** Polls until the check gives something. The limit only keeps a broken test from hanging. */
export async function until<T>(check: () => T | Promise<T>, what = String(check), ms = 90_000) {
  for (const end = Date.now() + ms; Date.now() < end; await sleep(50)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for: ${what}`);
}

export const range = (length: number) => Array.from({ length }, (_, index) => index);

/** The tests' own small domain: a notebook is a stream of notes, and a clock writes its name. */
export const note = (message: string) => event('warning', { code: 'note', message });

export const notebooks = aggregate<string[]>({
  category: 'notebook',
  table: 'notebooks_v1',
  evolve: (notes = [], next) => (next.type === 'warning' ? [...notes, next.data.message] : notes),
  scope: () => ({ jurisdiction: 'somewhere', sharedWith: [], about: [] }),
  async onDeadline(_, __, { clock }) {
    if (clock === 'broken') throw new Error('This rule is broken');
    return [note(clock)];
  },
});

const rules = { learnsFrom: [], aggregates: [notebooks], projections: [], reactions: [] };

export const writer: Rules = { ...rules, name: 'activation-intake' };

/** Copies each of the writer's notes into a notebook of the same name. */
export const copier = (beforeEach: (message: string) => void = () => {}): Rules => ({
  ...rules,
  name: 'audit',
  learnsFrom: [writer.name],
  reactions: [
    react(['warning'], async (work, { source, stream, data }) => {
      if (source !== writer.name) return;
      beforeEach(data.message);
      await work.append(notebooks, stream.split('/')[1], [note(data.message)]);
    }),
  ],
});

export const act = (engine: Engine, handler: (work: Work) => Promise<unknown>, realm = LIVE) =>
  engine.transact(realm, (session) => session.run({ actor: serviceActor('audit') }, handler));

export const write = (engine: Engine, id: string, events: DomainEvent[], realm = LIVE) =>
  act(engine, (work) => work.append(notebooks, id, events), realm);

/** Reads, decides and appends: each note is the number of notes before it. */
export const count = (engine: Engine, id: string, realm = LIVE) =>
  act(
    engine,
    async (work) => {
      const notes = (await work.load(notebooks, id)) ?? [];
      await work.append(notebooks, id, [note(String(notes.length))]);
    },
    realm,
  );

export const notesIn = async (engine: Engine, id: string, realm = LIVE) =>
  (await engine.reader(realm).load(notebooks, id)) ?? [];

/** One replica of a service, migrated as its owner and working as its own role. */
export async function replicaOf(service: Rules, urls: { url: string; ownerUrl: string }) {
  const projector = new Projector(service);
  const tables = [...DURABLE_TABLES, ...projector.models.map((model) => model.table)];
  const open = (url: string) =>
    PostgresStore.open({
      url,
      service: service.name,
      tables,
      migrations: [CreateEventStore],
      projector,
      log: quiet,
    });
  const owner = await open(urls.ownerUrl);
  await migrate(owner, projector, new URL(urls.url).username).finally(() => owner.close());
  const store = await open(urls.url);
  return { store, engine: new Engine(service, store) };
}
