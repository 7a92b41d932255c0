// From when a press was to be sent until its ECC's subscriber has it, on the cluster.
const { startBaseline } = require('../lib/baseline');
const { answerTimes, openLoop } = require('../lib/load');
const { startPlatform } = require('../lib/platform');
const { openScreens, ourScreens } = require('../lib/screens');
const { ratioOf, summary } = require('../lib/statistics');

module.exports = async (run) => {
  const [warmUp, samples] = run.sized([1000, 1000], [20, 40]);
  const [warmUpRate, rate] = run.sized([100, 20], [20, 20]);
  const platform = await startPlatform(run, { cluster: true, radios: run.sized(10_000, 100) });

  async function measure(name, side, screens) {
    run.say(`${name}, ${samples} presses`);
    const press = () => side.press();
    await openLoop({ rate: warmUpRate, count: warmUp }, press);
    await side.settle();
    const calls = await openLoop({ rate, count: samples }, press);
    const sawAt = await screens.sawAt(calls.map(({ answer }) => answer));
    screens.close();
    return {
      toScreen: summary(calls.map(({ dueAt }, n) => sawAt[n] - dueAt)),
      pressAnswered: summary(answerTimes(calls)),
      sentLate: summary(calls.map(({ dueAt, sentAt }) => sentAt - dueAt)),
    };
  }

  const ours = await run.side('ours', async () =>
    measure('ours', platform, await ourScreens(platform)),
  );
  const baseline = await run.side('baseline', async () => {
    await platform.settle();
    const bare = await startBaseline(run, platform, 'bare-push');
    const screens = await openScreens(platform, bare.client, (ecc) => `/stream/${ecc}`);
    return measure('the bare server', bare, screens);
  });
  return {
    ratio: ratioOf(ours?.toScreen.p99Ms, baseline?.toScreen.p99Ms),
    ours,
    baseline,
    sizes: { rate, samples, warmUp, warmUpRate, radiosListed: platform.listed },
    postgres: platform.settings,
  };
};
