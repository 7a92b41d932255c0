import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import { parkedRoutes, routes } from '#libs/contracts';
import { range, until } from '#libs/testing';
import {
  button,
  inHand,
  isSilent,
  listenTo,
  queued,
  region,
  shows,
  sounds,
} from '../testing/boards';
import { HOSTILE, inspect, openConsole, TABLET } from '../testing/browser';
import { cableTo } from '../testing/cable';
import { sampleRegion } from '../testing/region';
import { asSuperuser, superuserOf } from '../testing/signal1';

const LONG = 'Heavy Rescue and Hazardous Materials Response Unit 4100 of the Northern District';

// Each test has a jurisdiction of its own, so that none sees another's emergencies.
let platform;
beforeAll(async () => {
  platform = await openConsole();
  const input = sampleRegion(({ units }) => {
    units[HOSTILE] = { home: 'arlington', crew: 2, radios: [715000] };
    units[LONG] = { home: 'arlington', crew: 6, radios: [715001] };
    for (const n of range(40))
      units[`Medic ${200 + n}`] = { home: 'arlington', crew: 2, radios: [716000 + n] };
  });
  await platform.api.call(routes.loadRegion, { input });
});
afterEach(() => platform.afterEach());
afterAll(() => platform.stop());

const call = (route, input, id?) => platform.api.call(route, { id, input });
const press = async (radio, channel?) =>
  (await call(routes.reportAlarm, { radio, channel })).activationId;
const resolve = (id) => call(routes.resolveActivation, { by: 'Chief', reason: 'Seen safe' }, id);

async function hearing(role, ecc, options = {}) {
  const context = await platform.newBrowser(options);
  await listenTo(context);
  return platform.signIn(role, ecc, { context });
}

it('announces a connection that dies without a word, and misses nothing of the gap', async () => {
  const cable = await cableTo(platform.url);
  try {
    const page = await hearing('dispatcher', 'prince-georges', { url: cable.url });
    await shows(page, 'No open emergencies');
    cable.cut();
    await shows(region(page, 'Alarm'), 'NOT CONNECTED Follow the written procedure.');
    await sounds(page);
    expect(await page.getByText('No open emergencies').count()).toBe(0);
    await inspect(page, 'board-lost');

    await resolve(await press(780021));
    await press(780011);
    cable.mend();
    await shows(region(page, 'Alarm'), /: Engine 1$/);
    await shows(region(page, 'Just closed'), 'Engine 2: resolved');
    await page.getByText('NOT CONNECTED').waitFor({ state: 'detached' });
  } finally {
    await cable.stop();
  }
});

it('sounds when it can no longer draw its alarms', async () => {
  const page = await hearing('dispatcher', 'staunton');
  await shows(page, 'No open emergencies');
  await page.route(/\/activations\?/, (route) =>
    route.fulfill({ json: { items: [null], next: null } }),
  );
  await page.reload();
  await page.getByText('Alarms cannot be shown').click();
  await sounds(page);
});

it('works in more tabs than a browser has connections, and one acknowledgement silences them all', async () => {
  const first = await hearing('dispatcher', 'augusta');
  const context = first.context();
  const tabs = [first];
  while (tabs.length < 4) tabs.push(await platform.signIn('dispatcher', 'augusta', { context }));
  const desk = await platform.signIn('law-enforcement', 'augusta', { context });
  await call(routes.reportDistressCall, { unit: 'Engine 102', channel: 'County 1' });
  for (const tab of tabs) await shows(region(tab, 'Alarm'), 'DISTRESS: Engine 102');

  // The tab that held the streams goes, and another takes them up.
  await tabs.shift().close();
  await button(region(desk, 'Alarm'), 'Acknowledge').click();
  await tabs[2].keyboard.press('a');
  for (const tab of tabs) {
    await shows(tab, 'Nothing to acknowledge');
    await shows(region(tab, 'Law enforcement').getByRole('heading'), /^Acknowledged/);
  }
});

it("shows that sound is blocked or muted, and counts by the platform's clock", async () => {
  const context = await platform.newBrowser();
  await listenTo(context);
  const who = { name: 'Desk 1', role: 'dispatcher', jurisdiction: 'fairfax' };
  const session = JSON.stringify({
    who,
    token: await platform.tokenOf(who.role, who.jurisdiction),
  });
  await context.addInitScript(`if (location.port) {
    sessionStorage.setItem('signal-one:session', ${JSON.stringify(session)});
    const now = Date.now;
    Date.now = () => now() - 600000;
    Object.defineProperty(performance, 'timeOrigin', { value: performance.timeOrigin - 600000 });
    // As a browser leaves it on a page that nobody has touched.
    const Context = AudioContext;
    window.AudioContext = class extends Context { constructor() { super(); this.suspend(); } };
  }`);
  const page = await context.newPage();
  await page.goto('/');
  await press(741234);
  await button(page, 'SOUND IS BLOCKED').waitFor();
  expect(await inHand(page, 'Engine 410').getByRole('timer').innerText()).toMatch(/^0:\d\d$/);
  await inspect(page, 'board-blocked');

  await button(page, 'SOUND IS BLOCKED').click();
  await sounds(page);
  await button(page, 'Mute for 2 minutes').click();
  await button(page, 'SOUND IS MUTED').waitFor();
  expect(await isSilent(page)).toBe(true);
});

it("sounds an empty room's alarm at its backup, which can take it over", async () => {
  const page = await hearing('dispatcher', 'north-comm');
  await call(routes.nameBackup, { ecc: 'escondido', backup: 'north-comm' });
  await shows(
    region(page, 'Neighbours and hand-offs'),
    'Escondido Fire has no dispatcher: we stand in',
  );
  await button(region(page, 'Alarm'), 'Acknowledge').click();
  await shows(page, 'Nothing to acknowledge');

  const id = await press(323121, 'ES 2-A');
  await shows(region(page, 'Alarm'), /: Engine 1312$/);
  await sounds(page);
  await inspect(page, 'board-backup');
  await button(page, 'Take over').click();
  await until(async () => (await call(routes.getActivation, {}, id)).ecc === 'north-comm');

  await platform.signIn('dispatcher', 'escondido');
  await page.getByText('has no dispatcher').waitFor({ state: 'detached' });
});

it('shows forty open, names as text, and never moves another under the finger', async () => {
  const units = [HOSTILE, LONG, ...range(14).map((n) => `Medic ${200 + n}`), 'Battalion 111'];
  const location = `${HOSTILE} 3000 Wilson Boulevard, the loading dock behind the north tower`;
  const { id } = await call(routes.openIncident, {
    ecc: 'arlington',
    kind: 'fire',
    channel: '1-Charlie',
    location,
    units,
  });
  await call(routes.establishCommand, { unit: 'Battalion 111', name: 'Wilson Command' }, id);
  for (const [n, unit] of units.entries())
    await call(
      routes.assignUnit,
      { unit, division: `Division ${'ABCD'[n % 4]}`, hazard: n % 4 },
      id,
    );
  await call(routes.startPar, {}, id);
  await call(routes.declareMayday, {
    unit: HOSTILE,
    member: HOSTILE,
    report: { location: HOSTILE, air: 'Half' },
  });
  await call(routes.reportDistressCall, { unit: HOSTILE, location });
  await press(715001, '1-Charlie');
  for (const n of range(12))
    await call(routes.reportDistressCall, {
      unit: `Medic ${214 + n}`,
      location: `${n + 1} Elm Street`,
    });
  const { maydayId } = await call(routes.declareMayday, { unit: 'Medic 238', member: 'Medic Old' });
  const ids = [];
  for (const n of range(24)) ids.push(await press(717000 + n, '1-Bravo'));

  const page = await platform.signIn('dispatcher', 'arlington');
  await until(async () => (await queued(page)).length >= 40);
  expect((await queued(page))[0]).toBe(`${HOSTILE}, ${HOSTILE}`);
  await inspect(page, 'board-crowded');

  await button(page, /Radio 717000/).click();
  await inHand(page, 'Radio 717000').waitFor();
  const before = await queued(page);
  await call(routes.declareMayday, {
    unit: 'Medic 239',
    member: 'Medic Young',
    channel: '1-Alpha',
  });
  await call(routes.clearMayday, { found: 'Medic Old' }, maydayId);
  await shows(button(page, /Medic Old/), 'Gone');
  await until(async () => (await queued(page)).includes('Medic Young, Medic 239'));
  expect((await queued(page)).slice(0, before.length)).toEqual(before);

  // Let go, the list reorders, and the keys still act on the one that was chosen.
  await page.mouse.move(900, 5);
  await until(async () => !(await queued(page)).includes('Medic Old, Medic 238'));
  expect((await queued(page)).indexOf('Medic Young, Medic 239')).toBeLessThan(
    before.indexOf('Medic 214'),
  );
  await page.keyboard.type('rSeen safe\n');
  await until(async () => (await call(routes.getActivation, {}, ids[0])).outcome === 'resolved');
  await page.close();

  for (const [role, view] of [
    ['commander', 'command'],
    ['law-enforcement', 'law'],
  ]) {
    const other = await platform.signIn(role, 'arlington', { viewport: TABLET });
    await shows(other.getByRole('main'), HOSTILE);
    if (role === 'commander') await inHand(other, `Alarm: ${HOSTILE}`).waitFor();
    await inspect(other, `${view}-crowded`);
    expect(await other.locator('img[src=x]').count()).toBe(0);
    await other.close();
  }
});

it('refuses a tap on a button that has only just moved there, and says so', async () => {
  const page = await platform.signIn('law-enforcement', 'san-luis');
  await call(routes.reportDistressCall, { unit: 'Engine 3461', channel: 'Command 3' });
  const first = button(page.getByRole('listitem', { name: 'Engine 3461' }), 'En route');
  await first.hover();
  const { x, y } = await first.boundingBox();
  // The tap lands in the instant that the next request takes the first one's place.
  await page.evaluate(`new MutationObserver((_, watching) => {
    if (document.querySelectorAll('.request').length < 2) return;
    watching.disconnect();
    document.elementFromPoint(${x + 9}, ${y + 9}).click();
  }).observe(document.body, { childList: true, subtree: true })`);
  await call(routes.reportDistressCall, { unit: 'Engine 3462', channel: 'Command 3' });
  await shows(page, 'That had just moved, so nothing was recorded');
  expect((await call(routes.listLawRequests, { unit: 'Engine 3462' })).items).toMatchObject([
    { status: 'requested' },
  ]);
});

it('tells each desk what to do about a parked event, which an administrator sees and retries', async () => {
  const requests = 'law_enforcement_request.requests_v1';
  const [board, admin] = await Promise.all([
    hearing('dispatcher', 'alexandria'),
    platform.signIn('administrator', '*'),
  ]);
  await admin.getByRole('link', { name: 'Parked events' }).click();
  await shows(admin, 'No event is parked');
  await shows(board, 'Connected. Nothing to acknowledge.');

  await asSuperuser(
    platform.data,
    `ALTER TABLE ${requests} ADD CONSTRAINT choke CHECK (false) NOT VALID`,
  );
  // A unit of its own: one that an earlier test left ringing may be in distress already.
  const { activationId } = await call(routes.reportDistressCall, {
    ecc: 'fairfax',
    unit: 'Engine 499',
  });
  await shows(button(board, /^DEGRADED/), 'Telephone law enforcement for every distress');
  await inspect(board, 'board-degraded-grave');
  await shows(admin.getByRole('row', { name: /^distress.declared/ }), 'violates check constraint');
  await inspect(admin, 'admin-parked');
  await button(admin, 'Retry now').click();
  await shows(admin, /law-enforcement-request still has \d+ events? parked/);

  await asSuperuser(platform.data, `ALTER TABLE ${requests} DROP CONSTRAINT choke`);
  expect(await call(parkedRoutes['law-enforcement-request'].retry)).toMatchObject({ parked: 0 });
  expect((await call(routes.listLawRequests, { activation: activationId })).items).toHaveLength(1);
  await shows(admin, 'No event is parked');
});

/** Stops Postgres. One session of ours keeps it from ending, and so from being started again. */
async function whilePostgresIsDown(job) {
  const last = new Client(superuserOf(platform.data));
  await last.connect();
  const pidFile = join(platform.data, 'postgres', 'data', 'postmaster.pid');
  try {
    process.kill(parseInt(readFileSync(pidFile, 'utf8')), 'SIGTERM');
    await until(() => readFileSync(pidFile, 'utf8').includes('stopping'));
    await last.query(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`);
    await job();
  } finally {
    await last.end();
  }
}

it('sends every desk to paper while Postgres is down, says what was not recorded, and recovers', async () => {
  const [board, desk] = await Promise.all([
    hearing('dispatcher', 'staunton'),
    platform.signIn('law-enforcement', 'staunton'),
  ]);
  const id = await press(520211);
  await inHand(board, 'Engine 21').waitFor();
  await board.keyboard.press('a');
  await until(async () => (await call(routes.getActivation, {}, id)).takenUpBy);

  await whilePostgresIsDown(async () => {
    for (const page of [board, desk])
      await shows(region(page, 'Alarm'), 'GO TO PAPER Follow the written procedure.');
    await board.keyboard.press('5');
    await sounds(board);
    await shows(board, /^NOT RECORDED: .* The database is down/);
    await inspect(board, 'board-paper');
  });

  for (const page of [board, desk])
    await page.getByText(/GO TO PAPER|NOT CONNECTED/).waitFor({ state: 'detached' });
  await board.keyboard.press('5');
  await shows(region(desk, 'Alarm'), 'OFFICERS NEEDED: Engine 21');
  await shows(board, 'NOT RECORDED');
});
