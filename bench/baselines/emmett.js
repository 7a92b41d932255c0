// `commands` on Emmett's PostgreSQL event store, with no projection and no consumer.
const { CommandHandler, STREAM_DOES_NOT_EXIST } = require('@event-driven-io/emmett');
const { getPostgreSQLEventStore } = require('@event-driven-io/emmett-postgresql');
const { Pool } = require('pg');
const { whenForked } = require('../lib/children');
const { evolve, runWriters } = require('../lib/writers');

const fold = { evolve, initialState: () => undefined };

/** Its documentation gives both ways to handle a command. */
const WAYS = {
  CommandHandler: (store) => CommandHandler(fold).bind(undefined, store),
  aggregateStream: (store) => async (stream, decide) => {
    const { state, streamExists, currentStreamVersion } = await store.aggregateStream(stream, fold);
    const expectedStreamVersion = streamExists ? currentStreamVersion : STREAM_DOES_NOT_EXIST;
    await store.appendToStream(stream, decide(state), { expectedStreamVersion });
  },
};

whenForked(async ({ database, pool: max, way, sizes }) => {
  const store = getPostgreSQLEventStore(database, {
    connectionOptions: { pool: new Pool({ connectionString: database, max }) },
    schema: { autoMigration: 'None' },
  });
  await store.schema.migrate();
  const handle = WAYS[way](store);
  return runWriters(sizes, (id, decide) => handle(`activation-${id}`, decide));
});
