// A press and a timeline query with 1,000,000 events stored, against the same with 100,000.
const { setTimeout: sleep } = require('node:timers/promises');
const { clear, DISTRESS_EVERY, wholeEmergency } = require('../lib/emergency');
const { fill, rebuildAll } = require('../lib/fill');
const { answerTimes, closedLoop, now, openLoop, secondsOf } = require('../lib/load');
const { headsOf, recordModelDay } = require('../lib/model-day');
const { startPlatform } = require('../lib/platform');
const { sql, withPostgres } = require('../lib/postgres');
const { ratioOf, rounded, summary } = require('../lib/statistics');

const ANY_EMERGENCIES = `SELECT key AS id, doc #>> '{state,ecc}' AS ecc FROM (
  SELECT * FROM activation_intake.activations_v1 ORDER BY random() LIMIT $1) chosen`;

/** Audit keeps each event once, so its log counts them. Other services' copies are not counted. */
const eventsIn = async (url) => (await headsOf(url)).audit.sequence;

const bytesIn = async (url) =>
  (await sql(url, 'SELECT pg_database_size(current_database())::float8 AS bytes'))[0].bytes;

async function runModelDay(platform, emergencies) {
  const live = async (count) => {
    await closedLoop({ workers: 4, count }, (n) => wholeEmergency(platform, n));
    await platform.settle();
  };
  // Whatever is recorded only at a caller's first request must stay out of the model.
  await live(5 * DISTRESS_EVERY);
  return recordModelDay(platform.database, () => live(emergencies));
}

async function measure(platform, { rate, samples, warmUp, warmUpRate }) {
  await platform.settle();
  const eventsStored = await eventsIn(platform.database);
  const past = await sql(platform.database, ANY_EMERGENCIES, [warmUp + samples]);
  if (past.length < warmUp + samples) throw new Error('There are too few timelines to read');

  async function read() {
    const { id, ecc } = past.pop();
    const { items } = await platform.as('auditor', ecc)(`/timelines/${id}`);
    const has = (type) => items.some((it) => it.type === type && it.activationId === id);
    if (!has('activation.opened') || !has('activation.closed'))
      throw new Error(`The timeline of ${id} is not whole`);
  }
  async function pressAndClear() {
    const it = await platform.press();
    const pressAnsweredAt = now();
    await clear(platform, it);
    return pressAnsweredAt;
  }
  const both = (load) =>
    Promise.all([
      openLoop(load, pressAndClear),
      sleep(500 / load.rate).then(() => openLoop(load, read)),
    ]);

  await both({ rate: warmUpRate, count: warmUp });
  await platform.settle();
  const [presses, reads] = await both({ rate, count: samples });
  await platform.settle();
  return {
    eventsStored,
    press: summary(presses.map(({ dueAt, answer }) => answer - dueAt)),
    timeline: summary(answerTimes(reads)),
  };
}

module.exports = async (run) => {
  const [fewer, more, aDay] = run.sized([100_000, 1_000_000, 220], [2000, 6000, 22]);
  const sizes = run.sized(
    { rate: 30, samples: 1500, warmUp: 500, warmUpRate: 50 },
    { rate: 10, samples: 20, warmUp: 5, warmUpRate: 10 },
  );
  const platform = await startPlatform(run, { radios: run.sized(10_000, 200) });
  const model = await runModelDay(platform, aDay);
  const eventsADay = model.spans.audit.kept;
  let daysAgo = Math.ceil(more / eventsADay) + 1;
  const stopped = async (job) => {
    await platform.stop();
    return withPostgres(run, platform.data, job);
  };

  /** Each size is measured on a platform that has just been started, and warmed up alike. */
  async function withEvents(events) {
    run.say(`filling to ${events} events`);
    const filled = await stopped(async (url) => {
      const length = Math.ceil((events - (await eventsIn(url))) / eventsADay);
      const days = Array.from({ length }, () => daysAgo--);
      const before = await bytesIn(url);
      const fillSeconds = await secondsOf(() => fill(url, platform, model, days));
      const databaseBytes = await bytesIn(url);
      const bytesAnAlarm = Math.round((databaseBytes - before) / (length * aDay));
      return { fillSeconds, databaseBytes, bytesAnAlarm };
    });
    await platform.start();
    run.say(`measuring with ${events} events`);
    return { ...(await measure(platform, sizes)), ...filled };
  }

  const baseline = await withEvents(fewer);
  run.say('rebuilding');
  const rebuild = await stopped((url) => rebuildAll(url, platform));
  const ours = await run.side('ours', () => withEvents(more));
  const ratios = ours && {
    press: ratioOf(ours.press.p99Ms, baseline.press.p99Ms),
    timeline: ratioOf(ours.timeline.p99Ms, baseline.timeline.p99Ms),
  };
  return {
    ratio: ratios && Math.max(ratios.press, ratios.timeline),
    ratios,
    ours,
    baseline,
    rebuild,
    eventsAnAlarm: rounded(eventsADay / aDay),
    sizes: { ...sizes, emergenciesADay: aDay, radiosListed: platform.listed },
    postgres: platform.settings,
  };
};
