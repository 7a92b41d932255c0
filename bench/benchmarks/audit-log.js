// Times the tree and its proofs on a fresh embedded platform whose log is filled as an upgrade finds it.
const { setTimeout: sleep } = require('node:timers/promises');
const { Client } = require('pg');
const { secondsOf, until } = require('../lib/load');
const { alarmsDuring } = require('../lib/meanwhile');
const { startPlatform } = require('../lib/platform');

const AT_ONCE = 20_000;
const ALARMS_FOR_MS = 10_000;
const PATIENTLY = { withinMs: 3_600_000, everyMs: 250 };

/** Copies of one real event, about an incident for each hundred, as audit's own. */
const FILL = `
  WITH head AS (UPDATE log_head SET sequence = sequence + $1, position = position + $1 RETURNING *),
  model AS (SELECT * FROM events WHERE type LIKE '%incident.opened%' ORDER BY sequence LIMIT 1),
  numbers AS (SELECT sequence - $1 + n AS sequence, position - $1 + n AS position
              FROM head, generate_series(1, $1) n)
  INSERT INTO events
  SELECT n.sequence, 'audit', n.position, realm, 'filler/' || n.sequence, version, type,
    (body::jsonb || jsonb_build_object('id', gen_random_uuid(), 'source', '/signal-one/audit',
      'subject', 'filler/' || n.sequence, 'about', 'incident/' || n.sequence / 100))::text
  FROM numbers n, model`;

async function fill(connectionString, events) {
  const options = '-c search_path=audit -c session_replication_role=replica';
  const superuser = new Client({ connectionString, options });
  await superuser.connect();
  // One transaction, so that the tree meets them all at once.
  await superuser.query('BEGIN');
  for (let left = events; left > 0; left -= AT_ONCE)
    await superuser.query(FILL, [Math.min(left, AT_ONCE)]);
  await superuser.query('COMMIT');
  await superuser.end();
}

async function measure(run, events) {
  const platform = await startPlatform(run);
  const call = (path, body) => platform.call(path, body);
  const incident = { ecc: 'augusta', kind: 'ems', location: '12 Oak Lane', channel: 'County 2' };
  const { id } = await call('/incidents', { ...incident, units: ['Engine 102'] });
  await call('/distress-calls', { ecc: 'augusta', unit: 'Engine 102' });
  await alarmsDuring(platform, sleep(1000));
  const alarmsBefore = await alarmsDuring(platform, sleep(ALARMS_FOR_MS));
  const { size } = await call('/audit-log/checkpoints', {});

  await fill(platform.database, events);
  const isSigned = async () => (await call('/audit-log')).checkpoint.size >= size + events;
  const sealing = secondsOf(() => until(isSigned, 'the tree to grow', PATIENTLY));
  const meanwhile = Promise.race([sealing, sleep(ALARMS_FOR_MS)]);
  const alarmsMeanwhile = await alarmsDuring(platform, meanwhile);
  const takingIn = await sealing;

  let latest = await call('/audit-log/checkpoints', {});
  let bundle;
  const seconds = {
    takingIn,
    checkpoint: await secondsOf(async () => (latest = await call('/audit-log/checkpoints', {}))),
    consistencyProof: await secondsOf(() =>
      call(`/audit-log/consistency?from=${size}&to=${latest.size}`),
    ),
    bundle: await secondsOf(async () => (bundle = await call(`/timelines/${id}/evidence`))),
    verifyingAll: await secondsOf(() => platform.signal1('audit', 'verify')),
  };
  await platform.stop();
  return { events, seconds, eventsInBundle: bundle.events.length, alarmsBefore, alarmsMeanwhile };
}

module.exports = async (run) => {
  const logs = [];
  for (const events of run.size ?? run.sized([1_000_000], [2000]))
    logs.push(await measure(run, events));
  return { logs };
};
