// `npm test`. Arguments go to Jest. Nothing is ever skipped: what cannot run fails.
const { prepareTests } = require('./prepare-tests');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { fail, run, say } = require('./lib/child');
const { inRoot } = require('./lib/paths');

async function runJest(node, options) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'signal1-jest-'));
  const report = path.join(folder, 'results.json');
  const args = [
    // Nest and others ship only as ES modules, which Jest can load only with this.
    '--experimental-vm-modules',
    '--disable-warning=ExperimentalWarning',
    inRoot('node_modules/jest/bin/jest.js'),
    '--json',
    `--outputFile=${report}`,
    ...process.argv.slice(2),
  ];
  try {
    const { code } = await run(node, args, options);
    if (!fs.existsSync(report)) throw new Error('Jest ended without results');
    return { code, results: JSON.parse(fs.readFileSync(report, 'utf8')) };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Prints the closing line, and says whether the run was good. */
function conclude({ code, results }) {
  const passed = results.numPassedTests;
  // A file that failed to load, or failed outside any test, has no failed test to show for it.
  const brokenFiles = results.testResults.filter(
    (file) =>
      file.status === 'failed' && !file.assertionResults.some((test) => test.status === 'failed'),
  );
  const failed = results.numFailedTests + brokenFiles.length;
  const skipped = results.numPendingTests + results.numTodoTests;
  if (skipped > 0) say(`${skipped} skipped or to do, which fails the run`);
  if (passed + failed === 0) say('no test ran');
  if (!process.env.SIGNAL1_SHARED)
    say('SIGNAL1_SHARED is not set, so no third-party file was tried');
  if (!process.env.SIGNAL1_DEPLOY_CHECKS)
    say('the deployment files were not checked; `npm run test:deploy` does that');
  if (process.env.SIGNAL1_DEPLOY_CHECKS === 'quick')
    say('Compose, Kubernetes and an upgrade were not run; `npm run test:deploy` does that');
  console.log(`${passed} passed, ${failed} failed`);
  return code === 0 && passed > 0 && failed === 0 && skipped === 0;
}

async function main() {
  const { node, options } = await prepareTests();
  if (!conclude(await runJest(node, options))) process.exitCode = 1;
}

main().catch(fail);
