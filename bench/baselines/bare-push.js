// The least that puts a press on a screen: commit one row, and push it to its ECC's subscriber.
const { randomUUID } = require('node:crypto');
const { Pool } = require('pg');
const { whenForked } = require('../lib/children');
const { serve } = require('./serve');

whenForked(async ({ database }) => {
  const pool = new Pool({ connectionString: database, idleTimeoutMillis: 0 });
  await pool.query('CREATE TABLE alarms (id text PRIMARY KEY, radio text, channel text)');
  const insert = { name: 'insert', text: 'INSERT INTO alarms VALUES ($1, $2, $3)' };
  const subscribers = new Map();
  return serve(
    async ({ radio, channel }) => {
      const activationId = randomUUID();
      await pool.query({ ...insert, values: [activationId, radio, channel] });
      const message = { type: 'activation.opened', activationId, radio, channel };
      subscribers.get(channel.split(' ')[0]).write(`data: ${JSON.stringify(message)}\n\n`);
      return activationId;
    },
    (request, response) => {
      subscribers.set(request.url.split('/').at(-1), response);
      response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    },
  );
});
