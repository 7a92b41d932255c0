const { fork } = require('node:child_process');
const { once } = require('node:events');
const { join } = require('node:path');

/** Whatever platform the shell points at, a benchmark must never reach it, nor export to it. */
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(SIGNAL1_|OTEL_|DBOS|PG)/.test(name)),
);

const profiling = ({ profile }) =>
  profile ? { NODE_OPTIONS: `--cpu-prof --cpu-prof-dir=${JSON.stringify(profile)}` } : {};

/** Gives a way to stop the child now, which is also done when the benchmark ends. */
function stopperOf(run, child, kill = () => child.kill()) {
  const exited = once(child, 'exit');
  const stop = async () => {
    if (child.exitCode === null && child.signalCode === null) kill();
    await exited;
  };
  run.defer(stop);
  return stop;
}

/** Runs a file of bench/ in its own process, and resolves once that has sent its one message. */
function forked(run, file, settings, env) {
  const child = fork(join(__dirname, '..', file), [], { env: { ...cleanEnv, ...env } });
  // Hanging up lets it end by itself, and write its profile.
  const stop = stopperOf(run, child, () => (child.connected ? child.disconnect() : child.kill()));
  child.send(settings);
  return new Promise((resolve, reject) => {
    child.once('message', (message) => resolve({ message, stop }));
    child.once('exit', (code, signal) => reject(new Error(`${file} ended (${signal ?? code})`)));
  });
}

/** The other end of `forked`. */
function whenForked(main) {
  process.once('disconnect', () => process.exit());
  process.once('message', async (settings) => process.send(await main(settings)));
}

module.exports = { cleanEnv, forked, profiling, stopperOf, whenForked };
