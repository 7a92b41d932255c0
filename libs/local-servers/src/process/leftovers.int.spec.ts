import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchDir, type ScratchDir } from '..';
import { claim } from './claim';
import { identify } from './identity';
import { writeRecord } from './records';
import { endLeftover, type Home } from './supervised';

describe('what a killed owner leaves behind', () => {
  let scratch: ScratchDir;
  let home: Home;
  let other: ChildProcess;
  let pid: number;
  let record: string;

  beforeEach(async () => {
    scratch = await scratchDir();
    const { path } = scratch;
    home = { name: 'Server', path, logFile: join(path, 'log'), stopSignal: 'SIGTERM' };
    record = join(path, 'process.json');
    other = spawn('sleep', ['600']);
    pid = other.pid as number;
  });

  afterEach(async () => {
    other.kill('SIGKILL');
    await scratch.remove();
  });

  it('is ended by the next owner', async () => {
    writeRecord(record, pid);
    expect(await endLeftover(home)).toBe(pid);
    expect(identify(pid)).toBeUndefined();
  });

  it('is not confused with a stranger that has the same process id', async () => {
    writeRecord(record, pid);
    const written = JSON.parse(await readFile(record, 'utf8'));
    await writeFile(record, JSON.stringify({ ...written, started: 'before the reboot' }));
    await endLeftover(home);
    expect(identify(pid)).toBeDefined();
  });

  it('is ignored when its record is torn', async () => {
    await writeFile(record, `{"pid":${pid},"sta`);
    expect(await endLeftover(home)).toBeUndefined();
    expect(identify(pid)).toBeDefined();
  });

  it('does not keep the folder claimed', async () => {
    const release = await claim(home.path);
    await release();
    writeRecord(join(home.path, 'owners', 'other'), pid);
    await expect(claim(home.path)).rejects.toThrow(`in use by process ${pid}`);
    other.kill('SIGKILL');
    await once(other, 'exit');
    await expect(claim(home.path)).resolves.toBeInstanceOf(Function);
  });

  it('is never claimed by two at once', async () => {
    const claims = await Promise.allSettled([1, 2, 3, 4].map(() => claim(home.path)));
    expect(claims.filter(({ status }) => status === 'fulfilled').length).toBeLessThanOrEqual(1);
  });
});
