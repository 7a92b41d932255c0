// The Postgres that both sides of a benchmark share, and the commit times that it records.
const { Client } = require('pg');
const { scratchDir, startPostgres } = require('#libs/local-servers');
const { until } = require('./load');

async function dataFolder(run) {
  const scratch = await scratchDir();
  run.defer(() => scratch.remove());
  return scratch.path;
}

/** On a connection of its own, so that none is left to be broken when the server stops. */
async function sql(url, text, values) {
  const client = new Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** Runs the folder's own server, as `up` would, for as long as a job takes. */
async function withPostgres(run, dataDir, job) {
  const server = await startPostgres({ dataDir });
  let stopped;
  const stop = () => (stopped ??= server.stop());
  run.defer(stop);
  return job(server.url).finally(stop);
}

/** It takes effect at the next start. */
const trackCommits = (url) => sql(url, 'ALTER SYSTEM SET track_commit_timestamp = on');

/** Refuses a server that does not flush each commit. */
async function durableSettings(url) {
  const durable = ['fsync', 'synchronous_commit', 'full_page_writes'];
  const rows = await sql(url, 'SELECT name, current_setting(name) FROM unnest($1::text[]) name', [
    [...durable, 'server_version', 'shared_buffers', 'wal_sync_method'],
  ]);
  const settings = Object.fromEntries(rows.map((row) => [row.name, row.current_setting]));
  const off = durable.filter((name) => settings[name] !== 'on');
  if (off.length > 0) throw new Error(`Postgres runs without ${off.join(' and ')}`);
  return settings;
}

async function newDatabase(url, name) {
  await sql(url, `CREATE DATABASE ${name}`);
  return Object.assign(new URL(url), { pathname: `/${name}` }).href;
}

/** So that neither side pays for writing out the other's pages. */
const checkpoint = (url) => sql(url, 'CHECKPOINT');

/** SQL for when a table's row was committed, in the milliseconds of `now()`. */
const committedAt = (table) =>
  `(extract(epoch FROM pg_xact_commit_timestamp(${table}.xmin)) * 1000)::float8`;

/** Waits for exactly one row of the query for each id, and gives them in the order of the ids. */
async function oneRowEach(url, { what, text, values }, ids) {
  if (new Set(ids).size !== ids.length) throw new Error('Two presses were given the same id');
  let missing = ids.length;
  const ask = async () => {
    const rows = Map.groupBy(await sql(url, text, values), (row) => row.id);
    const doubled = ids.find((id) => rows.get(id)?.length > 1);
    if (doubled) throw new Error(`${doubled} has more than one ${what}`);
    missing = ids.filter((id) => !rows.has(id)).length;
    return missing === 0 && ids.map((id) => rows.get(id)[0]);
  };
  return until(ask, () => `the ${what} of ${missing} of ${ids.length} alarms`, { everyMs: 1000 });
}

module.exports = {
  checkpoint,
  committedAt,
  dataFolder,
  durableSettings,
  newDatabase,
  oneRowEach,
  sql,
  trackCommits,
  withPostgres,
};
