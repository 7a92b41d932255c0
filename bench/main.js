// Runs the benchmarks that are named, or all but the extras. docs/performance.md has the methods.
const { constants } = require('node:os');
const { resolve } = require('node:path');
const { Argument, InvalidArgumentError, Option, program } = require('commander');
const { keep, RESULTS, verdictOf } = require('./lib/results');

const BENCHMARKS = {
  commands: 'commands',
  escalations: 'escalations',
  deadlineLateness: 'deadline-lateness',
  alarmToScreen: 'alarm-to-screen',
  crossService: 'cross-service',
  history: 'history',
  startUp: 'start-up',
  footprint: 'footprint',
  soak: 'soak',
  import: 'import',
  auditLog: 'audit-log',
};
const ONLY_BY_NAME = ['soak', 'import', 'auditLog'];

function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

program
  .name('npm run bench --')
  .addArgument(
    new Argument('[names...]', `default: all but ${ONLY_BY_NAME.join(', ')}`).choices(
      Object.keys(BENCHMARKS),
    ),
  )
  .option('--smoke', 'small sizes, which show only that it works')
  .addOption(new Option('--side <side>', 'run one side only').choices(['ours', 'baseline']))
  .option('--rate <n>', 'escalations: try this rate, and search for no other', count)
  .option('--pool <n>', "the baseline's connections", count)
  .option('--profile <folder>', "write V8 CPU profiles of the product's processes", (it) =>
    resolve(it),
  )
  .option('--size <n...>', 'import: radios; auditLog: events', (it, all = []) => [
    ...all,
    count(it),
  ])
  .addHelpText('after', '\nA run with --side, --rate, --pool or --profile is printed, not kept.')
  .parse();

const options = program.opts();
const isExperiment = ['side', 'rate', 'pool', 'profile'].some((name) => name in options);
let cleanUp = () => Promise.resolve();
let interrupted = false;

async function attempt(name) {
  const stack = new AsyncDisposableStack();
  let cleaning;
  cleanUp = () => (cleaning ??= stack.disposeAsync());
  const run = {
    ...options,
    /** Whatever is started is stopped again, last first, however the benchmark ends. */
    defer: (stop) => stack.defer(stop),
    sized: (full, smoke) => (options.smoke ? smoke : full),
    side: (side, measure) => ((options.side ?? side) === side ? measure() : undefined),
    say: (words) => console.error(`${name}: ${words}`),
  };
  try {
    return await require(`./benchmarks/${BENCHMARKS[name]}`)(run);
  } catch (error) {
    if (!interrupted) console.error(`${name} FAILED:`, error);
    return { error: error.message };
  } finally {
    await cleanUp();
  }
}

async function main(names) {
  const verdicts = [];
  for (const name of names) {
    const began = Date.now();
    const figures = await attempt(name);
    if (interrupted) return;
    console.log(name, JSON.stringify(figures, null, 2));
    if (figures.error !== undefined) process.exitCode = 1;
    if (!isExperiment) keep(name, figures, { began, smoke: options.smoke ?? false });
    verdicts.push(verdictOf(name, figures));
  }
  console.log(`\n${verdicts.join('\n')}`);
  if (options.smoke) console.log('This was a smoke run: its figures mean nothing.');
  if (!isExperiment) console.log(`The figures are in ${RESULTS}`);
}

function stop(code) {
  interrupted = true;
  void cleanUp().finally(() => process.exit(code));
}
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  process.on(signal, () => stop(128 + constants.signals[signal]));
process.on('uncaughtException', (error) => {
  if (interrupted) return;
  console.error(error);
  stop(1);
});

const usual = Object.keys(BENCHMARKS).filter((name) => !ONLY_BY_NAME.includes(name));
void main(program.args.length > 0 ? program.args : usual);
