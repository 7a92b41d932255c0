import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { catchUp, statusOf } from '#libs/api-client';
import { routes } from '#libs/contracts';
import { scratchDir } from '#libs/local-servers';
import { until } from '#libs/testing';
import { startUp } from './testing/signal1';

let folder, platform, collector;
const spans = [];

beforeAll(async () => {
  collector = createServer(async (request, response) => {
    for (const { resource, scopeSpans } of (await json(request)).resourceSpans) {
      const service = resource.attributes.find(({ key }) => key === 'service.name').value
        .stringValue;
      spans.push(
        ...scopeSpans.flatMap((scope) => scope.spans).map((span) => ({ ...span, service })),
      );
    }
    response.end('{}');
  });
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  folder = await scratchDir();
  platform = await startUp(folder.path, ['--cluster'], {
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
  });
});

afterAll(async () => {
  await platform?.stop();
  collector.close();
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

it('makes one trace from the press, through a reply and a timer, to the request', async () => {
  const id = await press(780021);
  await platform.api.call(routes.recordReply, { id, input: { heard: 'nothing' } });
  const { traceId } = (await timelineOnceRequested(id)).find(
    ({ type }) => type === 'law.requested',
  );

  const chain = await until(() => {
    const own = spans.filter((span) => span.traceId === traceId);
    const found = [
      own.find((span) => span.name === 'receive law.requested' && span.service === 'audit'),
    ];
    while (found[0]?.parentSpanId)
      found.unshift(own.find((span) => span.spanId === found[0].parentSpanId));
    return found[0] && found;
  });
  expect(chain.map(({ service, name }) => `${service}: ${name}`)).toEqual([
    'activation-intake: POST /alarms',
    'activation-intake: continue activation',
    'activation-intake: deadline step',
    'law-enforcement-request: receive distress.declared',
    'audit: receive law.requested',
  ]);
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
  } finally {
    for (const pid of frozen) process.kill(pid, 'SIGCONT');
  }
});

it('stops all that it started', async () => {
  const pids = Object.values(platform.processes()).map(({ pid }) => pid);
  expect(await platform.stop()).toBe(0);
  for (const pid of pids) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});
