// `npm run bench`. Installs and builds what is missing, then runs main.js under Node 24.
const { prepare } = require('../tools/prepare');
const { exitLike, fail, run, runStep, say } = require('../tools/lib/child');
const { isInstalled } = require('../tools/lib/install');
const { inRoot, ROOT } = require('../tools/lib/paths');

const BASELINES = 'bench/baselines';

async function launch(args) {
  const { node } = await prepare();
  if (!isInstalled(BASELINES)) {
    say(`installing the baselines (npm ci in ${BASELINES})`);
    const ci = ['ci', '--prefix', inRoot(BASELINES), '--ignore-scripts', '--loglevel=error'];
    await runStep('npm ci', 'npm', ci);
  }
  exitLike(await run(node, [inRoot('bench/main.js'), ...args], { cwd: ROOT, stdio: 'inherit' }));
}

const bench = (args) => launch(args).catch(fail);

module.exports = { bench };

if (require.main === module) void bench(process.argv.slice(2));
