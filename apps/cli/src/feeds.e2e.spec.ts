import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Aedes } from 'aedes';
import { routes } from '#libs/contracts';
import { freePort, scratchDir } from '#libs/local-servers';
import { until } from '#libs/testing';
import { cleanEnv, jsonLines, startUp } from './testing/signal1';

let folder, platform;
const feeders = [];
beforeAll(async () => {
  folder = await scratchDir();
  platform = await startUp(folder.path);
});
afterAll(async () => {
  await Promise.all(feeders.map((each) => each.kill()));
  await platform?.stop();
  await folder.remove();
});

/** Without the launcher, so that a kill reaches the feeder itself. */
function feeder(...args) {
  const command = ['dist/apps/cli/src/main.js', 'feed', ...args, '--data', folder.path];
  const child = spawn(process.execPath, command, { env: cleanEnv });
  const closed = once(child, 'close');
  const it = { child, closed, stdout: '', stderr: '', kill: () => (child.kill('SIGKILL'), closed) };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (it[name] += chunk));
  feeders.push(it);
  return it;
}

async function startBroker(port) {
  const broker = await Aedes.createBroker();
  const server = createServer((socket) => broker.handle(socket)).listen(port, '127.0.0.1');
  await once(broker, 'subscribe');
  return {
    publish: (topic, payload) => broker.publish({ topic, payload, qos: 1 }, () => {}),
    stop: () => new Promise((resolve) => broker.close(() => server.close(resolve))),
  };
}

const list = async (route, input = {}) => (await platform.api.call(route, { input })).items;
const mdc = (unitID) =>
  `${JSON.stringify({ type: 'MDC1200', timestamp: '1760000000', op: '00', unitID })}\n`;

it('follows a broker under its own key, and is an alarm while the broker is away', async () => {
  const added = await platform.run(
    'feeds',
    'add',
    'tower',
    '--ecc',
    'arlington',
    '--silent-after',
    '3',
  );
  const [key, port] = [added.stdout.trim(), await freePort()];
  const following = feeder(`mqtt://127.0.0.1:${port}/tr`, '--token', key);
  const silence = () => list(routes.listTasks, { about: 'tower', status: 'open' });
  const started = (unit) =>
    JSON.stringify({
      type: 'call_start',
      call: { unit, talkgroup: 9, emergency: true, start_time: unit },
    });

  for (const radio of ['711011', '711051']) {
    const broker = await startBroker(port);
    try {
      for (const payload of ['{"cut', started(radio), started(radio)])
        broker.publish('tr/call_start', payload);
      await until(async () => (await list(routes.listActivations, { radio })).length);
      await until(async () => (await list(routes.listFeeds))[0].status === 'live');
      expect(await silence()).toEqual([]);
    } finally {
      await broker.stop();
    }
    if (radio === '711011') await until(async () => (await silence())[0]?.say.includes(`:${port}`));
  }
  expect(await list(routes.listActivations)).toMatchObject([{ presses: 1 }, { presses: 1 }]);
  expect(following.stderr).toContain('THE FEED IS DEAF');

  const withKey = (path, method) =>
    platform.http(`/api/v1${path}`, { method, headers: { authorization: `Bearer ${key}` } });
  expect((await withKey('/activations', 'GET')).status).toBe(403);
  await platform.api.call(routes.revokeFeed, { id: 'tower' });
  expect((await withKey('/alarms', 'POST')).status).toBe(401);
  await following.kill();
});

it('keeps alarms through an outage and a kill, and delivers each once, in order', async () => {
  const before = (await list(routes.listActivations)).length;
  await platform.stop();
  const piped = feeder('-');
  piped.child.stdin.write(mdc('0001') + mdc('0000'));
  await until(() => piped.stderr.includes('ALARM NOT DELIVERED, line 2'));
  await piped.kill();

  const log = join(folder.path, 'mdc.log');
  writeFileSync(log, mdc('0002') + mdc('0000'));
  const first = feeder(log, '--follow');
  await until(() => first.stderr.includes('4 kept on disk'));
  await first.kill();

  appendFileSync(log, mdc('0003'));
  const second = feeder(log, '--follow', '--json');
  platform = await startUp(folder.path);
  await until(() => jsonLines(second.stdout).some(({ radio }) => radio === '3'));
  second.child.kill('SIGTERM');
  expect((await second.closed)[0]).toBe(0);
  const opened = (await list(routes.listActivations)).slice(before);
  expect(opened.map(({ radio }) => radio)).toEqual(['1', null, '2', null, '3']);
});
