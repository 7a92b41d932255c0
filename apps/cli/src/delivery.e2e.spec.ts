import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { catchUp } from '#libs/api-client';
import { routes, SERVICES } from '#libs/contracts';
import { trackingIdOf } from '#libs/eido';
import { scratchDir } from '#libs/local-servers';
import { range, until } from '#libs/testing';
import { Installation } from './installation';
import { startReceiver } from './testing/receivers';
import { asSuperuser, cleanEnv, signal1, startUp } from './testing/signal1';

let folder, platform, receiver;

beforeAll(async () => {
  folder = await scratchDir();
  receiver = await startReceiver();
});

afterAll(async () => {
  await platform?.stop();
  await receiver.stop();
  await folder.remove();
});

const start = async () =>
  (platform = await startUp(folder.path, ['--allow-endpoint', receiver.url]));
const call = (name, input?, id?) => platform.api.call(routes[name], { id, input });
const read = (...path) => readFileSync(join(folder.path, ...path), 'utf8');

const DROP_PROJECTIONS = `DO $$ DECLARE name text; BEGIN
  FOR name IN SELECT tablename FROM pg_tables
    WHERE schemaname = 'law_enforcement_request' AND tablename ~ '_v[0-9]+$'
  LOOP EXECUTE format('DROP TABLE law_enforcement_request.%I', name); END LOOP; END $$;
  SELECT to_regclass('law_enforcement_request.deliveries_v1') AS kept`;

it('reaches a receiver that was down, with one ID across a kill -9, and a rebuild sends nothing again', async () => {
  await start();
  const input = { jurisdiction: 'augusta', name: 'Sheriff', url: receiver.url, format: 'eido' };
  const { id: endpointId, secret } = await call('addAgencyEndpoint', input);
  await receiver.stop();

  await call('reportDistressCall', { unit: 'Engine 102', location: '12 Oak Lane' });
  const { id } = await until(async () => (await call('listLawRequests')).items[0]);
  const deliveries = async () => (await call('getLawRequest', {}, id)).deliveries;
  await until(async () => (await deliveries())[0].failure === 'it refused the connection');
  await catchUp(platform.api);
  expect((await call('listTasks', { about: id })).items).toContainEqual(
    expect.objectContaining({ action: 'phone', say: expect.stringContaining('not be delivered') }),
  );

  // It comes back, but not yet well. The platform is killed while it backs off.
  receiver = await startReceiver(Number(new URL(receiver.url).port));
  receiver.answer = () => [503];
  await call('amendLawRequest', { officers: 6 }, id);
  await until(async () => (await deliveries())[0].failure === 'it answered 503');
  process.kill(JSON.parse(read('run.json')).pid, 'SIGKILL');
  await platform.stop();
  const failed = receiver.calls.length;
  receiver.answer = () => [200];
  await start();
  await until(async () => (await deliveries()).every(({ status }) => status === 'delivered'));

  const before = await deliveries();
  const [request, update] = before;
  expect(request.attempts).toBeGreaterThan(2);
  const ids = [...Array(failed + 1).fill(request.id), update.id];
  expect(receiver.calls.map((each) => each.id)).toEqual(ids);
  for (const { body, headers } of receiver.calls)
    expect(new Webhook(secret).verify(body, headers).$id).toBe(trackingIdOf(id));

  expect((await asSuperuser(folder.path, DROP_PROJECTIONS)).at(-1).rows).toEqual([{ kept: null }]);
  await platform.stop();
  await start();
  expect(await deliveries()).toEqual(before);
  // A cancellation waits for all that is owed before it, so anything sent again would come first.
  await call('cancelLawRequest', { reason: 'The crew is safe' }, id);
  const cancellation = await until(async () => {
    const last = (await deliveries()).at(-1);
    return last.status === 'delivered' && last;
  });
  expect(cancellation).toMatchObject({ endpointId, message: 'law.cancelled' });
  expect(receiver.calls.map((each) => each.id)).toEqual([...ids, cancellation.id]);
  expect(read('logs', 'law-enforcement-request.log')).not.toContain(secret.slice('whsec_'.length));
});

/** Another process of the service, on the running platform's database. */
async function startReplica() {
  const installation = new Installation(folder.path);
  const port = read('postgres', 'data', 'postmaster.pid').split('\n')[3];
  const as = (role) =>
    `postgres://${role}:${installation.secretFor(`role ${role}`)}@127.0.0.1:${port}/postgres`;
  const env = {
    ...cleanEnv,
    SIGNAL1_PORT: '0',
    SIGNAL1_DATABASE_URL: as('law_enforcement_request'),
    SIGNAL1_OWNER_DATABASE_URL: as('law_enforcement_request_owner'),
    SIGNAL1_PEERS: SERVICES.map((name) => `${name}=${platform.url}`).join(),
    SIGNAL1_TOKEN_SECRET: installation.secretFor('tokens'),
    SIGNAL1_SIGNING_SECRET: installation.secretFor('webhooks'),
    SIGNAL1_ALLOWED_ENDPOINTS: receiver.url,
  };
  const child = fork('dist/services/law-enforcement-request/src/main.js', { env, silent: true });
  const exited = once(child, 'exit');
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  await until(() => output.includes('"ready"') || child.exitCode !== null);
  return async () => (child.kill(), (await exited)[0]);
}

it('sends each message once, in order, with two processes on one database', async () => {
  const stopReplica = await startReplica();
  try {
    const input = { jurisdiction: 'fairfax', name: 'Police', url: receiver.url, format: 'json' };
    const { secret } = await call('addAgencyEndpoint', input);
    receiver.calls.length = 0;
    await call('reportDistressCall', { unit: 'Engine 410' });
    const { requestId } = (await until(() => receiver.calls[0])).json.data;
    const officers = range(30).map((n) => n + 10);
    for (const each of officers) await call('amendLawRequest', { officers: each }, requestId);
    await until(() => receiver.calls.at(-1).json.data.officers === officers.at(-1));
    const sent = receiver.calls.map(({ body, headers }) =>
      new Webhook(secret).verify(body, headers),
    );
    expect(sent.slice(1).map(({ data }) => data.officers)).toEqual(officers);
  } finally {
    expect(await stopReplica()).toBe(0);
  }
});

it('refuses to start with an allow-list that it cannot read', async () => {
  const args = ['--port', '0', '--data', folder.path, '--allow-endpoint', 'cad.example'];
  expect(await signal1('up', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--allow-endpoint: entry 1 must be an address'),
  });
});
