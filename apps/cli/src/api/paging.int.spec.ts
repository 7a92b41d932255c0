import { Webhook } from 'standardwebhooks';
import { until } from '#libs/testing';
import { sendingRegion } from '../testing/sending';

let region;
beforeEach(async () => (region = await sendingRegion()));
afterEach(() => region.stop());

const PAGER = 'mailto:5550100@pager.example';

/** A button's distress off any incident, for which this jurisdiction's pack issues a lookout. */
async function lookout(location = '1 High Street') {
  await region.call('reportPosition', { unit: 'Engine 101', location });
  const { activationId } = await region.call('reportAlarm', { radio: 711011 });
  await region.call('escalateActivation', {}, activationId);
}

it("pages a lookout by mail and by webhook, and users' words stay in the body", async () => {
  const { first, relay, addContact, reach } = region;
  await addContact(PAGER, ['lookout']);
  const { secret } = await addContact(first.url, ['lookout']);
  await addContact('mailto:stranger@pager.example', ['lookout'], 'augusta');
  await addContact('mailto:other-role@pager.example', ['duty-officer']);
  region.startSender();
  await lookout('Elm St\r\nBcc: x@pager.example\r\n.\r\nRCPT TO:<y@pager.example>');
  expect(await reach('delivered', 2)).toHaveLength((await region.list('listDeliveries')).length);

  expect(relay.mails).toMatchObject([
    {
      to: ['5550100@pager.example'],
      body: expect.stringMatching(/^Lookout for Engine 101[^]*RCPT TO/),
    },
  ]);
  expect(relay.mails[0].head).toContain('Subject: Signal One lookout');
  expect(relay.mails[0].head).not.toMatch(/Bcc|Elm/);
  expect(new Webhook(secret).verify(first.calls[0].body, first.calls[0].headers)).toMatchObject({
    type: 'page.lookout',
    data: { ecc: 'arlington', text: expect.stringContaining('Lookout for Engine 101') },
  });
});

it("pages an officer for a pack's notify task", async () => {
  await region.addContact(PAGER, ['duty-officer'], 'augusta');
  region.startSender();
  await region.call('reportAlarm', { radio: 519047, channel: 'County 1' });
  await region.wait(120);
  await region.reach('delivered');
  expect(region.relay.mails[0].body).toContain('reference Signal 1 activation from Volunteer 47');
});

it('pages a repeating task three times, however long it repeats', async () => {
  const { call, list, wait } = region;
  await region.addContact(PAGER, ['supervisor'], 'prince-georges');
  // The supervisor is told every ten seconds for as long as the Mayday has not been started.
  region.platform.delay('activation-intake', 'incident-command');
  region.startSender();
  const { id } = await call('openIncident', {
    ecc: 'prince-georges',
    channel: 'PG Fire 1',
    units: ['Engine 1'],
    kind: 'fire',
    location: 'Elm St',
  });
  await call('establishCommand', { unit: 'Battalion 1', name: 'Elm Command' }, id);
  await call('reportAlarm', { radio: 780011, channel: 'PG Fire 1' });
  for (let minute = 0; minute < 10; minute += 1) {
    await wait(60);
    await until(
      async () => (await call('listDeliveries', { status: 'queued' })).items.length === 0,
    );
  }
  const tasks = (await list('listTasks')).filter(({ to }) => to === 'supervisor');
  expect(Math.max(...tasks.map(({ times }) => times))).toBeGreaterThan(50);
  const counts = [...Map.groupBy(region.relay.mails, ({ body }) => body).values()].map(
    (it) => it.length,
  );
  expect(Math.max(...counts)).toBe(3);
});

it.each([
  [451, 'retrying'],
  [550, 'abandoned'],
])("puts a page that the relay answers with %i on a dispatcher's list", async (code, status) => {
  await region.addContact(PAGER, ['lookout']);
  region.relay.refusal = code;
  region.startSender();
  await lookout();
  expect(await region.reach(status)).toMatchObject([
    { failure: `the mail relay answered ${code}` },
  ]);
  expect(await region.phoneTasks()).toMatchObject([
    {
      desks: [{ jurisdiction: 'arlington', role: 'dispatcher' }],
      say: expect.stringMatching(/^The page to Chief Reyes could not be delivered: Lookout for/),
    },
  ]);
});

it('gives no password to a relay that has no TLS', async () => {
  await region.addContact(PAGER, ['lookout']);
  region.startSender({ SIGNAL1_SMTP_URL: `smtp://ecc:made-up@127.0.0.1:${region.relay.port}` });
  await lookout();
  await region.failedWith('mail relay');
  expect([region.relay.logins, region.relay.mails]).toEqual([[], []]);
});
