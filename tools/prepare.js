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
const { demandNode24, findNode24 } = require('./lib/node24');
const { IS_CHECKOUT } = require('./lib/paths');

/** Resolves with `{ node }`, the path of a Node 24 to run the product with. */
async function prepare({ building = true } = {}) {
  if (!IS_CHECKOUT) return { node: demandNode24() };
  const found = findNode24();
  if (found && isInstalled() && isBuilt()) return { node: found };

  // Everything is checked again: whoever held the lock may have done the work.
  return withLock(async (enlist) => {
    if (!findNode24() || !isInstalled()) await install(enlist);
    const node = demandNode24();
    if (building && !isBuilt()) await build(node, enlist);
    return { node };
  });
}

module.exports = { prepare };

if (require.main === module) prepare({ building: process.argv[2] !== '--no-build' }).catch(fail);
