import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { transformFileSync } from '@swc/core';

it('ends a server whose owner was killed outright', async () => {
  const { code } = transformFileSync(join(__dirname, 'watchdog.ts'), {
    module: { type: 'commonjs' },
  });
  const server = spawn('sleep', ['600']);
  const owner = `${code}
    watch(${server.pid}, 'SIGTERM');
    process.kill(process.pid, 'SIGKILL');`;
  spawn(process.execPath, ['-e', owner], { stdio: 'inherit' });
  try {
    expect(await once(server, 'exit')).toEqual([null, 'SIGTERM']);
  } finally {
    server.kill('SIGKILL');
  }
});
