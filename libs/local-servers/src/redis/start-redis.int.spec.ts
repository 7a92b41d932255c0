import { Redis } from 'ioredis';
import { scratchDir, startRedis, type LocalServer, type ScratchDir } from '..';

async function call(url: string, command: string, ...args: string[]) {
  const redis = new Redis(url, { lazyConnect: true, retryStrategy: () => null });
  let refusal: unknown;
  redis.on('error', (error) => (refusal ??= error));
  try {
    await redis.connect();
    return await redis.call(command, ...args);
  } catch (error) {
    throw refusal ?? error;
  } finally {
    redis.disconnect();
  }
}

describe('a local Redis', () => {
  let scratch: ScratchDir;
  let server: LocalServer;

  beforeEach(async () => {
    scratch = await scratchDir();
    server = await startRedis({ dataDir: scratch.path });
  });

  afterEach(async () => {
    await server?.stop();
    await scratch.remove();
  });

  it('listens on loopback and wants its password', async () => {
    expect(JSON.stringify(await call(server.url, 'config', 'get', 'bind'))).toContain('127.0.0.1');
    const withoutPassword = `redis://${new URL(server.url).host}`;
    await expect(call(withoutPassword, 'ping')).rejects.toThrow('NOAUTH');
  });

  it('comes back at the same URL, having kept nothing', async () => {
    const { url } = server;
    await call(url, 'set', 'console', 'present');
    await server.stop();
    server = await startRedis({ dataDir: scratch.path, port: Number(new URL(url).port) });
    expect(await call(url, 'get', 'console')).toBeNull();
  });

  it('reports its own death and frees its folder', async () => {
    const info = String(await call(server.url, 'info', 'server'));
    process.kill(Number(/process_id:(\d+)/.exec(info)?.[1]), 'SIGKILL');
    await server.exited;
    server = await startRedis({ dataDir: scratch.path });
    expect(await call(server.url, 'ping')).toBe('PONG');
  });
});
