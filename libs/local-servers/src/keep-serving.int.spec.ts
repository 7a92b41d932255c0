import { Client } from 'pg';
import { until } from '#libs/testing';
import { keepServing } from './keep-serving';
import { startPostgres } from './postgres/start-postgres';
import { startRedis } from './redis/start-redis';
import { scratchDir } from './scratch-dir';

let folder, kept, started, givenUp;

beforeEach(async () => {
  folder = await scratchDir();
  [started, givenUp] = [[], undefined];
});

afterEach(async () => {
  await kept.stop();
  await folder.remove();
});

async function keep(start, waitsMs?, onStarted?) {
  const keeping = {
    onStarted(server) {
      started.push(server);
      onStarted?.(server);
    },
    onEnded() {},
    onGivenUp: (why) => (givenUp = why),
  };
  kept = await keepServing(start, { dataDir: folder.path }, keeping, waitsMs);
}

async function query(sql) {
  const client = new Client(kept.url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

it('brings a killed Postgres back at the same address, with its data', async () => {
  await keep(startPostgres);
  await query('CREATE TABLE kept AS SELECT 1 AS one');
  process.kill(started[0].pid, 'SIGKILL');
  await until(() => started.length === 2);
  expect((await query('TABLE kept')).rows).toEqual([{ one: 1 }]);
  await kept.stop();
  expect(() => process.kill(started[1].pid, 0)).toThrow('ESRCH');
  expect(givenUp).toBeUndefined();
});

it('gives up on a server that keeps dying', async () => {
  await keep(startRedis, [1, 1], ({ pid }) => process.kill(pid, 'SIGKILL'));
  expect((await until(() => givenUp)).message).toBe('It ended 3 times, each soon after starting');
  expect(started).toHaveLength(3);
});

it('says why, when a server will not start again', async () => {
  const start = (options) =>
    options.port ? Promise.reject(Error('No room')) : startRedis(options);
  await keep(start, [1, 1], ({ pid }) => process.kill(pid, 'SIGKILL'));
  expect((await until(() => givenUp)).message).toBe('No room');
});
