// The two sides that take a press, wait, and escalate: the embedded platform, and DBOS beside it.
const { startBaseline } = require('./baseline');
const { startPlatform } = require('./platform');
const { committedAt, oneRowEach, sql } = require('./postgres');

const DBOS_POOL = 20;

/** DBOS records a deadline of its own, a little after the one that it was given. That one counts. */
const DBOS_ESCALATIONS = `
  SELECT id, ${committedAt('requests')} AS at, greatest(due, output::float8) AS due
  FROM requests JOIN alarms USING (id)
  LEFT JOIN dbos.operation_outputs ON workflow_uuid = id AND function_name = 'DBOS.sleep'
  WHERE id = ANY ($1)`;

const oursOn = (platform) => ({
  name: 'ours',
  press: () => platform.press(),
  settle: () => platform.settle(),
  fired: (ids) => platform.commits('activation-intake', 'distress.declared', ids),
  requested: (ids) => platform.commits('law-enforcement-request', 'law.requested', ids),
  platform,
});

async function dbosBeside(run, platform, waitSeconds) {
  const pool = run.pool ?? DBOS_POOL;
  const dbos = await startBaseline(run, platform, 'dbos', { pool, waitSeconds });
  const query = { what: 'request', text: DBOS_ESCALATIONS };
  const requested = (ids) => oneRowEach(dbos.database, { ...query, values: [ids] }, ids);
  return { ...dbos, name: 'DBOS', pool, fired: requested, requested };
}

/** Another clock that fell due would be load that the baseline does not have. */
async function expectOneDeadlineEach({ database, pressed }) {
  const text = `SELECT count(*)::int AS fired FROM activation_intake.events
    WHERE type = 'signal-one.clock.fired.v1'`;
  const [{ fired }] = await sql(database, text);
  if (fired !== pressed) throw new Error(`${fired} deadlines fired for ${pressed} presses`);
}

/** Gives `measure` each side in turn. The baseline goes first, while the platform has nothing to do. */
async function besideDbos(run, { waitSeconds, radios }, measure) {
  const platform = await startPlatform(run, { waitSeconds, radios: 0, commitTimes: true });
  const baseline = await run.side('baseline', async () => {
    const dbos = await dbosBeside(run, platform, waitSeconds);
    await dbos.settle();
    return { ...(await measure(dbos).finally(dbos.stop)), pool: dbos.pool };
  });
  const ours = await run.side('ours', async () => {
    await platform.list(radios);
    await platform.settle();
    const figures = await measure(oursOn(platform));
    await expectOneDeadlineEach(platform);
    return { ...figures, radiosListed: platform.listed };
  });
  return { ours, baseline, postgres: platform.settings };
}

module.exports = { besideDbos };
