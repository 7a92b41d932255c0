const { spawn } = require('node:child_process');
const { constants } = require('node:os');
const { ROOT } = require('./paths');

const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Runs a program to its end, passing our signals on. Resolves with `{ code, signal }`. */
function run(file, args, { onSpawn, ...options }) {
  const child = spawn(file, args, options);
  const forward = (signal) => child.kill(signal);
  for (const signal of FORWARDED) process.on(signal, forward);
  if (child.pid !== undefined) onSpawn?.(child.pid);
  return new Promise((resolve, reject) => {
    child.on('error', (cause) => reject(new Error(`could not run ${file}: ${cause.message}`)));
    child.on('exit', (code, signal) => resolve({ code, signal }));
  }).finally(() => {
    for (const signal of FORWARDED) process.off(signal, forward);
  });
}

/** Runs a step of the preparation. Its output goes to stderr, since stdout belongs to the CLI. */
async function runStep(name, file, args, options) {
  const { code, signal } = await run(file, args, {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
    ...options,
  });
  if (code === 0) return;
  throw new Error(`${name} failed (${signal ?? `exit code ${code}`}). The next run tries again.`);
}

/** Ends this process the way a child ended. */
function exitLike({ code, signal }) {
  // The code stands in for a signal that Node ignores, such as SIGPIPE.
  process.exitCode = code ?? 128 + constants.signals[signal];
  if (signal) process.kill(process.pid, signal);
}

function say(message) {
  console.error(`signal1: ${message}`);
}

function fail(error) {
  say(error.message);
  process.exitCode = 1;
}

module.exports = { exitLike, fail, run, runStep, say };
