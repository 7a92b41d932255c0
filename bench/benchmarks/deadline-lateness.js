// From a deadline to the commit of its escalation, with 1,000 pending and 100 due a second.
const { setTimeout: sleep } = require('node:timers/promises');
const { besideDbos } = require('../lib/escalating');
const { answerTimes, idsOf, openLoop } = require('../lib/load');
const { ratioOf, summary } = require('../lib/statistics');

module.exports = async (run) => {
  const [rate, waitSeconds] = run.sized([100, 10], [20, 2]);
  const [warmUp, samples] = run.sized([1000, 2000], [20, 60]);
  const pending = rate * waitSeconds;
  // Presses go on until the last sample is due, so that as many are pending for it as for the first.
  const count = warmUp + samples + pending;
  const measured = (all) => all.slice(warmUp, warmUp + samples);
  const lateness = (commits, deadlines) =>
    summary(measured(commits.map(({ at }, n) => at - deadlines[n].due)));

  const sides = await besideDbos(run, { waitSeconds, radios: count }, async (side) => {
    run.say(`${side.name}, ${count} presses`);
    const calls = await openLoop({ rate, count }, side.press);
    const auditBehindEvents = (await side.platform?.backlog())?.audit;
    await sleep(waitSeconds * 1000);
    const fired = await side.fired(idsOf(calls));
    return {
      lateness: lateness(fired, fired),
      latenessOfRequest: lateness(await side.requested(idsOf(calls)), fired),
      pressAnswered: summary(answerTimes(calls).slice(warmUp)),
      auditBehindEvents,
    };
  });
  const ratio = ratioOf(sides.ours?.lateness.p99Ms, sides.baseline?.lateness.p99Ms);
  return { ratio, ...sides, sizes: { rate, waitSeconds, pending, warmUp, samples } };
};
