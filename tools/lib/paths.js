const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROOT = path.resolve(__dirname, '..', '..');
const inRoot = (...parts) => path.join(ROOT, ...parts);
const inUserCache = (name) =>
  path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'signal1', name);

/** The npm package and the image come built, with no sources, and may be read-only. */
const IS_CHECKOUT = fs.existsSync(inRoot('tsconfig.json'));

module.exports = {
  IS_CHECKOUT,
  ROOT,
  inRoot,
  inUserCache,
  CLI: inRoot('dist/apps/cli/src/main.js'),
};
