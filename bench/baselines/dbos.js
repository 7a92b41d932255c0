// A DBOS workflow: record the alarm, wait for a reply with a timeout, escalate.
const { randomUUID } = require('node:crypto');
const { DBOS } = require('@dbos-inc/dbos-sdk');
const { Pool } = require('pg');
const { whenForked } = require('../lib/children');
const { serve } = require('./serve');

whenForked(async ({ database, pool: max, waitSeconds }) => {
  const pool = new Pool({ connectionString: database, max, idleTimeoutMillis: 0 });
  await pool.query(`
    CREATE TABLE alarms (id text PRIMARY KEY, radio text, channel text, due float8);
    CREATE TABLE requests (id text PRIMARY KEY, radio text)`);
  // A plain step around an insert that can be repeated takes fewer round trips than a transaction.
  const insert = (name, text, values) =>
    DBOS.runStep(async () => void (await pool.query({ name, text, values })), { name });

  const workflow = DBOS.registerWorkflow(
    async (id, { radio, channel }, due) => {
      const record = 'INSERT INTO alarms VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING';
      await insert('record', record, [id, radio, channel, due]);
      if ((await DBOS.recv('reply', { deadlineEpochMS: due })) !== null) return;
      const escalate = 'INSERT INTO requests VALUES ($1, $2) ON CONFLICT DO NOTHING';
      await insert('escalate', escalate, [id, radio]);
    },
    { name: 'alarm' },
  );
  DBOS.setConfig({
    name: 'baseline',
    systemDatabaseUrl: database,
    systemDatabasePoolSize: max,
    enableOTLP: false,
    tracingEnabled: false,
    logLevel: 'error',
  });
  await DBOS.launch();

  // Started at once, with no queue to be polled, and answered as soon as that is durable.
  return serve(async (press) => {
    const workflowID = randomUUID();
    const due = Date.now() + waitSeconds * 1000;
    await DBOS.startWorkflow(workflow, { workflowID })(workflowID, press, due);
    return workflowID;
  });
});
