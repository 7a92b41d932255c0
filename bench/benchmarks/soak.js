// Each service's memory through 15 minutes of whole emergencies on the cluster, with screens open.
const { wholeEmergency } = require('../lib/emergency');
const { openLoop } = require('../lib/load');
const { startPlatform } = require('../lib/platform');
const { ourScreens } = require('../lib/screens');
const { growth } = require('../lib/statistics');
const { residentMB } = require('../lib/usage');

const RATE = 10;
const ON_A_BOARD = ['activation-intake', 'incident-command', 'law-enforcement-request'];

module.exports = async (run) => {
  const [seconds, everySeconds] = run.sized([900, 10], [6, 1]);
  const count = RATE * seconds;
  const platform = await startPlatform(run, { cluster: true, radios: count });
  const screens = await ourScreens(platform);
  // As consoles do, which also sets each of these services asking how the others are.
  const boards = await Promise.all(
    ON_A_BOARD.flatMap((service) =>
      Object.values(platform.tokens.dispatcher).map((token) =>
        platform.client.subscribe(token, `/services/${service}/changes`, () => undefined),
      ),
    ),
  );
  // One that is started again has another id, and reading the old one then fails the run.
  const processes = Object.entries(platform.processes());
  const samples = Object.fromEntries(processes.map(([name]) => [name, []]));
  const sample = () => processes.forEach(([name, pid]) => samples[name].push(residentMB(pid)));

  run.say(`${count} emergencies in ${seconds} s`);
  const calls = await openLoop({ rate: RATE, count }, async (n) => {
    if (n % (RATE * everySeconds) === 0) sample();
    if (n % (RATE * 60) === 0)
      run.say(`MB: ${processes.map(([name]) => `${name} ${samples[name].at(-1)}`).join(', ')}`);
    return wholeEmergency(platform, n);
  });
  sample();
  await screens.sawAt(calls.map(({ answer }) => answer));
  if (!boards.every((it) => it.isOpen())) throw new Error("A console's stream was broken off");
  await platform.settle();

  const figuresOf = (all) => ({
    startMB: all[0],
    endMB: all.at(-1),
    peakMB: Math.max(...all),
    // A heap takes some minutes to find its size. A leak goes on after that.
    lateGrowthMB: growth(all.slice(Math.floor(all.length / 3))),
    samplesMB: all,
  });
  return {
    processes: Object.fromEntries(processes.map(([name]) => [name, figuresOf(samples[name])])),
    sizes: { seconds, rate: RATE, emergencies: count, everySeconds },
  };
};
