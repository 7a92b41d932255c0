// Memory and processor time, from /proc, so these need Linux.
const { readdirSync, readFileSync } = require('node:fs');

/** /proc counts in hundredths of a second, whatever the kernel's own tick. */
const TICKS_A_SECOND = 100;

function megabytes(pid, field) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const kilobytes = new RegExp(`${field}:\\s+(\\d+)`).exec(status)?.[1];
  if (!kilobytes) throw new Error(`Process ${pid} has ended`);
  return Math.round(kilobytes / 1024);
}

const residentMB = (pid) => megabytes(pid, 'VmRSS');
const peakMB = (pid) => megabytes(pid, 'VmHWM');

/** The fields after the name, which may itself hold spaces. */
const statOf = (pid) =>
  readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /s, '')
    .split(' ');

/** User and system time, with that of the children that have ended. */
const cpuSeconds = (pid) =>
  statOf(pid)
    .slice(11, 15)
    .reduce((sum, ticks) => sum + ticks / TICKS_A_SECOND, 0);

const childrenOf = (pid) =>
  readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean),
  );

/** For a process that may end at any moment, after which it counts for nothing. */
function whileAlive(read, pid) {
  try {
    return read(pid);
  } catch (error) {
    if (['ENOENT', 'ESRCH'].includes(error.code) || /has ended$/.test(error.message)) return 0;
    throw error;
  }
}

const cpuSecondsWithChildren = (pid) =>
  childrenOf(pid).reduce(
    (sum, child) => sum + whileAlive(cpuSecondsWithChildren, child),
    cpuSeconds(pid),
  );

module.exports = { cpuSeconds, cpuSecondsWithChildren, peakMB, residentMB, whileAlive };
