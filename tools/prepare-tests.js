// Builds, and fetches what the tests need from elsewhere. `.ci/run` does so while it lints.
const { prepare } = require('./prepare');
const path = require('node:path');
const { fail, run, runStep } = require('./lib/child');
const { findChromium } = require('./lib/chromium');
const { keepCompiledCode } = require('./lib/compile-cache');
const { deploymentTools } = require('./lib/debian-tools');
const { ROOT } = require('./lib/paths');

const plainly = (call) => `${call}.catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});`;
const CHECK_PREREQUISITES = plainly(
  "require('./dist/libs/local-servers/src').checkClusterPrerequisites()",
);
const FETCH_KAFKA = plainly("require('./dist/libs/local-servers/src/kafka/jars').kafkaClasspath()");

/** Resolves with the Node to run the tests with, and the options to spawn it with. */
async function prepareTests() {
  const { node } = await prepare();
  const tools = process.env.SIGNAL1_DEPLOY_CHECKS ? await deploymentTools() : [];
  const PATH = [path.dirname(node), ...tools, process.env.PATH].join(path.delimiter);
  const CHROMIUM = await findChromium(node);
  keepCompiledCode();
  const options = { cwd: ROOT, env: { ...process.env, PATH, CHROMIUM }, stdio: 'inherit' };
  const check = await run(node, ['-e', CHECK_PREREQUISITES], options);
  if (check.code !== 0)
    throw new Error('the tests start real servers, and cannot run as things are');
  return { node, options };
}

module.exports = { prepareTests };

// Otherwise the first test to need Kafka fetches it, and a run of a few files may never do so.
if (require.main === module) {
  prepareTests()
    .then(({ node }) => runStep('fetching Kafka', node, ['-e', FETCH_KAFKA]))
    .catch(fail);
}
