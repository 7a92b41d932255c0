import { cp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Client } from 'pg';
import { scratchDir, startPostgres, type LocalServer, type ScratchDir } from '..';

async function query(url: string, sql: string) {
  const client = new Client(url);
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

describe('a local Postgres', () => {
  let scratch: ScratchDir;
  let dataDir: string;
  let server: LocalServer;
  const units = (url: string) => query(url, 'select name from units');

  beforeAll(async () => {
    scratch = await scratchDir();
    dataDir = join(scratch.path, `station 7's "data"`, 'long'.repeat(50));
    server = await startPostgres({ dataDir });
    await query(server.url, `create table units as select 'Engine 102' as name`);
  });

  afterAll(async () => {
    await server?.stop();
    await scratch.remove();
  });

  it('is durable, UTF-8 and on loopback only', async () => {
    const rows = await query(server.url, 'select name, setting from pg_settings');
    expect(Object.fromEntries(rows.map((row) => [row.name, row.setting]))).toMatchObject({
      fsync: 'on',
      server_encoding: 'UTF8',
      max_connections: '200',
      listen_addresses: '127.0.0.1',
      unix_socket_directories: '',
    });
    expect(await query(server.url, 'select distinct datcollate from pg_database')).toEqual([
      { datcollate: 'C' },
    ]);
  });

  it('refuses a wrong password', async () => {
    const url = new URL(server.url);
    url.password = 'wrong';
    await expect(query(url.href, 'select 1')).rejects.toThrow('password authentication failed');
  });

  it('keeps its password and the folders above it private', async () => {
    expect((await stat(join(dataDir, 'postgres', 'password'))).mode & 0o777).toBe(0o600);
    expect((await stat(scratch.path)).mode & 0o777).toBe(0o700);
  });

  it('turns away a second owner and carries on', async () => {
    await expect(startPostgres({ dataDir })).rejects.toThrow(`in use by process ${process.pid}`);
    expect(await units(server.url)).toHaveLength(1);
  });

  it('starts from a copy of its folder without disturbing the original', async () => {
    const copy = join(scratch.path, 'copy');
    await query(server.url, 'checkpoint');
    await cp(dataDir, copy, { recursive: true });
    const second = await startPostgres({ dataDir: copy });
    try {
      expect(await units(second.url)).toEqual([{ name: 'Engine 102' }]);
      expect(await units(server.url)).toHaveLength(1);
    } finally {
      await second.stop();
    }
  });

  it('keeps its data when stopped, however many times', async () => {
    await Promise.all([server.stop(), server.stop(), server.exited]);
    await expect(units(server.url)).rejects.toThrow('ECONNREFUSED');
    server = await startPostgres({ dataDir });
    expect(await units(server.url)).toEqual([{ name: 'Engine 102' }]);
  });

  it('shows its log when it dies at start-up, and starts once the cause is gone', async () => {
    await server.stop();
    const config = join(dataDir, 'postgres', 'data', 'postgresql.auto.conf');
    await writeFile(config, 'no_such_setting = 1\n');
    await expect(startPostgres({ dataDir })).rejects.toThrow(/ended at start-up.*no_such_setting/s);
    await writeFile(config, '');
    server = await startPostgres({ dataDir });
    expect(await units(server.url)).toHaveLength(1);
  });

  it('says so when its password has been lost', async () => {
    await server.stop();
    const file = join(dataDir, 'postgres', 'password');
    const password = await readFile(file);
    await rm(file);
    await expect(startPostgres({ dataDir })).rejects.toThrow('password is missing');
    await writeFile(file, password, { mode: 0o600 });
    server = await startPostgres({ dataDir });
  });
});
