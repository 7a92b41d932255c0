import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catchUp, statusOf } from '#libs/api-client';
import { routes, SERVICES } from '#libs/contracts';
import { scratchDir } from '#libs/local-servers';
import { readRegion } from '#libs/region';
import { until } from '#libs/testing';
import { button, region, shows } from './testing/boards';
import { consolesOf, inspect } from './testing/browser';
import { leaked, logsIn, startCollector } from './testing/collector';
import { panelQueries, rules, scrape, selectorsIn } from './testing/metrics';
import { startUp } from './testing/signal1';

let folder, platform, collector;

beforeAll(async () => {
  collector = await startCollector();
  folder = await scratchDir();
  // Kafka must be a process, so that it can be frozen.
  const env = { ...collector.env, SIGNAL1_NATIVE: '1' };
  platform = await startUp(folder.path, ['--cluster', '--metrics-port', '0'], env);
});

afterAll(async () => {
  await platform?.stop();
  collector.stop();
  await folder.remove();
});

const press = async (radio) =>
  (await platform.api.call(routes.reportAlarm, { input: { radio } })).activationId;

async function timelineOnceRequested(id) {
  await until(
    async () =>
      (await platform.api.call(routes.listLawRequests, { input: { activation: id } })).items.length,
  );
  await catchUp(platform.api);
  return (await platform.api.call(routes.getTimeline, { id })).items;
}

it('runs each service as a process of its own, live and ready', async () => {
  const processes = Object.entries(platform.processes());
  expect(new Set(processes.map(([, { pid }]) => pid)).size).toBe(5);
  for (const [service, { url }] of processes) {
    expect(await (await fetch(`${url}/health/live`)).json()).toEqual({ status: 'ok', service });
    expect(await (await fetch(`${url}/health/ready`)).json()).toMatchObject({
      info: { database: { status: 'up' } },
    });
  }
});

it('holds every drill in real time, with Kafka carrying the events', async () => {
  const { status, stdout } = await platform.run(
    'drill',
    '--quiet',
    '--against',
    platform.url,
    'drills/activations',
    'drills/command',
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('51 held, 0 failed, 1 not run')]);
  for (const { parked, sources } of await statusOf(platform.api)) {
    expect(parked).toBe(0);
    for (const { carried } of sources) expect(carried.kafka).toBeGreaterThan(carried.log);
  }
});

it('exports one connected trace from the press, through a reply and a timer, to the request and audit', async () => {
  const id = await press(780021);
  await platform.api.call(routes.recordReply, { id, input: { heard: 'nothing' } });
  const timeline = await timelineOnceRequested(id);
  const { traceId } = timeline[0];
  expect(timeline.map(({ type }) => type)).toEqual(
    expect.arrayContaining(['activation.opened', 'distress.declared', 'law.requested']),
  );
  expect(timeline.filter((entry) => entry.traceId !== traceId)).toEqual([]);

  // Each process exports in its own time.
  const inTrace = () => collector.spans.filter((span) => span.traceId === traceId);
  const parentOf = (span) => inTrace().find(({ spanId }) => spanId === span.parentSpanId);
  const receipt = (service, entry) =>
    inTrace().find(
      (it) => it.service === service && it.attributes['cloudevents.event_id'] === entry.id,
    );
  const spans = await until(
    () =>
      timeline.every((entry) => receipt('audit', entry)) &&
      receipt('incident-command', timeline[0]) &&
      inTrace().every((span) => !span.parentSpanId || parentOf(span)) &&
      inTrace(),
    "audit's span for every entry, and the parent of every span",
  );
  const named = ({ service, name }) => `${service}: ${name}`;
  const lineage = (span) => (span ? [...lineage(parentOf(span)), span] : []);
  const chain = lineage(
    receipt(
      'audit',
      timeline.find(({ type }) => type === 'law.requested'),
    ),
  );
  expect(spans.filter((span) => !span.parentSpanId)).toEqual([chain[0]]);
  expect(chain.map(named)).toEqual([
    'activation-intake: POST /alarms',
    'activation-intake: continue activation',
    'activation-intake: deadline step',
    'law-enforcement-request: receive distress.declared',
    'audit: receive law.requested',
  ]);
  const [link] = chain[1].links;
  expect(collector.spans.filter(({ spanId }) => spanId === link.spanId).map(named)).toEqual([
    'activation-intake: POST /activations/{id}/reply',
  ]);
});

it('names no unit of all those drills in a trace or a log', () => {
  const { units } = readRegion('drills/region.yaml').region;
  const names = Object.entries(units).map(([key, { name = key }]) => name);
  // A roll call keeps a clock for each silent unit, under its name.
  expect(collector.spans.map(({ name }) => name)).toContain('deadline silent');
  expect(leaked(names, [...collector.exports, logsIn(folder.path)].join())).toEqual([]);
});

it('exports every metric that an alert or a panel names, with the labels that it asks for', async () => {
  const pages = await Promise.all([...SERVICES, 'canary'].map((it) => scrape(folder.path, it)));
  const wanted = [...rules().map(({ expr }) => expr), ...panelQueries()].flatMap(selectorsIn);
  // Prometheus adds the job.
  const isExported = ({ name, labels }) =>
    pages.some(({ value }) => value(name, { ...labels, job: undefined }) !== undefined);
  expect(wanted.length).toBeGreaterThan(50);
  expect(wanted.filter((selector) => !isExported(selector))).toEqual([]);
  for (const { value } of pages.slice(0, -1)) expect(value('signal1_unread_gauges')).toBe(0);
});

it('makes exactly one request when intake is killed between the first hail and the deadline', async () => {
  const id = await press(511021);
  const { pid } = platform.processes()['activation-intake'];
  process.kill(pid, 'SIGKILL');

  const timeline = await timelineOnceRequested(id);
  expect(platform.processes()['activation-intake'].pid).not.toBe(pid);
  const count = (match) =>
    timeline.filter((entry) => [entry.type, entry.action].includes(match)).length;
  expect(['hail', 'distress.declared', 'law.requested'].map(count)).toEqual([2, 1, 1]);
});

it('still escalates with the directory and audit frozen', async () => {
  const frozen = ['alias-directory', 'audit'].map((service) => platform.processes()[service].pid);
  for (const pid of frozen) process.kill(pid, 'SIGSTOP');
  try {
    const id = await press(314121);
    const input = { activation: id };
    const request = await until(
      async () => (await platform.api.call(routes.listLawRequests, { input })).items[0],
    );
    expect(request.unit.name).toBe('Engine 1412');

    const [{ value }, doctor] = await Promise.all([
      scrape(folder.path, 'activation-intake'),
      platform.run('doctor'),
    ]);
    const reaches = (source) => value('signal1_source_reachable', { source });
    expect(['alias-directory', 'incident-command'].map(reaches)).toEqual([0, 1]);
    expect(doctor.stdout.match(/(?<=^FAULT +services +)[\w-]+/gm)).toEqual([
      'alias-directory',
      'audit',
    ]);
  } finally {
    for (const pid of frozen) process.kill(pid, 'SIGCONT');
  }
});

it('shows consoles DEGRADED while an idle Kafka is frozen, beside an alarm, until it wakes', async () => {
  const consoles = await consolesOf(platform, folder.path);
  const { pid } = JSON.parse(readFileSync(join(folder.path, 'run.json'), 'utf8')).servers.kafka;
  try {
    const board = await consoles.signIn('dispatcher', 'fairfax');
    const desk = await consoles.signIn('law-enforcement', 'fairfax');
    const degraded = (page) => button(page, /^DEGRADED/);
    const isOver = () =>
      Promise.all([board, desk].map((page) => shows(page, 'Connected. Nothing to acknowledge.')));
    await isOver();
    process.kill(pid, 'SIGSTOP');
    try {
      for (const page of [board, desk]) await shows(degraded(page), 'Alarms still work');
      await shows(region(board, 'Alarm'), 'Kafka is not carrying them');
      await degraded(board).click();
      await shows(region(board, 'What is degraded'), 'requests go out as usual');

      const { activationId: id } = await platform.api.call(routes.reportDistressCall, {
        input: { ecc: 'fairfax', unit: 'Engine 410' },
      });
      await shows(region(desk, 'Alarm'), 'OFFICERS NEEDED: Engine 410');
      await shows(region(board, 'Alarm'), 'DISTRESS: Engine 410');
      expect(await region(board, 'What is degraded').count()).toBe(0);
      await degraded(board).click();
      await shows(region(board, 'What is degraded'), 'requests go out as usual');
      await inspect(board, 'board-degraded');
      await button(region(desk, 'Alarm'), 'Acknowledge').click();
      await platform.api.call(routes.resolveActivation, {
        id,
        input: { by: 'Chief', reason: 'Seen safe' },
      });
    } finally {
      process.kill(pid, 'SIGCONT');
    }
    for (const page of [board, desk]) await degraded(page).waitFor({ state: 'detached' });
    await consoles.afterEach();
  } finally {
    await consoles.close();
  }
});

it("has signed all of that, and it agrees with each service's own log", async () => {
  expect(await platform.run('audit', 'verify')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Verified'),
  });
});

it('stops all that it started', async () => {
  const pids = Object.values(platform.processes()).map(({ pid }) => pid);
  expect(await platform.stop()).toBe(0);
  for (const pid of pids) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});
