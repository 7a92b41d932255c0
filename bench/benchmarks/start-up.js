// From `npm start` to its ready line, once built: in a new data folder, and again in the same one.
const { spawn } = require('node:child_process');
const { ROOT } = require('../../tools/lib/paths');
const { cleanEnv, profiling, stopperOf } = require('../lib/children');
const { closedLoop, secondsOf } = require('../lib/load');
const { readyLine } = require('../lib/platform');
const { dataFolder } = require('../lib/postgres');
const { percentile } = require('../lib/statistics');

async function secondsToReady(run, data) {
  let stop;
  const seconds = await secondsOf(() => {
    const npm = spawn('npm', ['start', '--', '--port', '0', '--data', data], {
      cwd: ROOT,
      env: { ...cleanEnv, ...profiling(run) },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    stop = stopperOf(run, npm);
    return readyLine(npm);
  });
  await stop();
  return seconds;
}

module.exports = async (run) => {
  const tries = await closedLoop({ workers: 1, count: run.sized(3, 1) }, async () => {
    const data = await dataFolder(run);
    return { first: await secondsToReady(run, data), again: await secondsToReady(run, data) };
  });
  const figuresOf = (seconds) => ({ medianSeconds: percentile(seconds, 50), seconds });
  return {
    firstStart: figuresOf(tries.map(({ first }) => first)),
    restart: figuresOf(tries.map(({ again }) => again)),
  };
};
