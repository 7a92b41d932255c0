const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { runStep, say } = require('./child');
const { inRoot, ROOT } = require('./paths');

const STAMP = inRoot('dist/.built-from');

function entriesOf(folder) {
  try {
    return fs.readdirSync(inRoot(folder), { withFileTypes: true });
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return [];
    throw error;
  }
}

function sourcesUnder(folder) {
  return entriesOf(folder).flatMap((entry) => {
    const { name } = entry;
    // Editors leave hidden swap files and dangling links beside what they have open.
    if (name.startsWith('.') || name === 'testing' || name.endsWith('.spec.ts')) return [];
    return entry.isDirectory() ? sourcesUnder(`${folder}/${name}`) : [`${folder}/${name}`];
  });
}

/** By content, because copying or checking out a tree changes times without changing the code. */
function fingerprint() {
  const configs = fs.readdirSync(ROOT).filter((name) => /^tsconfig.*\.json$/.test(name));
  const sources = ['apps', 'libs', 'services'].flatMap((group) =>
    entriesOf(group).flatMap(({ name }) => sourcesUnder(`${group}/${name}/src`)),
  );
  const hash = createHash('sha256');
  for (const file of ['package.json', 'package-lock.json', ...configs, ...sources].sort()) {
    const content = fs.readFileSync(inRoot(file));
    hash.update(`${file}\0${content.length}\0`).update(content);
  }
  return hash.digest('hex');
}

function isBuilt() {
  try {
    return fs.readFileSync(STAMP, 'utf8') === fingerprint();
  } catch (error) {
    if (error.code === 'ENOENT') return false;
    throw error;
  }
}

async function build(node, onSpawn) {
  say('building (tsc)');
  // Taken first, so that a file saved during the build makes it stale.
  const builtFrom = fingerprint();
  fs.rmSync(STAMP, { force: true });
  fs.rmSync(inRoot('dist'), { recursive: true, force: true });
  const tsc = inRoot('node_modules/typescript/bin/tsc');
  await runStep('the build', node, [tsc, '-p', 'tsconfig.json'], { onSpawn });
  fs.writeFileSync(STAMP, builtFrom);
}

module.exports = { build, isBuilt };
