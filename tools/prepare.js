// Brings node_modules and dist up to date. Needs nothing installed, and writes only to stderr.
// This file and those that load it keep to old syntax, so that an old Node gets as far as this:
if (parseInt(process.versions.node, 10) < 20) {
  console.error(`signal1: needs Node 20 or later, and this is Node ${process.versions.node}.`);
  process.exit(1);
}

const { build, isBuilt } = require('./lib/build');
const { fail } = require('./lib/child');
const { install, isInstalled } = require('./lib/install');
const { withLock } = require('./lib/lock');
const { findNode24 } = require('./lib/node24');

/** Resolves with `{ node }`, the path of a Node 24 to run the product with. */
async function prepare() {
  const found = findNode24();
  if (found && isInstalled() && isBuilt()) return { node: found };

  // Everything is checked again: whoever held the lock may have done the work.
  return withLock(async (enlist) => {
    if (!findNode24() || !isInstalled()) await install(enlist);
    const node = findNode24();
    if (!node) {
      throw new Error(
        'npm ci left no working Node 24 at node_modules/node/bin/node. ' +
          'Let the "node" package run its install script, or install Node 24 yourself.',
      );
    }
    if (!isBuilt()) await build(node, enlist);
    return { node };
  });
}

module.exports = { prepare };

if (require.main === module) prepare().catch(fail);
