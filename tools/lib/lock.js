// Each contender signs in with a file named after its process, then looks for another that is
// alive. Of two that overlap, at least one sees the other and steps back. A killed holder's file
// counts for nothing, so there is never a stale lock to break, nor a race in breaking it.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { say } = require('./child');
const { inRoot } = require('./paths');

// Ignored by git, and outside the two folders that get wiped while the lock is held.
const FOLDER = inRoot('.nx/prepare-lock');

/** When a process started, which tells it from a later one with its id. Nothing if it is gone. */
function startOf(pid) {
  if (process.platform !== 'linux') {
    const args = ['-o', 'state=,lstart=', '-p', String(pid)];
    const env = { PATH: '/bin:/usr/bin', LC_ALL: 'C', TZ: 'UTC' };
    const { stdout } = spawnSync('ps', args, { encoding: 'utf8', env });
    return /^\s*[^Z\s]\S*\s+(.*\S)/.exec(stdout ?? '')?.[1];
  }
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function entryFor(pid) {
  const started = startOf(pid);
  return started && `${pid}-${createHash('sha256').update(started).digest('hex').slice(0, 12)}`;
}

function findRival(mine) {
  for (const entry of fs.readdirSync(FOLDER)) {
    if (mine.has(entry)) continue;
    const pid = parseInt(entry, 10);
    if (entry === entryFor(pid)) return pid;
    fs.rmSync(path.join(FOLDER, entry), { force: true });
  }
  return undefined;
}

/**
 * Runs `work(enlist)` alone in this checkout. `enlist(pid)` makes a child a holder too, so that an
 * install or build that outlives its killed launcher is waited for.
 */
async function withLock(work) {
  const mine = new Set();
  const enlist = (pid) => {
    const entry = entryFor(pid);
    if (!entry) return;
    fs.writeFileSync(path.join(FOLDER, entry), '');
    mine.add(entry);
  };
  const release = () => {
    for (const entry of mine) fs.rmSync(path.join(FOLDER, entry), { force: true });
    mine.clear();
  };

  fs.mkdirSync(FOLDER, { recursive: true });
  for (let attempt = 1; ; attempt++) {
    enlist(process.pid);
    const rival = findRival(mine);
    if (rival === undefined) break;
    release();
    if (attempt === 3) say(`waiting for process ${rival}, which is installing or building`);
    await sleep(50 + Math.random() * 200);
  }
  try {
    return await work(enlist);
  } finally {
    release();
  }
}

module.exports = { withLock };
