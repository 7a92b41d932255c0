// The memory and processor time of each of the cluster's processes, idle after some work.
const { setTimeout: sleep } = require('node:timers/promises');
const { wholeEmergency } = require('../lib/emergency');
const { openLoop, secondsOf } = require('../lib/load');
const { startPlatform } = require('../lib/platform');
const { cpuSeconds, cpuSecondsWithChildren, residentMB } = require('../lib/usage');

module.exports = async (run) => {
  const [emergencies, restSeconds, idleSeconds] = run.sized([100, 10, 30], [11, 1, 3]);
  const platform = await startPlatform(run, { cluster: true, radios: run.sized(10_000, 100) });
  await openLoop({ rate: 20, count: emergencies }, (n) => wholeEmergency(platform, n));
  await platform.settle();
  await sleep(restSeconds * 1000);

  const { postgres, kafka, redis } = platform.installation.running().servers;
  const alone = { ...platform.processes(), kafka: kafka.pid, redis: redis.pid };
  const used = () => ({
    ...Object.fromEntries(Object.entries(alone).map(([name, pid]) => [name, cpuSeconds(pid)])),
    postgres: cpuSecondsWithChildren(postgres.pid),
  });
  const before = used();
  const seconds = await secondsOf(() => sleep(idleSeconds * 1000));
  const processes = Object.entries(used()).map(([name, after]) => [
    name,
    {
      idleCpuPercent: Number(((100 * (after - before[name])) / seconds).toFixed(2)),
      // Postgres's processes share their memory, so a sum of theirs would mislead.
      residentMB: alone[name] && residentMB(alone[name]),
    },
  ]);
  return {
    processes: Object.fromEntries(processes),
    sizes: { emergencies, restSeconds, idleSeconds, radiosListed: platform.listed },
  };
};
