const { spawnSync } = require('node:child_process');
const { inRoot } = require('./paths');

const isRecentEnough = (version) => parseInt(version.replace(/^v/, ''), 10) >= 24;

/** The running Node if it will do, else the one the `node` package installs, else nothing. */
function findNode24() {
  if (isRecentEnough(process.version)) return process.execPath;
  // The package installs without complaint, and without its binary, when scripts are off.
  const packaged = inRoot('node_modules/node/bin/node');
  const { status, stdout } = spawnSync(packaged, ['--version'], { encoding: 'utf8' });
  return status === 0 && isRecentEnough(stdout) ? packaged : undefined;
}

module.exports = { findNode24 };
