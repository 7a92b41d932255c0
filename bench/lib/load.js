const { setTimeout: sleep } = require('node:timers/promises');

/** Milliseconds since 1970, as Postgres on this machine counts them, but to a fraction. */
const now = () => performance.timeOrigin + performance.now();

/**
 * Calls `send(n)` on a schedule, whether or not earlier calls have been answered, so that a stall
 * cannot hide what it delays. Time a call from its `dueAt`. The first failure fails them all.
 * `stopIf` is given the age of the oldest unanswered call.
 */
async function openLoop({ rate, count, stopIf }, send, clock = { now, sleep }) {
  const began = clock.now();
  const [calls, answers] = [[], []];
  let failure;
  for (let n = 0, oldest = 0; n < count && !failure; n += 1) {
    const dueAt = began + (n * 1000) / rate;
    // A timer may fire a little early.
    while (clock.now() < dueAt) await clock.sleep(Math.max(0, dueAt - clock.now()));
    while (calls[oldest]?.answeredAt !== undefined) oldest += 1;
    if (stopIf?.(clock.now() - (calls[oldest]?.dueAt ?? dueAt))) break;
    const call = { dueAt, sentAt: clock.now() };
    calls.push(call);
    answers.push(
      send(n).then(
        (answer) => Object.assign(call, { answer, answeredAt: clock.now() }),
        (error) => (failure ??= error),
      ),
    );
  }
  await Promise.all(answers);
  if (failure) throw failure;
  return calls;
}

const answerTimes = (calls) => calls.map(({ dueAt, answeredAt }) => answeredAt - dueAt);
const idsOf = (calls) => calls.map(({ answer }) => answer.id);

/** `workers` at once, each taking the next of `count` jobs when its last is done. */
async function closedLoop({ workers, count }, job) {
  const results = [];
  let next = 0;
  const work = async () => {
    for (let n; (n = next++) < count;) results[n] = await job(n);
  };
  await Promise.all(Array.from({ length: workers }, work));
  return results;
}

/** Resolves with the first truthy answer. `what` may be a function, to say how far it came. */
async function until(ask, what, { withinMs = 120_000, everyMs = 100 } = {}) {
  for (const end = now() + withinMs; now() < end; await sleep(everyMs)) {
    const answer = await ask();
    if (answer) return answer;
  }
  const awaited = typeof what === 'function' ? what() : what;
  throw new Error(`Waited ${withinMs / 1000} s in vain for ${awaited}`);
}

async function secondsOf(work) {
  const began = now();
  await work();
  return Math.round(now() - began) / 1000;
}

module.exports = { answerTimes, closedLoop, idsOf, now, openLoop, secondsOf, until };
