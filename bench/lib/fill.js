// Gives a stopped installation a long past, and shows that it is one the product could have written.
const { Client } = require('pg');
const { SERVICES } = require('#libs/contracts');
const { Projector } = require('#libs/event-store');
const { provision, schemaOf } = require('#libs/postgres-store');
const { asOwner } = require('#libs/service-runtime');
const { activationIntake } = require('#services/activation-intake');
const { audit } = require('#services/audit');
const { lawEnforcementRequest } = require('#services/law-enforcement-request');
const { LogTables } = require('../../dist/services/audit/src/log/log-tables');
const { Tree } = require('../../dist/services/audit/src/log/tree');
const { closedLoop, secondsOf } = require('./load');
const { headsOf, modelOf, movedBack } = require('./model-day');
const { sql } = require('./postgres');

/** Projections are copied with the events, so the trigger that notes missed ones must not fire. */
const BULK = '-c session_replication_role=replica -c synchronous_commit=off';
const log = { info: () => undefined, warn: console.error, error: console.error };

async function ownerOf(url, { installation }, service, job) {
  const urls = await provision(url, service.name, (role) => installation.passwordOf(role));
  return asOwner(service, { databaseUrl: urls.url, ownerUrl: urls.ownerUrl, log }, job);
}

async function eachDay(connectionString, days, statementOf) {
  const client = new Client({ connectionString, options: BULK });
  await client.connect();
  try {
    for (const [n, daysAgo] of days.entries()) await client.query(...statementOf(daysAgo, n));
  } finally {
    await client.end();
  }
}

function copyEvents(url, model, days, heads, service) {
  const events = `${schemaOf(service)}.events`;
  return eachDay(url, days, (daysAgo, n) => {
    const moved = movedBack(model, daysAgo);
    const starts = SERVICES.map((it) => [it, heads[it].position + n * model.spans[it].own]);
    const text = `INSERT INTO ${events} (sequence, source, position, realm, stream, version, type, body)
      SELECT sequence + $1, source, position + ($2::json ->> source)::bigint, realm,
        ${moved('stream')}, version, type, ${moved('body')}
      FROM ${modelOf(events)} ORDER BY sequence`;
    const sequence = heads[service].sequence + n * model.spans[service].kept;
    return [text, [sequence, Object.fromEntries(starts)]];
  });
}

const copyRows = (url, model, days, table) =>
  eachDay(url, days, (daysAgo) => {
    const moved = movedBack(model, daysAgo);
    return [
      `INSERT INTO ${table} (realm, key, sort, tags, doc) SELECT realm, ${moved('key')},
         ${moved('sort')}, ${moved('tags')}::text[], ${moved('doc')}::json FROM ${modelOf(table)}`,
    ];
  });

/** Moves each log's head, and each of its readers, past the copies. */
async function moveHeads(url, { spans }, copies, heads) {
  for (const service of SERVICES) {
    const [schema, { kept, own }] = [schemaOf(service), spans[service]];
    const head = `UPDATE ${schema}.log_head SET sequence = sequence + $1, position = position + $2`;
    await sql(url, head, [kept * copies, own * copies]);
    for (const { key, doc } of await sql(url, `SELECT key, doc FROM ${schema}.inbox`)) {
      if (spans[key].own === 0) continue;
      if (doc.position !== heads[key].position) throw new Error(`${service} is behind ${key}`);
      const moved = { ...doc, position: doc.position + spans[key].own * copies };
      await sql(url, `UPDATE ${schema}.inbox SET doc = $1 WHERE key = $2`, [moved, key]);
    }
  }
}

/**
 * Audit's own code hashes the copies into its tree. Its patrol, which is slow on purpose, is told that
 * it has compared them with the services' logs: both were made from the same text.
 */
async function seal(url, store) {
  const tables = new LogTables(store.pool);
  const tree = new Tree(tables);
  while (await tree.seal());
  const checkedAt = new Date().toISOString();
  for (const [service, head] of Object.entries(await headsOf(url))) {
    const checkedTo = service === 'audit' ? head.sequence : head.position;
    const lap = { at: null, startedAt: checkedAt };
    await tables.setNote(service, { checkedTo, checkedAt, error: null, lap });
  }
}

/** Adds a copy of the model for each of `days`, which count back from today. */
async function fill(url, platform, model, days) {
  const heads = await headsOf(url);
  await moveHeads(url, model, days.length, heads);
  const others = SERVICES.filter((it) => it !== 'audit' && model.spans[it].kept > 0);
  const jobs = [
    async () => {
      await copyEvents(url, model, days, heads, 'audit');
      await ownerOf(url, platform, audit, (store) => seal(url, store));
    },
    ...others.map((service) => () => copyEvents(url, model, days, heads, service)),
    ...model.tables.map((table) => () => copyRows(url, model, days, table)),
  ];
  await closedLoop({ workers: 3, count: jobs.length }, (n) => jobs[n]());
  // As autovacuum would have done over those days, and so that it does not while measuring.
  await sql(url, 'VACUUM (ANALYZE, BUFFER_USAGE_LIMIT 0)');
}

/** Times a rebuild of each service that has a past, which must give the rows that it had. */
async function rebuildAll(url, platform) {
  const rates = {};
  for (const service of [audit, activationIntake, lawEnforcementRequest({})]) {
    const projector = new Projector(service);
    const digests = async () => {
      // As jsonb, because an event that was read back has its members in another order.
      const each = projector.models.map(
        ({ table }) => `SELECT '${table}' AS name,
            sum(hashtextextended((realm, key, sort, tags, doc::jsonb)::text, 0)) AS digest
          FROM ${schemaOf(service.name)}.${table}`,
      );
      const rows = await sql(url, each.join(' UNION ALL '));
      return new Map(rows.map(({ name, digest }) => [name, digest]));
    };
    const before = await digests();
    await ownerOf(url, platform, service, async (store) => {
      let events;
      const seconds = await secondsOf(async () => (events = await store.rebuild(projector)));
      rates[service.name] = { events, seconds, eventsPerSecond: Math.round(events / seconds) };
    });
    const changed = [...(await digests())].filter(([name, digest]) => before.get(name) !== digest);
    if (changed.length > 0)
      throw new Error(`A rebuild changed ${service.name}'s ${changed.map(([name]) => name)}`);
  }
  return rates;
}

module.exports = { fill, rebuildAll };
