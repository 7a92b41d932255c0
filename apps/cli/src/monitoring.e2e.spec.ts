import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { catchUp } from '#libs/api-client';
import { routes, SERVICES } from '#libs/contracts';
import { freePort, scratchDir } from '#libs/local-servers';
import { until } from '#libs/testing';
import { Canary } from './canary/canary';
import { Installation } from './installation';
import { leaked, logsIn, startCollector } from './testing/collector';
import { scrape } from './testing/metrics';
import { startReceiver, startRelay } from './testing/receivers';
import { asSuperuser, cleanEnv, jsonLines, signal1, startUp, subscribe } from './testing/signal1';
import { Balancer } from './up/balancer';

/** Words that are nowhere but where these tests put them. */
const PERSONAL = {
  unit: 'Quillfeather 9',
  member: 'Ottoline Brackwater',
  alias: 'Zanzibarber',
  location: '77 Mossgrove Terrace',
  words: 'the marmalade is armed',
  officer: 'Chief Thistlewood',
  mailbox: 'thistlewood@pager.example.org',
};

let folder, data, platform, collector, agency, relay;

const call = (name, input?, id?) => platform.api.call(routes[name], { id, input });
const secret = () => new Installation(data).secretFor('tokens');
const doctor = async (...args) => {
  const { status, stdout } = await platform.run('doctor', '--json', ...args);
  return { status, faults: jsonLines(stdout).filter(({ level }) => level === 'fault') };
};

beforeAll(async () => {
  folder = await scratchDir();
  data = folder.path;
  [collector, agency, relay] = await Promise.all([startCollector(), startReceiver(), startRelay()]);
  const allowed = ['--allow-endpoint', agency.url, `mailto:${PERSONAL.mailbox}`];
  platform = await startUp(data, ['--metrics-port', '0', '--canary-every', '600', ...allowed], {
    ...collector.env,
    SIGNAL1_SMTP_URL: `smtp://127.0.0.1:${relay.port}`,
    SIGNAL1_SMTP_FROM: 'ecc@example.org',
  });
  for (const { id: jurisdiction } of (await call('listJurisdictions')).items)
    await call('addAgencyEndpoint', {
      jurisdiction,
      name: 'Sheriff',
      url: agency.url,
      format: 'eido',
    });
});

afterAll(async () => {
  await platform?.stop();
  await Promise.all([collector.stop(), agency.stop(), relay.stop()]);
  await folder.remove();
});

async function expectNothingLive() {
  await catchUp(platform.api);
  for (const list of ['listActivations', 'listLawRequests', 'listRestrictions', 'listTasks'])
    expect([list, (await call(list)).items]).toEqual([list, []]);
  expect([agency.calls, relay.mails]).toEqual([[], []]);
}

describe('the canary', () => {
  it('passes all five services as a process of its own, and no board or agency hears', async () => {
    const port = await freePort();
    const child = spawn('bin/signal1', ['canary', '--every', '1'], {
      env: {
        ...cleanEnv,
        SIGNAL1_URL: platform.url,
        SIGNAL1_TOKEN_SECRET: secret(),
        SIGNAL1_METRICS_PORT: String(port),
        SIGNAL1_DATA: join(data, 'nowhere'),
      },
    });
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk));
    try {
      await until(() => output.match(/"stages".*\n/g)?.length >= 2 || child.exitCode !== null);
      const text = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
      expect(text.match(/^signal1_canary_stage_passed.* 1$/gm)).toHaveLength(6);
      expect(text).toContain('signal1_canary_runs_total{result="failed",service="canary"} 0');
    } finally {
      child.kill();
    }
    expect((await once(child, 'exit'))[0]).toBe(0);
    await expectNothingLive();
  });

  it('is refused, and says why, behind a proxy that drops the header of its exercise', async () => {
    const onward = new Balancer('activation-intake', [Number(new URL(platform.url).port)]).answer;
    const proxy = createServer((request, response) => {
      delete request.headers['signal1-exercise'];
      onward(request, response);
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    const canary = new Canary(`http://127.0.0.1:${proxy.address().port}`, secret(), 60, 1);
    const { deadline } = await canary
      .send(new AbortController().signal)
      .finally(() => proxy.close());
    expect(deadline.failure).toContain('was Signal1-Exercise dropped');
    await expectNothingLive();
  });
});

it('gives metrics on their own port only', async () => {
  for (const path of ['/metrics', '/metrics/audit', '/api/v1/metrics'])
    expect(await (await platform.http(path)).text()).not.toContain('signal1_');
  expect((await scrape(data, 'canary')).value('signal1_canary_interval_seconds')).toBe(600);
  for (const service of SERVICES) {
    const { value } = await scrape(data, service);
    expect([service, value('signal1_unread_gauges', { service })]).toEqual([service, 0]);
    expect(value('signal1_relay_lag_seconds')).toBeUndefined();
  }
});

it('times a live alarm to the stream that was open, and not to one that replays it', async () => {
  const intake = async (name, labels?) =>
    (await scrape(data, 'activation-intake')).value(name, { realm: 'live', ...labels });
  const path = '/api/v1/services/activation-intake/stream';
  const before = await intake('signal1_alarm_to_screen_seconds_count');
  const open = await subscribe(platform, path);
  const { activationId: id } = await call('reportAlarm', { radio: 511021, alias: PERSONAL.alias });
  await call('recordReply', { heard: 'all-clear' }, id);
  await until(() => open.messages.some(({ type }) => type === 'activation.closed'));
  open.close();
  const replay = await subscribe(platform, `${path}?after=0`);
  await until(() => replay.messages.some(({ type }) => type === 'activation.closed'));
  replay.close();

  const urgent = open.messages.filter(({ type }) => /^(activation.opened|task.issued)$/.test(type));
  expect(urgent.length).toBeGreaterThan(1);
  expect(await intake('signal1_alarm_to_screen_seconds_count')).toBe(before + urgent.length);
  expect(await intake('signal1_alarms_total', { outcome: 'taken' })).toBe(1);
  expect(
    await intake('signal1_timer_lateness_seconds_count', { realm: 'exercise' }),
  ).toBeGreaterThan(1);
});

it('finds no fault in a sound installation, near or far, and tells a bad token from one', async () => {
  expect(await doctor()).toEqual({ status: 0, faults: [] });
  const far = ['doctor', '--against', platform.url, '--data', join(data, 'nowhere'), '--token'];
  expect(await signal1(...far, platform.token)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('All five answer'),
  });
  expect(await signal1(...far, 'stale')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/FAULT +services +The token .*\n +Give --token/),
  });
});

it('tells of an agency that cannot be reached, until it can', async () => {
  const failing = async () =>
    (await scrape(data, 'law-enforcement-request')).value('signal1_failing_deliveries', {
      jurisdiction: 'fairfax',
    });
  agency.answer = () => [503];
  await call('reportDistressCall', { ecc: 'fairfax', location: PERSONAL.location });
  await until(async () => (await failing()) === 1);
  expect((await doctor()).faults).toMatchObject([
    { check: 'deliveries', says: expect.stringContaining('is owed 1 message: it answered 503') },
  ]);
  agency.answer = () => [204];
  await until(async () => (await failing()) === 0);
  await call(
    'cancelLawRequest',
    { reason: PERSONAL.words },
    (await call('listLawRequests')).items[0].id,
  );
});

describe('when Postgres refuses rows, quoting them whole', () => {
  const breakTable = (table, on) => `
    CREATE OR REPLACE FUNCTION public.choke() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN PERFORM NEW.doc::text::int; RETURN NEW; END $$;
    CREATE TRIGGER choke BEFORE ${on} ON ${table} FOR EACH ROW EXECUTE FUNCTION public.choke();`;
  const linesSaying = (msg) => jsonLines(logsIn(data)).filter((line) => line.msg === msg);
  let distress;

  beforeAll(async () => {
    await asSuperuser(data, breakTable('law_enforcement_request.requests_v1', 'INSERT'));
    const { unit, location } = PERSONAL;
    distress = await call('reportDistressCall', { ecc: 'augusta', unit, location });
    await until(() => linesSaying('an event is parked').length);
  });

  it('is told by the metrics, the doctor and the canary, each naming the service', async () => {
    const [{ status, faults }, canary] = await Promise.all([
      doctor(),
      platform.run('canary', '--once'),
    ]);
    const { value } = await scrape(data, 'law-enforcement-request');
    expect(value('signal1_parked_events')).toBeGreaterThan(0);
    expect([status, faults]).toEqual([
      1,
      [
        expect.objectContaining({
          check: 'parked',
          says: expect.stringMatching(/^law-enforcement-request has parked/),
        }),
      ],
    ]);
    expect(canary.status).toBe(1);
    expect(canary.stdout.match(/^FAILED +\S+/gm)).toEqual([
      'FAILED  law-enforcement-request',
      'FAILED  audit',
    ]);
  });

  it('is listed, with its cause and nothing of a person, and stays so after a retry', async () => {
    const [listed, retried] = [
      await platform.run('parked', '--json'),
      await platform.run('parked', 'retry'),
    ];
    expect(jsonLines(listed.stdout)).toContainEqual({
      service: 'law-enforcement-request',
      source: 'activation-intake',
      position: expect.any(Number),
      live: true,
      stream: `activation/${distress.activationId}`,
      type: 'distress.declared',
      error: expect.stringContaining('22P02'),
    });
    expect(retried.stderr).toMatch(
      /^law-enforcement-request retried (\d+) events?: \1 still parked/,
    );
    expect([listed.status, retried.status]).toEqual([1, 1]);
    expect(leaked(Object.values(PERSONAL), listed.stdout + retried.stdout)).toEqual([]);
  });

  it("logs the cause under the emergency's own trace", async () => {
    await catchUp(platform.api);
    const { items } = await call('getTimeline', {}, distress.activationId);
    expect(linesSaying('an event is parked')).toContainEqual(
      expect.objectContaining({
        traceId: items.find(({ type }) => type === 'distress.declared').traceId,
        err: expect.objectContaining({ code: '22P02' }),
      }),
    );
  });

  it('lets nothing of a person into a trace, a log or a metric, nor do zod and SMTP', async () => {
    const { unit, member, location, words, officer, mailbox } = PERSONAL;
    const { activationId } = await call('reportAlarm', { radio: 511021, alias: PERSONAL.alias });
    await call('recordReply', { words }, activationId);
    await call('listTimelines', { find: member });

    const { maydayId } = await call('declareMayday', {
      ecc: 'augusta',
      unit,
      member,
      report: { [member]: location },
    });
    await asSuperuser(
      data,
      `UPDATE incident_command.maydays_v1 SET doc = replace(doc::text, '"${location}"', '7')::json;
      ${breakTable('incident_command.maydays_v1', 'INSERT')}`,
    );
    const failed = { details: { status: 500 } };
    await expect(call('getMayday', {}, maydayId)).rejects.toMatchObject(failed);
    await expect(
      call('declareMayday', { ecc: 'augusta', member, report: { location } }),
    ).rejects.toMatchObject(failed);

    relay.refusal = 550;
    const contact = {
      jurisdiction: 'augusta',
      name: officer,
      url: `mailto:${mailbox}`,
      roles: ['lookout'],
    };
    await call('testEndpoint', {}, (await call('addContact', contact)).id);
    const bounces = () =>
      linesSaying('a delivery failed').filter(({ reason }) => /mail/.test(reason));
    await until(() => bounces().length);

    const pages = await Promise.all([...SERVICES, 'canary'].map((each) => scrape(data, each)));
    expect(pages[2].value('signal1_alarms_total', { realm: 'live', outcome: 'failed' })).toBe(1);
    // Stopping sends the last spans, and closes the logs.
    await platform.stop();
    const failures = [...linesSaying('a request failed'), ...bounces()];
    expect(failures.map(({ err, reason }) => err?.faults?.[0] ?? err?.code ?? reason)).toEqual([
      'report: invalid_type',
      '22P02',
      'the mail relay answered 550',
    ]);
    for (const { traceId } of failures)
      expect(collector.spans.map((span) => span.traceId)).toContain(traceId);

    const planted = Object.values(PERSONAL);
    const told = [logsIn(data), ...collector.exports, ...pages.map(({ text }) => text)];
    expect(leaked(planted, told.join())).toEqual([]);
    // The search does find them in Postgres's own log, so the errors really did quote them.
    const database = readFileSync(join(data, 'postgres', 'postgres.log'), 'utf8');
    expect(leaked([unit, member, location], database)).toHaveLength(3);
  });
});

it('says that a stopped installation takes no alarm, and what it last complained of', async () => {
  await platform.stop();
  const { status, stdout } = await platform.run('doctor');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/FAULT +running +It is not running/)]);
  expect(stdout).toMatch(
    /warning +logs +law-enforcement-request logged \d+ errors? in the last hour/,
  );
});
