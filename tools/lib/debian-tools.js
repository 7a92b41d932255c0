// The deployment checks' tools, unpacked from Debian's packages into a cache. Nothing is installed,
// so no server starts and root is not needed. They come from Debian 13 whatever the machine runs:
// 12's kubectl and Compose are too old for these files, and Go programs need little of the system.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { runStep, say } = require('./child');
const { inUserCache } = require('./paths');

const SUITE = 'trixie';
const PACKAGES = ['caddy', 'docker-compose', 'kubectl', 'prometheus', 'promtool'];
const FOLDERS = ['usr/bin', 'usr/libexec/docker/cli-plugins'];
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** The machine's own, so that its operator's choice of mirror holds. */
function debianMirror() {
  const args = ['indextargets', '--no-release-info', '--format', '$(REPO_URI)'];
  const sources = execFileSync('apt-get', args, { encoding: 'utf8' }).split('\n');
  const mirror = sources.find((uri) => /\/debian\/?$|debian\.list\/?$/.test(uri));
  if (!mirror) throw new Error('apt knows no Debian mirror');
  return mirror;
}

async function unpackInto(cwd) {
  fs.mkdirSync(path.join(cwd, 'lists/partial'), { recursive: true });
  const source = `deb [signed-by=${KEYRING}] ${debianMirror()} ${SUITE} main\n`;
  fs.writeFileSync(path.join(cwd, 'sources.list'), source);
  const options = Object.entries({
    'Dir::Etc::SourceList': path.join(cwd, 'sources.list'),
    'Dir::Etc::SourceParts': '-',
    'Dir::State::Lists': path.join(cwd, 'lists'),
    'Dir::State::Status': '/dev/null',
    'Dir::Cache': cwd,
  }).map(([name, value]) => `-o${name}=${value}`);
  const apt = (...args) => runStep('apt-get', 'apt-get', ['-qq', ...options, ...args], { cwd });
  await apt('update', '--error-on=any');
  await apt('download', ...PACKAGES);
  for (const file of fs.readdirSync(cwd).filter((name) => name.endsWith('.deb')))
    await runStep(`unpacking ${file}`, 'dpkg-deb', ['--extract', file, 'root'], { cwd });
}

/** The folders to put on PATH. Where there is no Debian there are none, and PATH must do as it is. */
async function deploymentTools() {
  if (!fs.existsSync(KEYRING)) {
    say(`this is not Debian, so these must be on PATH: ${PACKAGES.join(', ')}`);
    return [];
  }
  const root = inUserCache([SUITE, ...PACKAGES].join('-'));
  if (!fs.existsSync(root)) {
    say(`fetching the deployment checks' tools from Debian, into ${root}`);
    fs.mkdirSync(path.dirname(root), { recursive: true });
    const draft = fs.mkdtempSync(`${root}.draft-`);
    try {
      await unpackInto(draft);
      fs.renameSync(path.join(draft, 'root'), root);
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
  }
  return FOLDERS.map((folder) => path.join(root, folder));
}

module.exports = { deploymentTools };
