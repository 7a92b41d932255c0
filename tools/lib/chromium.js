const fs = require('node:fs');
const path = require('node:path');
const { runStep, say } = require('./child');
const { inUserCache } = require('./paths');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const ON_A_MAC = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

// Chromium's own headless build, inside an npm package, with the libraries that it needs.
const PACKAGE = '@sparticuz/chromium@158.0.1';
const UNPACK = `
  import { createRequire } from 'node:module';
  import { dirname, join } from 'node:path';
  const main = createRequire(process.cwd() + '/').resolve('@sparticuz/chromium');
  const { inflate } = await import(main);
  for (const part of ['fonts.tar', 'swiftshader.tar', 'al2023.tar', 'chromium'])
    await inflate(join(dirname(main), '../bin', part + '.br'));`;
const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
[ -d /etc/fonts ] || export FONTCONFIG_FILE="$here/fonts.conf"
LD_LIBRARY_PATH="$here/al2023/lib" exec "$here/chromium" "$@"
`;
const FONTS = '<fontconfig><dir prefix="relative">fonts</dir></fontconfig>\n';

function installed() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const places = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [...places, ON_A_MAC].find((file) => fs.existsSync(file));
}

async function fetched(node) {
  const cwd = inUserCache(PACKAGE.replace(/\W+/g, '-').slice(1));
  const launcher = path.join(cwd, 'launch');
  if (fs.existsSync(launcher)) return launcher;
  say(`fetching Chromium for the browser tests, into ${cwd}`);
  fs.rmSync(cwd, { recursive: true, force: true });
  fs.mkdirSync(cwd, { recursive: true });
  const flags = ['--prefix', cwd, '--ignore-scripts', '--loglevel=error', '--engine-strict=false'];
  await runStep('fetching Chromium', 'npm', ['install', ...flags, PACKAGE], { cwd });
  const env = { ...process.env, TMPDIR: cwd };
  await runStep('unpacking Chromium', node, ['--input-type=module', '-e', UNPACK], { cwd, env });
  fs.writeFileSync(path.join(cwd, 'fonts.conf'), FONTS);
  fs.writeFileSync(launcher, LAUNCHER, { mode: 0o755 });
  return launcher;
}

/** The path of a Chromium for the browser tests: the one named, the machine's own, or one fetched. */
async function findChromium(node) {
  const found = process.env.CHROMIUM || installed();
  if (found) return found;
  if (process.platform === 'linux' && process.arch === 'x64') return fetched(node);
  throw new Error('the browser tests need Chromium or Chrome: install one, or set CHROMIUM');
}

module.exports = { findChromium };
