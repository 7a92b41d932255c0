// bench/results.json: each ratio at the top, and all that it came from under `details`.
const { execFileSync } = require('node:child_process');
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const os = require('node:os');
const { join } = require('node:path');
const { dependencies: baselines } = require('../baselines/package.json');

const RESULTS = join(__dirname, '..', 'results.json');

const TARGETS = {
  alarmToScreen: { atMost: 5 },
  deadlineLateness: { atMost: 0.2 },
  crossService: { atMost: 2 },
  escalations: { atLeast: 2 },
  commands: { atLeast: 2 },
  history: { atMost: 1.3 },
};

const hardware = () => ({
  cpu: os.cpus()[0]?.model,
  cores: os.availableParallelism(),
  memoryGB: Math.round(os.totalmem() / 2 ** 30),
  system: `${os.type()} ${os.release()} ${os.arch()}`,
  node: process.version,
});

function revision() {
  const options = { cwd: __dirname, encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] };
  try {
    return execFileSync('git', ['describe', '--always', '--dirty'], options).trim();
  } catch {
    return 'not a git checkout';
  }
}

/** Replaces one benchmark's part. One that failed loses its ratio, so that no stale one stands. */
function keep(name, figures, { began, smoke }, file = RESULTS) {
  const details = {
    ...(existsSync(file) && JSON.parse(readFileSync(file, 'utf8')).details),
    [name]: {
      ...figures,
      smoke,
      date: new Date(began).toISOString(),
      tookSeconds: Math.round((Date.now() - began) / 1000),
      revision: revision(),
      hardware: hardware(),
      baselines,
    },
  };
  const ratios = Object.keys(TARGETS).map((key) => [key, details[key]?.ratio]);
  const those = (are) => Object.keys(details).filter((key) => are(details[key]));
  const results = {
    ...Object.fromEntries(ratios),
    targets: TARGETS,
    smoke: those((it) => it.smoke),
    failed: those((it) => it.error !== undefined),
    details,
  };
  writeFileSync(`${file}.new`, `${JSON.stringify(results, null, 2)}\n`);
  renameSync(`${file}.new`, file);
}

function verdictOf(name, { ratio, error }) {
  const line = (words) => `${name.padEnd(18)}${words}`;
  if (error !== undefined) return line(`FAILED: ${error}`);
  if (ratio === undefined) return line('done');
  const { atLeast = 0, atMost = Infinity } = TARGETS[name];
  const target = atLeast ? `at least ${atLeast}` : `at most ${atMost}`;
  return line(`${ratio} (${target}: ${ratio >= atLeast && ratio <= atMost ? 'met' : 'MISSED'})`);
}

module.exports = { keep, RESULTS, verdictOf };
