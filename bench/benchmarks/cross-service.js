// From the commit of a distress to the commit of its request, in another process, over Kafka.
const { startBaseline } = require('../lib/baseline');
const { forked } = require('../lib/children');
const { closedLoop, idsOf, openLoop } = require('../lib/load');
const { startPlatform } = require('../lib/platform');
const { committedAt, oneRowEach } = require('../lib/postgres');
const { ratioOf, summary } = require('../lib/statistics');

/** The direct log stands in for a stalled Kafka. Beyond this share, it is what was measured. */
const MAX_BY_LOG = 0.01;

async function measure({ rate, samples, warmUp, warmUpRate }, side) {
  const early = await openLoop({ rate: warmUpRate, count: warmUp }, side.declare);
  await side.requested(idsOf(early));
  await side.settle();
  const ids = idsOf(await openLoop({ rate, count: samples }, side.declare));
  const [requested, declared] = [await side.requested(ids), await side.declared(ids)];
  return { distressToRequest: summary(requested.map(({ at }, n) => at - declared[n].at)) };
}

async function oursOn(platform, sizes) {
  const count = sizes.warmUp + sizes.samples;
  const open = await closedLoop({ workers: 16, count }, () => platform.press());
  await platform.caughtUp();
  const carried = async () => {
    const { sources } = await platform.call('/services/law-enforcement-request');
    return sources.find(({ service }) => service === 'activation-intake').carried;
  };
  let before;
  const figures = await measure(sizes, {
    declare() {
      const { id, ecc } = open.pop();
      return platform.as('dispatcher', ecc)(`/activations/${id}/escalate`, {});
    },
    settle: async () => (before = await platform.settle().then(carried)),
    declared: (ids) => platform.commits('activation-intake', 'distress.declared', ids),
    requested: (ids) => platform.commits('law-enforcement-request', 'law.requested', ids),
  });
  const after = await carried();
  const [kafka, log] = [after.kafka - before.kafka, after.log - before.log];
  if (!(log <= MAX_BY_LOG * (kafka + log)))
    throw new Error(`Kafka carried ${kafka} events, and the direct log ${log}`);
  return { ...figures, eventsCarried: { kafka, log } };
}

async function bareBeside(run, platform, sizes) {
  const broker = platform.installation.running().servers.kafka.url;
  const bare = await startBaseline(run, platform, 'bare-kafka', { broker, role: 'sender' });
  const { database } = bare;
  await forked(run, 'baselines/bare-kafka.js', { database, broker, role: 'receiver' });
  const commitsIn = (table) => (ids) => {
    const text = `SELECT id, ${committedAt(table)} AS at FROM ${table}`;
    return oneRowEach(database, { what: `row in ${table}`, text }, ids);
  };
  return measure(sizes, {
    declare: bare.press,
    settle: bare.settle,
    declared: commitsIn('distresses'),
    requested: commitsIn('requests'),
  });
}

module.exports = async (run) => {
  const [warmUp, samples] = run.sized([1000, 1000], [20, 40]);
  const [warmUpRate, rate] = run.sized([100, 20], [20, 20]);
  const sizes = { rate, samples, warmUp, warmUpRate, radiosListed: run.sized(10_000, 100) };
  const options = { cluster: true, radios: sizes.radiosListed, commitTimes: true };
  const platform = await startPlatform(run, options);

  const ours = await run.side('ours', () => {
    run.say(`ours, ${samples} distresses`);
    return oursOn(platform, sizes);
  });
  const baseline = await run.side('baseline', async () => {
    await platform.settle();
    run.say(`bare kafkajs, ${samples} distresses`);
    return bareBeside(run, platform, sizes);
  });
  const ratio = ratioOf(ours?.distressToRequest.p99Ms, baseline?.distressToRequest.p99Ms);
  return { ratio, ours, baseline, sizes, postgres: platform.settings };
};
