import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HttpApi } from '#libs/api-client';
import { routes } from '#libs/contracts';
import { definitionOf } from '#libs/policy';
import { HOSTILE, inspect, openConsole } from '../testing/browser';
import { packFrom } from '../testing/packs';
import { startReceiver } from '../testing/receivers';
import { sampleRegion } from '../testing/region';
import { jsonLines } from '../testing/signal1';

let platform;
let receiver;
let region;
beforeAll(async () => {
  receiver = await startReceiver();
  platform = await openConsole(['--allow-endpoint', receiver.url]);
  region = await platform.as('administrator', '*', 'Region');
});
afterEach(() => platform.afterEach());
afterAll(() => Promise.all([platform.stop(), receiver.stop()]));

const click = (within, name) => within.getByRole('button', { name, exact: true }).click();
const open = (page, name) => page.getByRole('link', { name, exact: true }).first().click();
const row = (page, ...texts) =>
  texts.reduce((rows, hasText) => rows.filter({ hasText }), page.getByRole('row'));

async function administer(jurisdiction, tab) {
  const page = await platform.signIn('administrator', jurisdiction);
  await open(page, 'Administration');
  await open(page, tab);
  return page;
}

async function fill(page, fields) {
  for (const [label, value] of Object.entries(fields))
    await page.getByRole('dialog').getByLabel(label).fill(value);
}

it("searches and edits a jurisdiction's own directory, with a hostile name as text", async () => {
  const page = await administer('augusta', 'Directory');
  await row(page, 'Engine 102').waitFor();
  expect(await row(page, 'Engine 21').count()).toBe(0);
  await inspect(page, 'admin-directory');

  await click(page, 'Add a unit');
  await fill(page, { Name: HOSTILE, 'Radio IDs': '515001, 520999', Crew: '3' });
  await click(page, 'Save');
  await page.getByRole('alert').getByText('"520999" is in the range of staunton').waitFor();
  await inspect(page, 'admin-unit-refused');
  await fill(page, { 'Radio IDs': '515001 515002' });
  await click(page, 'Save');
  await row(page, HOSTILE).waitFor();
  await page.getByRole('searchbox').fill('0515002');
  await row(page, 'Engine 102').waitFor({ state: 'detached' });
  expect(await page.getByRole('rowheader').allTextContents()).toEqual([HOSTILE]);
  expect((await region.call(routes.resolveRadio, { id: '515002' })).unit.name).toBe(HOSTILE);

  await click(page, `Remove ${HOSTILE}`);
  await click(page, 'Remove the unit');
  await page.getByText('No unit, channel or imported entry matches').waitFor();
  await page.getByRole('searchbox').fill('');
  await row(page, 'Engine 102').waitFor();
  expect(await row(page, HOSTILE).count()).toBe(0);
  await click(page, 'Edit County 2');
  await fill(page, { Talkgroup: '1202' });
  await page.getByRole('dialog').getByLabel('Staunton').check();
  await click(page, 'Save');
  await row(page, 'County 2', '1202', 'Staunton').waitFor();
  await click(page, 'Edit Augusta');
  await fill(page, { 'Hot microphone': '5' });
  await click(page, 'Save');
  await row(page, 'America/New_York', '5 s').waitFor();
});

it('imports a list only as it was previewed', async () => {
  const page = await administer('staunton', 'Import');
  await page.getByText('No list has been imported').waitFor();
  await inspect(page, 'admin-import-empty');
  const rows = Array.from({ length: 300 }, (_, n) => `${521_000 + n};Café portable ${n}`);
  const text = ['Radio ID;Alias', `520900;${HOSTILE}`, '511021;Not ours', ...rows].join('\r\n');
  const file = { name: 'radios.csv', mimeType: 'text/csv', buffer: Buffer.from(text, 'latin1') };
  await page.getByLabel('File', { exact: true }).setInputFiles(file);
  await click(page, 'Preview');
  await row(page, '511021', 'of augusta').waitFor();
  const apply = page.getByRole('button', { name: 'Import these changes' });
  expect(await apply.count()).toBe(0);
  await inspect(page, 'admin-import-crowded');

  await page.getByLabel('Where rows conflict').selectOption('skip');
  await row(page, HOSTILE).waitFor({ state: 'detached' });
  await click(page, 'Preview');
  await row(page, HOSTILE, 'Added').waitFor();
  expect((await region.call(routes.listLists)).items).toEqual([]);
  await apply.click();
  await row(page, 'Radios of Staunton', '301').waitFor();
  expect((await region.call(routes.resolveRadio, { id: '521007' })).alias).toBe('Café portable 7');
});

it("shows a feed's key and a CAD's once, and revokes them", async () => {
  const page = await administer('fairfax', 'Feeds and keys');
  await page.getByText('No CAD has a key').waitFor();
  await inspect(page, 'admin-keys-empty');
  const issue = async (what, fields, submit) => {
    await click(page, what);
    await fill(page, fields);
    await click(page, submit);
    const token = await page.getByRole('textbox', { name: 'The key of' }).inputValue();
    await click(page, 'Close');
    expect(await page.content()).not.toContain(token);
    return new HttpApi({ url: platform.url, token });
  };
  const feed = await issue('Add a feed', { ID: 'tower', Name: HOSTILE }, 'Add it and show its key');
  await feed.call(routes.reportHeartbeat);
  await row(page, HOSTILE, 'Live').waitFor();
  await click(page, `Revoke ${HOSTILE}`);
  await click(page, 'Revoke the feed');
  await row(page, HOSTILE, 'Revoked').waitFor();
  await expect(feed.call(routes.reportHeartbeat)).rejects.toMatchObject({
    details: { status: 401 },
  });

  await issue('Add a CAD key', { Name: 'County CAD' }, 'Add it and show it');
  await click(page, 'Revoke County CAD');
  await click(page, 'Revoke the key');
  await row(page, 'County CAD', 'Revoked').waitFor();
});

it('adds a contact, and says whether a test reaches it', async () => {
  const page = await administer('fairfax', 'Contacts');
  await page.getByText('nobody is paged').waitFor();
  await inspect(page, 'admin-contacts-empty');
  await click(page, 'Add a contact');
  await fill(page, {
    Name: 'Duty chief',
    address: receiver.url,
    'Paged as': 'duty-officer, lookout',
  });
  await click(page, 'Save');
  expect(await page.getByRole('textbox', { name: 'signing secret' }).inputValue()).toMatch(
    /^whsec_/,
  );
  await inspect(page, 'admin-secret');
  await click(page, 'Close');
  await click(page, 'Test Duty chief');
  await row(page, 'duty-officer, lookout', 'Test delivered').waitFor();
  expect(receiver.types()).toEqual(['endpoint.test']);
  receiver.answer = () => [500];
  await click(page, 'Test Duty chief');
  await row(page, 'Test failed', '500').waitFor();
});

const box = (page, title) =>
  page
    .getByRole('listitem')
    .filter({ has: page.locator('strong').getByText(title, { exact: true }) });

/** Pairs of boxes of the chart on show that lie on one another. */
const overlaps = (page) =>
  page.locator('.admin-canvas li').evaluateAll((boxes) => {
    const all = boxes.map((it) => it.getBoundingClientRect());
    const meet = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return all.flatMap((a, index) => all.slice(index + 1).filter((b) => meet(a, b))).length;
  });

it('draws a pack with its defaults, deviations and findings in words, and records an approval', async () => {
  const page = await administer('augusta', 'Packs');
  await row(page, 'No approver recorded', 'Passes, with 2 warnings').waitFor();
  await inspect(page, 'admin-packs');
  await open(page, 'augusta-county');
  await open(page, 'Personal or station radio');
  expect(await box(page, 'Silence').textContent()).toMatch(/Warning.*never sends help by itself/);
  expect(await box(page, 'Hail').textContent()).toMatch(/§ 6\.a\.i◇ default · its timing/);
  expect(await overlaps(page)).toBe(0);
  await inspect(page, 'admin-pack');

  await click(page, 'Approve and publish');
  await fill(page, { 'Approved by': 'Chief Amadi' });
  await click(page, 'Record it and put it in force');
  await open(page, 'Packs');
  await row(page, 'Chief Amadi', 'Passes').waitFor();

  await open(page, 'prince-georges-county');
  await open(page, 'Mayday');
  expect(await box(page, 'Trapped member').textContent()).toContain('◆ deviation');
  expect(await overlaps(page)).toBe(0);
  await inspect(page, 'admin-pack-mayday');
});

it('publishes and replays from the command line', async () => {
  const pack = (...args) => platform.run('pack', ...args);
  const { activationId } = await region.call(routes.reportAlarm, { input: { radio: 314121 } });
  await region.call(routes.getTimeline, { id: activationId });
  const replayed = await pack('replay', '314121', 'san-luis-obispo-county');
  expect(replayed.stdout).toMatch(/^20 s later +10 s +30 s +law\.requested: Engine 1412$/m);

  const file = join(platform.data, 'ours.yaml');
  const publish = (body) => {
    writeFileSync(file, `format: 1\npack: ours\n${body}`);
    return pack('publish', file, '--approved-by', 'Chief Lund', '--jurisdiction', 'escondido');
  };
  expect(
    await publish('activation: { replies: { all-clear: { words: Signal One } } }'),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/ours\.yaml:3:\d+: .* cannot be told from/),
  });
  expect((await publish('reminder: { every: 30 }')).status).toBe(0);
  expect(
    jsonLines((await pack('history', '--jurisdiction', 'escondido', '--json')).stdout),
  ).toMatchObject([
    { number: 2, pack: { name: 'ours' }, approvedBy: 'Chief Lund' },
    { number: 1, pack: { name: 'north-comm' } },
  ]);
});

it("keeps a crowded region's pages within a tablet's width", async () => {
  const long = 'Northwestern Volunteer Fire and Rescue Company Heavy Rescue Squad';
  const failing = packFrom('augusta-county', ({ activation }) => {
    activation.procedures['personal-radio'].silence.tasks = [];
  });
  const input = sampleRegion(({ units, jurisdictions }, packs) => {
    packs.own = definitionOf({ ...failing, title: HOSTILE });
    jurisdictions.staunton.pack = 'own';
    for (let n = 0; n < 60; n += 1) {
      const radios = Array.from({ length: 1 + (n % 9) }, (_, each) => 745_000 + n * 10 + each);
      units[`${n % 3 ? 'Ambulance' : `A ${long}`} ${n}`] = { home: 'fairfax', crew: 2, radios };
    }
  });
  await region.call(routes.loadRegion, { input });
  for (const ecc of Object.keys(input.region.jurisdictions)) {
    const to = { jurisdiction: ecc, name: long, url: `${receiver.url}/${'signal-one'.repeat(6)}` };
    await region.call(routes.addFeed, { input: { id: `${ecc}-tower`, name: long, ecc } });
    await region.call(routes.addAgencyEndpoint, { input: { ...to, format: 'eido' } });
    await region.call(routes.addContact, { input: { ...to, roles: ['duty-officer', 'lookout'] } });
  }
  const page = await administer('*', 'Directory');
  const tabs = {
    Directory: 'first 50',
    'Feeds and keys': long,
    Contacts: long,
    'Backup ECC': 'San Luis',
    Packs: 'Fails: 1 error',
  };
  for (const [tab, text] of Object.entries(tabs)) {
    await open(page, tab);
    await page.locator('section').getByText(text).filter({ visible: true }).first().waitFor();
    for (const width of [1024, 768]) {
      await page.setViewportSize({ width, height: 900 });
      const spill = await page.getByRole('main').evaluate((it) => it.scrollWidth - it.clientWidth);
      expect([tab, width, spill]).toEqual([tab, width, 0]);
    }
    await inspect(page, `admin-crowded-${tab}`);
  }
  await row(page, 'Fails').getByRole('link').click();
  await page.getByRole('heading', { name: HOSTILE }).waitFor();
});
