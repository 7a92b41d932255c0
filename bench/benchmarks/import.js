// Times `signal1 import radios` against a fresh embedded platform while alarms arrive.
const { spawn } = require('node:child_process');
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { cleanEnv, stopperOf } = require('../lib/children');
const { now } = require('../lib/load');
const { alarmsDuring } = require('../lib/meanwhile');
const { SIGNAL1, startPlatform } = require('../lib/platform');
const { rounded } = require('../lib/statistics');
const { peakMB, whileAlive } = require('../lib/usage');

const FIRST_ID = 1_000_000;

async function importing(run, { data }, lines) {
  const file = join(data, 'radios.csv');
  writeFileSync(file, `Radio ID,Alias\n${lines.join('\n')}\n`);
  const began = now();
  const cli = spawn(process.execPath, [SIGNAL1, 'import', 'radios', file, '--data', data], {
    env: cleanEnv,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  stopperOf(run, cli);
  let commandPeakMB = 0;
  for (; cli.exitCode === null && !cli.signalCode; await sleep(50))
    commandPeakMB = Math.max(commandPeakMB, whileAlive(peakMB, cli.pid));
  if (cli.exitCode !== 0) throw new Error('The import failed');
  return { seconds: rounded((now() - began) / 1000), commandPeakMB };
}

async function msToName(platform, radio, name) {
  const sent = now();
  const { activationId } = await platform.call('/alarms', { radio: String(radio) });
  const ms = now() - sent;
  const { unit } = await platform.call(`/activations/${activationId}`);
  if (unit?.name !== name) throw new Error(`${radio} was not named ${name}`);
  return rounded(ms);
}

async function measure(run, radios) {
  const platform = await startPlatform(run);
  const { pid } = platform.installation.running();
  const lines = Array.from({ length: radios }, (_, n) => `${FIRST_ID + n},Engine ${n} Officer`);
  await alarmsDuring(platform, sleep(1000));
  const alarmsBefore = await alarmsDuring(platform, sleep(5000));
  const before = peakMB(pid);
  const work = importing(run, platform, lines);
  const alarmsMeanwhile = await alarmsDuring(platform, work);
  await msToName(platform, FIRST_ID + radios - 1, `Engine ${radios - 1} Officer`);
  await platform.settle();
  const platformPeakMB = { before, after: peakMB(pid) };

  // Near the most that one ID can be tried against, with the match last.
  const patterns = Array.from({ length: 3500 }, (_, n) => `(\\d*)${10_000 + n},Unit $1`);
  await importing(run, platform, patterns);
  const alarmThroughPatterns = {
    firstMs: await msToName(platform, 5_013_499, 'Unit 50'),
    nextMs: await msToName(platform, 5_113_499, 'Unit 51'),
  };
  await platform.stop();
  const alarms = { alarmsBefore, alarmsMeanwhile, alarmThroughPatterns };
  return { radios, ...(await work), platformPeakMB, ...alarms };
}

module.exports = async (run) => {
  const imports = [];
  for (const radios of run.size ?? run.sized([20_000, 200_000], [1000]))
    imports.push(await measure(run, radios));
  return { imports };
};
