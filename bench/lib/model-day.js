// A day of emergencies that was run through the API, kept so that it can be copied to earlier days.
const { SERVICES } = require('#libs/contracts');
const { schemaOf } = require('#libs/postgres-store');
const { sql } = require('./postgres');

const DAY_MS = 86_400_000;
/** A version 7 id begins with its time, and its first eight digits count these. */
const ID_TICK_MS = 65_536;
/** Stands, in the model, where each copy's number goes. */
const MARK = '@@';

const DOCUMENT_TABLES = `SELECT table_schema || '.' || table_name AS name
  FROM information_schema.columns WHERE column_name = 'doc' AND table_schema = ANY ($1)`;

/**
 * A task's id is a hash (version 5) with no time in it, so a copy's differs in its last digits. It is
 * of version 8 too, since the original's digits may be those of any day.
 */
const marked = (column) =>
  `regexp_replace(${column}::text, '-5([0-9a-f]{3}-[0-9a-f]{4}-[0-9a-f]{8})[0-9a-f]{4}',
     '-8\\1${MARK}', 'g') AS ${column}`;

const modelOf = (table) => `model.${table.replace('.', '__')}`;

async function headsOf(url) {
  const heads = {};
  for (const service of SERVICES) {
    const text = `SELECT sequence::float8, position::float8 FROM ${schemaOf(service)}.log_head`;
    [heads[service]] = await sql(url, text);
  }
  return heads;
}

/** Keeps every event and row that `work` adds. Nothing may be catching up before it or after. */
async function recordModelDay(url, work) {
  const [beganAt, before, known] = [Date.now(), await headsOf(url), new Map()];
  for (const { name } of await sql(url, DOCUMENT_TABLES, [SERVICES.map(schemaOf)]))
    known.set(name, (await sql(url, `SELECT array(SELECT key FROM ${name})`))[0].array);
  await work();
  const [endedAt, after] = [Date.now(), await headsOf(url)];

  await sql(url, 'CREATE SCHEMA model');
  const spans = {};
  for (const service of SERVICES) {
    const [from, to, events] = [before[service], after[service], `${schemaOf(service)}.events`];
    spans[service] = { kept: to.sequence - from.sequence, own: to.position - from.position };
    const text = `CREATE TABLE ${modelOf(events)} AS
      SELECT sequence - $1 AS sequence, source, realm, version, type, ${marked('stream')},
        position - ($2::json -> source ->> 'position')::bigint AS position, ${marked('body')}
      FROM ${events} WHERE sequence > $1 AND sequence <= $3`;
    await sql(url, text, [from.sequence, before, to.sequence]);
  }
  const tables = [];
  for (const [table, keys] of known) {
    if (table.endsWith('.inbox')) continue;
    // An idempotency key is the caller's, and has no id of ours in it.
    const key = table.endsWith('.idempotency') ? `key || '${MARK}' AS key` : marked('key');
    const text = `CREATE TABLE ${modelOf(table)} AS
      SELECT realm, ${key}, ${['sort', 'tags', 'doc'].map(marked)}
      FROM ${table} WHERE key <> ALL ($1)`;
    await sql(url, text, [keys]);
    if ((await sql(url, `SELECT FROM ${modelOf(table)} LIMIT 1`)).length > 0) tables.push(table);
  }
  return { beganAt, endedAt, spans, tables };
}

/** SQL that moves a column's ids and dates back by whole days. Clocks were set up to a day ahead. */
function movedBack({ beganAt, endedAt }, days) {
  const hex = (number, digits) => number.toString(16).padStart(digits, '0');
  const date = (ms) => new Date(ms).toISOString().slice(0, 11);
  const swaps = [[MARK, hex(days, 4)]];
  for (let tick = Math.floor(beganAt / ID_TICK_MS); tick * ID_TICK_MS <= endedAt; tick += 1)
    swaps.push([`${hex(tick, 8)}-`, `${hex(tick - Math.round((days * DAY_MS) / ID_TICK_MS), 8)}-`]);
  for (let ms = beganAt; date(ms) <= date(endedAt + DAY_MS); ms += DAY_MS)
    swaps.push([date(ms), date(ms - days * DAY_MS)]);
  return (column) =>
    swaps.reduce((text, [from, to]) => `replace(${text}, '${from}', '${to}')`, column);
}

module.exports = { headsOf, modelOf, movedBack, recordModelDay };
