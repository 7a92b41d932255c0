const path = require('node:path');

const ROOT = path.resolve(__dirname, '..', '..');
const inRoot = (...parts) => path.join(ROOT, ...parts);

module.exports = { ROOT, inRoot, CLI: inRoot('dist/apps/cli/src/main.js') };
