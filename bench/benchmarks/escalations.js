// The most alarms a second that go from press to request with no growing backlog on that path.
const { setTimeout: sleep } = require('node:timers/promises');
const { besideDbos } = require('../lib/escalating');
const { highestRate } = require('../lib/highest-rate');
const { idsOf, openLoop, secondsOf } = require('../lib/load');
const { growth, ratioOf, rounded, summary } = require('../lib/statistics');

/** The shortest that a pack allows. */
const WAIT_SECONDS = 0.5;
/** The promise: a request exists within 2 s of its deadline. */
const LATE_MS = 2000;
/** Of a trial's length. Between its first and last thirds, that is an overload of 1.5%. */
const MAX_GROWTH = 0.01;
/** At least, from a press to its request. */
const EVENTS_AN_ALARM = 8;

async function trial(run, side, rate, seconds) {
  const count = rate * seconds;
  await side.platform?.list(count);
  await side.platform?.caughtUp();
  const calls = await openLoop({ rate, count, stopIf: (ms) => ms > LATE_MS }, side.press);
  await sleep(WAIT_SECONDS * 1000);
  const auditBehindEvents = (await side.platform?.backlog())?.audit;
  const catchingUp = side.platform && (await secondsOf(() => side.platform.caughtUp()));
  // Even in a trial that failed, each press that was sent must have its one request.
  const requests = await side.requested(idsOf(calls));
  const delays = requests.map(({ at }, n) => at - calls[n].dueAt - WAIT_SECONDS * 1000);
  const [delay, growthMs] = [summary(delays), rounded(growth(delays))];
  const sustained =
    calls.length === count && delay.p99Ms <= LATE_MS && growthMs <= seconds * 1000 * MAX_GROWTH;
  run.say(
    `${side.name}, ${rate}/s for ${seconds} s: ${sustained ? 'sustained' : 'not sustained'}` +
      ` (p99 ${delay.p99Ms} ms, grew ${growthMs} ms)`,
  );
  const audit = side.platform && {
    behindEvents: auditBehindEvents,
    caughtUpAfterSeconds: catchingUp,
    keptUp: auditBehindEvents <= rate * EVENTS_AN_ALARM * (LATE_MS / 1000),
  };
  return { rate, seconds, sustained, delay, growthMs, audit };
}

module.exports = async (run) => {
  const [from, shortSeconds, longSeconds] = run.sized([100, 5, 20], [20, 1, 2]);
  const [warmUp, radios] = run.sized([1000, 40_000], [40, 2000]);

  const sides = await besideDbos(run, { waitSeconds: WAIT_SECONDS, radios }, async (side) => {
    await side.requested(idsOf(await openLoop({ rate: from, count: warmUp }, side.press)));
    if (run.rate) return { trials: [await trial(run, side, run.rate, longSeconds)] };
    const trials = [];
    const lasting = (seconds) => async (rate) => {
      trials.push(await trial(run, side, rate, seconds));
      return trials.at(-1).sustained;
    };
    const lengths = { short: lasting(shortSeconds), long: lasting(longSeconds) };
    const perSecond = await highestRate(from, lengths);
    const { delay, audit } = trials.at(-1);
    return { perSecond, delay, audit, trials };
  });
  return {
    ratio: ratioOf(sides.ours?.perSecond, sides.baseline?.perSecond),
    ...sides,
    sizes: { waitSeconds: WAIT_SECONDS, warmUp, shortSeconds, longSeconds },
  };
};
