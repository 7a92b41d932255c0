import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { catchUp } from '#libs/api-client';
import { routes } from '#libs/contracts';
import { until } from '#libs/testing';
import { HOSTILE, inspect, openConsole } from '../testing/browser';
import { answerAuditFrom } from '../testing/past';
import { inRegion } from '../testing/region';

let platform;
beforeAll(async () => (platform = await openConsole()));
afterEach(() => platform.afterEach());
afterAll(() => platform.stop());

// Neither zone of the region, so that a time shown by the browser's own clock would be caught.
const signIn = (role, jurisdiction) =>
  platform.signIn(role, jurisdiction, { timezoneId: 'Asia/Tokyo' });
const open = (page, name) => page.getByRole('link', { name, exact: true }).first().click();
const press = (page, name) => page.getByRole('button', { name }).first().click();
const shows = (within, text) => within.getByText(text).filter({ visible: true }).first().waitFor();
const row = (page, text) => page.getByRole('row').filter({ hasText: text }).first();

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFileSync(await file.path(), 'utf8');
}

it('says so when there is nothing to show', async () => {
  const page = await signIn('auditor', 'staunton');
  for (const [tab, words] of Object.entries({
    Search: 'Nothing has happened yet',
    Compliance: 'Nothing happened in this period',
    'Response times': 'Nothing was timed',
    'False activations': 'No false activation',
  })) {
    await open(page, tab);
    await shows(page, words);
    await inspect(page, `audit-empty-${tab}`);
  }
});

describe('an incident in California with a unit from Virginia', () => {
  let id;
  beforeAll(async () => {
    const { api } = platform;
    const call = (route, input, of = id) => api.call(route, { id: of, input });
    const units = ['Engine 102', 'Engine 1412', 'Battalion 141'];
    const place = { ecc: 'north-comm', channel: 'NC 1-G', location: HOSTILE };
    ({ id } = await api.call(routes.openIncident, { input: { ...place, kind: 'ems', units } }));
    const alarm = async (input) =>
      (await api.call(routes.reportAlarm, { input: { channel: 'NC 1-G', ...input } })).activationId;
    await call(routes.recordReply, { heard: 'all-clear' }, await alarm({ radio: 314121 }));
    await call(
      routes.recordReply,
      { heard: 'all-clear' },
      await alarm({ radio: 319999, alias: HOSTILE }),
    );
    const activation = await alarm({ radio: 511021 });
    // The slider stops once in each second.
    await sleep(1100);
    await call(routes.recordReply, { heard: 'other', words: HOSTILE }, activation);
    await call(routes.establishCommand, { unit: 'Battalion 141', name: 'Main Street' });
    await api.call(routes.declareMayday, { input: { unit: 'Engine 1412', member: HOSTILE } });
    await call(routes.startPar, {});
    // Left to run, it would declare more Maydays on a slow machine.
    await call(routes.abandonPar, { by: 'Chief Hall', reason: 'A test' });
    const { items } = await api.call(routes.listTasks, { input: { jurisdiction: 'north-comm' } });
    await call(
      routes.declineTask,
      { reason: 'Radio is lost' },
      items.find((it) => it.action === 'keep-contact').id,
    );
    await until(async () => (await call(routes.getCompliance, {})).items.length === 7, 'audit');
    await until(async () => (await call(routes.getCompliance, {})).counts.declined === 1, 'audit');
  });

  it('is found, charted, wound back, judged, exported and printed', async () => {
    const page = await signIn('auditor', 'north-comm');
    await shows(page, `${HOSTILE}`);
    await inspect(page, 'audit-search');
    await page.getByLabel('Radio ID').fill('999');
    await press(page, 'Search');
    await shows(page, 'Nothing matches');
    await page.getByLabel('Radio ID').clear();
    await page.getByLabel('Unit').fill('engine 102');
    await page.getByLabel('Kind').selectOption('incident');
    await press(page, 'Search');
    await row(page, HOSTILE).getByRole('link').click();

    const chart = page.getByRole('img', {
      name: 'Signal 1: 3, Mayday: 1, PAR: 1, Law enforcement: 1',
    });
    await chart.locator('text', { hasText: /^Distress/ }).waitFor();
    expect(await row(page, 'Distress declared for Engine 102').innerText()).toMatch(
      /^\d\d:\d\d:\d\d P[SD]T\s+\d\d:\d\d:\d\d E[SD]T/,
    );
    await shows(page, `Mayday declared for ${HOSTILE} of Engine 1412`);
    await shows(page, `The feed calls it “${HOSTILE}”`);
    await chart.locator('text', { hasText: /^Engine 1412, <img/ }).waitFor();
    expect(await page.locator('main img').count()).toBe(0);
    await inspect(page, 'audit-incident');

    const slider = page.getByRole('slider', { name: 'As it stood then' });
    await slider.press('Home');
    await row(page, 'Distress declared').waitFor({ state: 'detached' });
    await shows(page, /Incident .* opened/);
    expect(await page.getByRole('status', { name: 'Open emergencies' }).innerText()).not.toContain(
      'distress',
    );
    await inspect(page, 'audit-as-it-stood');
    await slider.press('End');
    await shows(page.getByRole('status', { name: 'Open emergencies' }), 'Engine 102: distress');

    await open(page, 'Steps required');
    expect(await row(page, 'Radio is lost').innerText()).toContain('Declined');
    expect(await row(page, 'Hail the unit: Engine 102').innerText()).toMatch(/4\.a\.i[^]*Met/);
    await row(page, 'Radio is lost').scrollIntoViewIfNeeded();
    await inspect(page, 'audit-steps');

    await open(page, 'Exports');
    expect(await download(page, 'Timeline CSV')).toContain(
      'time_America/Los_Angeles,time_America/New_York',
    );
    expect(await download(page, 'ICS 214')).toContain('7. Activity log');
    expect(JSON.parse(await download(page, 'NERIS')).maydays).toMatchObject([
      { mayday: { mayday: true } },
    ]);
    expect(JSON.parse(await download(page, 'Evidence bundle')).manifest.subject.id).toBe(id);
    await shows(page, 'Exported: timeline (ics-214)');
    await inspect(page, 'audit-exports');

    await open(page, 'After-action report');
    await shows(page, 'Still open: distress');
    await inspect(page, 'audit-after-action');
    const folder = process.env.SCREENSHOTS;
    const pdf = await page.pdf({ path: folder && join(folder, 'after-action.pdf') });
    // A page that scrolls inside itself would print as one sheet, and lose the rest.
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g).length).toBeGreaterThan(1);

    await open(page, 'The log');
    await shows(page, 'Sound');
    expect(await download(page, 'Save the public key')).toMatch(/^\S+\+[0-9a-f]{8}\+\S+\n$/);
    await inspect(page, 'audit-log');
  });

  it('has the same findings for a neighbour, under row-level security', async () => {
    const input = { asOf: new Date().toISOString() };
    await catchUp(platform.api, 30_000);
    const { items } = await platform.api.call(routes.getCompliance, { id, input });
    const shared = items.filter(({ subject }) => subject.title.includes('Engine 102'));
    const augusta = await platform.as('auditor', 'augusta');
    const theirs = await augusta.call(routes.getCompliance, { id: shared[0].subject.id, input });
    expect(theirs.items).toEqual(shared);
    await expect(augusta.call(routes.getCompliance, { id })).rejects.toThrow('no such timeline');
  });

  it('has its false activation followed up, in the console and on the command line', async () => {
    const page = await signIn('supervisor', 'north-comm');
    await open(page, 'Audit');
    await open(page, 'False activations');
    await press(row(page, '314121'), 'Mark disabled');
    await page.getByLabel('Ordered by').fill('Chief Hall');
    await page.getByLabel('Reason').fill(HOSTILE);
    await press(page, 'Record it');
    await shows(row(page, '314121'), `Button disabled ${HOSTILE} by order of Chief Hall`);
    await inspect(page, 'audit-false-activations');

    const report = async (...words) => (await platform.run('report', ...words)).stdout;
    await report('follow-up', 'New holster', '--radio', '314121', '--jurisdiction', 'north-comm');
    expect(await report('false-activations')).toMatch(
      /314121 +Engine 1412 +1 of 1 +DISABLED by order of Chief Hall.*New holster/,
    );
    expect(await report('compliance', id)).toMatch(/Declined +Keep in contact.*Radio is lost/);
    expect(await report('response-times')).toMatch(/north-comm +To acknowledge +2 /);
    expect(await report('export', '511021', '--format', 'ics-214')).toContain('8. Prepared by');
  });
});

it('shows the night that the clocks go back, and the months around it', async () => {
  const { admin, platform: past, openIncident, wait, press: alarm } = await inRegion();
  for (const [month, seconds] of [
    ['08', 3],
    ['09', 8],
    ['10', 5],
  ]) {
    await past.advanceTo(`2026-${month}-10T12:00:00.000Z`);
    const id = await alarm(511021, 'County 2');
    await wait(seconds);
    await admin.call(routes.recordReply, { id, input: { heard: 'all-clear' } });
  }
  await past.advanceTo('2026-11-01T05:59:50.000Z');
  const id = await openIncident('north-comm', 'NC 1-G', ['Engine 102']);
  await alarm(511021, 'NC 1-G');
  await wait(25);

  const page = await signIn('auditor', 'augusta');
  await answerAuditFrom(page, admin);
  await page.goto(`/#/audit/timeline/${id}`);
  const cells = async (text) => (await row(page, text).innerText()).split('\t').slice(0, 3);
  expect(await cells('Emergency button')).toEqual(['22:59:50 PDT', '01:59:50 EDT', '+0:00']);
  expect(await cells('Distress declared')).toEqual(['23:00:10 PDT', '01:00:10 EST', '+0:20']);
  expect(await page.getByRole('row').nth(1).innerText()).toMatch(/2026-10-31\s+2026-11-01/);
  await page.getByLabel('Time zone').selectOption('America/New_York');
  await shows(page.getByRole('img'), '01:00:10 EST');
  await inspect(page, 'audit-clocks-go-back');

  await open(page, 'Response times');
  await page.getByLabel('Jurisdiction', { exact: true }).selectOption('augusta');
  await press(page, 'Show');
  const panel = page.getByRole('region', { name: 'To acknowledge', exact: true });
  await panel.getByRole('img', { name: 'by month' }).waitFor();
  expect(await row(panel, 'Augusta').innerText()).toBe('Augusta\t3\t5 s\t8 s\t8 s\t1');
  await inspect(page, 'audit-response-times');
});
