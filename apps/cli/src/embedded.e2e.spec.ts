import { Validator } from '@seriousme/openapi-schema-validator';
import { catchUp, signToken, statusOf } from '#libs/api-client';
import { everyItem, routes } from '#libs/contracts';
import { scratchDir } from '#libs/local-servers';
import { range, until } from '#libs/testing';
import { ADMINISTRATOR, Installation } from './installation';
import { asSuperuser, jsonLines, signal1, startUp, subscribe } from './testing/signal1';

let folder, platform;

beforeAll(async () => {
  folder = await scratchDir();
  platform = await startUp(folder.path);
});

afterAll(async () => {
  await platform?.stop();
  await folder.remove();
});

const post = (path, body, headers) =>
  platform.http(`/api/v1${path}`, { method: 'POST', body, headers });
const press = async (radio) =>
  (await platform.api.call(routes.reportAlarm, { input: { radio } })).activationId;

/** Every service's events, but for the records of sign-ins and refusals, which are written in the background. */
async function recorded() {
  await catchUp(platform.api);
  return everyItem((cursor) =>
    platform.api.call(routes.listEvents, { input: { cursor, limit: 500 } }),
  );
}

it('describes itself in valid OpenAPI, and every route there needs a good token', async () => {
  const document = await (await fetch(`${platform.url}/api/v1/openapi.json`)).json();
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });

  const expired = await new Installation(folder.path).token(ADMINISTRATOR, -5);
  const foreign = await signToken('x'.repeat(32), ADMINISTRATOR, 60);
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), path.replace(/{\w+}/, 'x')]),
  );
  expect(operations.length).toBeGreaterThan(60);
  for (const [method, path] of operations) {
    for (const token of ['', expired, foreign]) {
      const response = await platform.http(path, {
        method,
        headers: { authorization: `Bearer ${token}` },
      });
      expect([method, path, (await response.json()).status]).toEqual([method, path, 401]);
    }
  }
});

it.each([
  ['/incidents', '{"kind": ', {}, 400, 'body'],
  ['/incidents', '[]', {}, 400, 'body'],
  ['/incidents', '{"kind":"flood","location":"x","channel":"y"}', {}, 400, 'kind'],
  ['/incidents', '{"kind":"ems","location":"a\\u0000b","channel":"y"}', {}, 400, 'location'],
  ['/incidents', '{"kind":"ems","location":"x","channel":"y","ecc":"atlantis"}', {}, 400, 'ecc'],
  ['/alarms', 'radio=511021', {}, 400, 'body'],
  ['/alarms', '{}', { 'signal1-exercise': '' }, 400, 'Signal1-Exercise'],
  ['/activations/%00/escalate', '', {}, 400, 'id'],
  ['/activations/%zz/escalate', '', {}, 400, undefined],
  ['/activations/none/escalate', '', {}, 404, undefined],
  ['/nowhere', '', {}, 404, undefined],
  ['/incidents', ' '.repeat(300_000), {}, 413, undefined],
])(
  'answers a bad request to %s with a problem, and changes nothing (%#)',
  async (path, body, headers, status, field) => {
    const before = await recorded();
    const response = await post(path, body, headers);
    expect(response.headers.get('content-type')).toContain('application/problem+json');
    const problem = await response.json();
    expect([response.status, problem.status, problem.errors?.[0].field]).toEqual([
      status,
      status,
      field,
    ]);
    expect(await recorded()).toEqual(before);
  },
);

it('holds every drill in real time, and shows none of them on the live board', async () => {
  const { status, stdout } = await platform.run(
    'drill',
    '--quiet',
    '--against',
    platform.url,
    'drills/activations',
    'drills/command',
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('51 held, 0 failed, 1 not run')]);
  expect((await platform.api.call(routes.listTimelineEntries)).items).toEqual([]);
});

it('turns a fed log into one Signal 1, across a restart, however often it is fed', async () => {
  const feed = () => platform.run('feed', 'examples/button-press.log');
  expect((await feed()).stdout).toContain('alarms: 1');
  expect(await platform.stop('SIGINT')).toBe(0);
  await expect(fetch(platform.url)).rejects.toThrow();
  platform = await startUp(folder.path);
  await feed();

  await until(async () => (await platform.api.call(routes.listLawRequests)).items.length);
  await catchUp(platform.api);
  const entries = jsonLines((await platform.run('timeline', '--json', '511021')).stdout);
  // With no exporter, and though most were made by deadlines that another process had set.
  expect([...new Set(entries.map(({ traceId }) => traceId))]).toEqual([
    expect.stringMatching(/^[0-9a-f]{32}$/),
  ]);
  const types = entries.map((entry) => entry.type);
  expect(
    types.filter((type) => /^activation.(opened|repeated)|^distress|^law.req/.test(type)),
  ).toEqual(['activation.opened', 'distress.declared', 'law.requested']);
  expect((await platform.run('timeline')).stdout).toMatch(
    /Activation: Engine 102.*\n.*\(Local administrator\)\n[^]*E[SD]T {2}law.requested/,
  );
});

it('opens one activation for many presses and retries at the same instant', async () => {
  const answers = await Promise.all(
    range(20).map(async (n) =>
      (await post('/alarms', '{"radio":781002}', { 'idempotency-key': `press-${n % 10}` })).json(),
    ),
  );
  const [id, ...others] = new Set(answers.map((answer) => answer.activationId));
  expect(others).toEqual([]);
  expect((await platform.api.call(routes.getActivation, { id })).presses).toBe(10);
});

it("pushes a desk's tasks live, and resumes from a cursor with what was missed", async () => {
  const token = (
    await platform.run('token', '--role', 'dispatcher', '--jurisdiction', 'escondido')
  ).stdout.trim();
  const headers = { authorization: `Bearer ${token}` };
  const hailed = ({ messages }) => [
    ...new Set(messages.filter((it) => it.action === 'hail').map((it) => it.to)),
  ];

  const live = await subscribe(platform, '/api/v1/tasks/stream', headers);
  const entries = await subscribe(platform, '/api/v1/services/activation-intake/stream', headers);
  await press(711011);
  await press(323121);
  await until(() => live.messages.length && entries.messages.length && live.heartbeats > 1);
  live.close();
  entries.close();
  expect(hailed(live)).toEqual(['Engine 1312']);
  expect(entries.messages[0]).toMatchObject({ type: 'activation.opened', unit: 'Engine 1312' });

  await press(329999);
  const resumed = await subscribe(platform, '/api/v1/tasks/stream', {
    ...headers,
    'last-event-id': live.cursor,
  });
  await until(() => hailed(resumed).includes('329999'));
  resumed.close();
  expect(resumed.messages).not.toContainEqual(live.messages[0]);
  expect((await platform.http('/api/v1/tasks/stream?after=999999999')).status).toBe(400);
});

it("gives the same timelines after audit's projections are dropped and rebuilt", async () => {
  const { api } = platform;
  await catchUp(api);
  const asOf = (await statusOf(api))[0].now;
  await catchUp(api);
  const timelines = async () => {
    const subjects = await everyItem((cursor) =>
      api.call(routes.listTimelines, { input: { cursor } }),
    );
    const older = subjects.filter(({ openedAt }) => openedAt <= asOf);
    return Promise.all(
      older.map(({ id }) => api.call(routes.getTimeline, { id, input: { asOf } })),
    );
  };
  const before = await timelines();
  expect(before.length).toBeGreaterThan(4);

  await asSuperuser(
    folder.path,
    'DROP TABLE audit.timeline_entries_v1; TRUNCATE audit.subjects_v2',
  );
  expect((await platform.http('/api/v1/timeline-entries')).ok).toBe(false);
  expect(await platform.run('rebuild')).toMatchObject({ status: 0 });
  expect(await timelines()).toEqual(before);
});

it('refuses a second platform on the same folder, and leaves the first running', async () => {
  const second = await signal1('up', '--port', '0', '--data', folder.path);
  expect([second.status, second.stderr]).toEqual([
    1,
    expect.stringContaining('is in use by process'),
  ]);
  expect((await platform.run('timeline')).status).toBe(0);
});

it('starts a killed Postgres again, and still has the alarm that it took', async () => {
  const id = await press(780031);
  const postgres = () => new Installation(folder.path).running().servers.postgres;
  const before = postgres();
  process.kill(before.pid, 'SIGKILL');
  await until(() => postgres().pid !== before.pid);
  expect(postgres().url).toBe(before.url);
  expect(before.url).not.toContain('@');
  expect((await platform.api.call(routes.getActivation, { id })).radio).toBe('780031');
  expect(platform.output()).toMatch(/Postgres has stopped; .*follow the written procedure/);
});

it.each([
  [['--replicas', '2'], 'needs --cluster'],
  [['--cluster', '--replicas', '4'], 'from 1 to 3'],
])('refuses %j', async (flags, why) => {
  const { status, stderr } = await signal1('up', '--port', '0', '--data', folder.path, ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(why)]);
});
