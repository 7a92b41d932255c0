// `commands` on our Engine and PostgresStore, set up as a service sets them up.
const { randomUUID } = require('node:crypto');
const { LIVE, serviceActor } = require('#libs/contracts');
const { Engine } = require('#libs/event-store');
const { CreateEventStore, provision } = require('#libs/postgres-store');
const { migrateService, openStore } = require('../../dist/libs/service-runtime/src/schema');
const { activations } = require('../../dist/services/activation-intake/src/activations');
const { whenForked } = require('./children');
const { runWriters } = require('./writers');

const service = {
  name: 'activation-intake',
  learnsFrom: [],
  aggregates: [activations],
  projections: [],
  reactions: [],
  operations: [],
  migrations: [CreateEventStore],
};
const log = { info: () => undefined, warn: console.error, error: console.error };

whenForked(async ({ database, sizes }) => {
  const password = randomUUID();
  const { url, ownerUrl } = await provision(database, service.name, () => password);
  await migrateService(service, { databaseUrl: url, ownerUrl, log });
  const engine = new Engine(service, await openStore(service, url, log));
  const cause = { actor: serviceActor(service.name) };
  return runWriters(sizes, (id, decide) =>
    engine.transact(LIVE, (session) =>
      session.run(cause, async (work) =>
        work.append(activations, id, decide(await work.load(activations, id))),
      ),
    ),
  );
});
