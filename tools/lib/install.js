const fs = require('node:fs');
const path = require('node:path');
const { runStep, say } = require('./child');
const { inRoot } = require('./paths');

// npm's own record of what it installed, written after the install scripts have succeeded.
// Going by it, not by a stamp of ours, means that an `npm ci` run by hand counts too.
const RECEIPT = 'node_modules/.package-lock.json';

const packagesIn = (file) => JSON.parse(fs.readFileSync(file, 'utf8')).packages;

/** `project` is a folder with a lockfile of its own. */
function isInstalled(project = '.') {
  let wanted, installed;
  try {
    wanted = packagesIn(inRoot(project, 'package-lock.json'));
    installed = packagesIn(inRoot(project, RECEIPT));
  } catch {
    return false;
  }
  const isPresent = (folder) => fs.existsSync(inRoot(project, folder, 'package.json'));
  const matches = ([folder, { version, integrity, optional }]) => {
    if (folder === '') return true;
    const found = installed[folder];
    // Most optional packages are binaries for other platforms.
    if (!found) return optional === true;
    return found.version === version && found.integrity === integrity && isPresent(folder);
  };
  return (
    Object.entries(wanted).every(matches) && Object.keys(installed).every((name) => name in wanted)
  );
}

async function install(onSpawn) {
  say('installing dependencies (npm ci)');
  fs.rmSync(inRoot(RECEIPT), { force: true });
  // Under `npm start` the PATH leads to the very Node that npm ci is about to delete.
  const PATH = (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => folder !== inRoot('node_modules/.bin'))
    .join(path.delimiter);
  // The compiler is a dev dependency, and Node 24 an optional one. `npm install --global` from git
  // passes its own settings down.
  const args = ['ci', '--include=dev', '--include=optional', '--global=false'];
  // npm would object to the host's Node for each package, though they only ever run under 24.
  args.push('--engine-strict=false', '--loglevel=error');
  await runStep('npm ci', 'npm', args, { env: { ...process.env, PATH }, onSpawn });
}

module.exports = { install, isInstalled };
