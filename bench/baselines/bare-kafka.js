// The least that crosses Kafka: one process commits a row and sends it, another consumes and commits.
const { randomUUID } = require('node:crypto');
const { Partitioners } = require('kafkajs');
const { Pool } = require('pg');
// The product's own set-up of kafkajs: no Nagle delay, and no timer that spins while idle.
const { kafkaClient } = require('../../dist/libs/kafka/src/kafka-client');
const { whenForked } = require('../lib/children');
const { serve } = require('./serve');

const topic = 'baseline';

async function tableIn(database, table) {
  const pool = new Pool({ connectionString: database, idleTimeoutMillis: 0 });
  await pool.query(`CREATE TABLE ${table} (id text PRIMARY KEY, body text)`);
  const text = `INSERT INTO ${table} VALUES ($1, $2)`;
  return (...values) => pool.query({ name: 'insert', text, values });
}

async function sender(kafka, database) {
  const commit = await tableIn(database, 'distresses');
  const admin = kafka.admin();
  await admin.connect();
  await admin.createTopics({ topics: [{ topic, numPartitions: 1 }], waitForLeaders: false });
  await admin.disconnect();
  const createPartitioner = Partitioners.DefaultPartitioner;
  const producer = kafka.producer({ createPartitioner, retry: { retries: 10 } });
  await producer.connect();
  return serve(async (press) => {
    const [key, value] = [randomUUID(), JSON.stringify(press)];
    await commit(key, value);
    await producer.send({ topic, acks: -1, messages: [{ key, value }] });
    return key;
  });
}

async function receiver(kafka, database) {
  const commit = await tableIn(database, 'requests');
  const consumer = kafka.consumer({ groupId: topic, retry: { retries: 10 } });
  await consumer.connect();
  await consumer.subscribe({ topic, fromBeginning: true });
  await consumer.run({
    eachBatchAutoResolve: false,
    // It commits no offsets, since kafkajs fetches nothing while it does.
    autoCommit: false,
    async eachBatch({ batch, resolveOffset }) {
      for (const { key, value, offset } of batch.messages) {
        await commit(key.toString(), value.toString());
        resolveOffset(offset);
      }
    },
  });
  return {};
}

whenForked(({ database, broker, role }) =>
  ({ sender, receiver })[role](kafkaClient(`baseline-${role}`, [broker], console), database),
);
