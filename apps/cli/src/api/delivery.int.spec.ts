import { Webhook } from 'standardwebhooks';
import { routes } from '#libs/contracts';
import { trackingIdOf } from '#libs/eido';
import { range, until } from '#libs/testing';
import { sampleRegion } from '../testing/region';
import { sendingRegion } from '../testing/sending';

let region;
beforeEach(async () => (region = await sendingRegion()));
afterEach(() => region.stop());

const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);
async function timeline(id) {
  await region.platform.settle();
  return (await region.call('getTimeline', {}, id)).items;
}

it('sends each endpoint its own format, signed with its own secret', async () => {
  const { first, second, addAgency, distress, reach, call, startSender } = region;
  const json = await addAgency(first.url);
  const eido = await addAgency(`${second.url}/in/cad`, { format: 'eido' });
  await addAgency(`${first.url}/elsewhere`, { jurisdiction: 'fairfax' });
  startSender();
  const id = await distress('Engine 101', '1 Rue Élan');
  await call('cancelLawRequest', { reason: 'Crew is out' }, id);
  await reach('delivered', 4);

  expect(first.calls.map((each) => verify(json.secret, each))).toMatchObject([
    {
      type: 'law.requested',
      data: { requestId: id, location: { text: '1 Rue Élan' }, needsAcknowledgement: true },
    },
    {
      type: 'law.cancelled',
      data: { requestId: id, reason: 'Crew is out', needsAcknowledgement: false },
    },
  ]);
  expect(second.calls.map((each) => verify(eido.secret, each))).toMatchObject(
    ['Active', 'Cancelled'].map((status) => ({
      $id: trackingIdOf(id),
      incidentComponent: {
        incidentTypeCommonRegistryText: 'MAYDAY',
        incidentStatusCommonRegistryText: [status],
      },
    })),
  );
  expect(() => verify(eido.secret, first.calls[0])).toThrow();
  expect(await region.phoneTasks()).toEqual([]);
});

it("keeps the overdue clock running after delivery, until the agency's system answers", async () => {
  const { first, addAgency, distress, reach, call, wait, as, phoneTasks } = region;
  await addAgency(first.url);
  region.startSender();
  const id = await distress();
  await reach('delivered');
  await wait(30);
  expect(await call('getLawRequest', {}, id)).toMatchObject({
    status: 'requested',
    overdue: true,
    deliveries: [{ id: first.calls[0].id, status: 'delivered', attempts: 1 }],
  });
  expect(await phoneTasks()).toHaveLength(1);
  const input = { status: 'acknowledged' };
  await as('law-enforcement', 'arlington').call(routes.reportLawProgress, { id, input });
  expect(await phoneTasks()).toEqual([]);
});

it('raises the phone task at the first failure, and logs no retry', async () => {
  const { first, addAgency, distress, failedWith, wait, phoneTasks, reach } = region;
  await addAgency(first.url);
  first.answer = () => [first.calls.length < 4 ? 500 + first.calls.length : 200];
  region.startSender();
  const id = await distress();
  await failedWith('501');
  expect(await phoneTasks()).toMatchObject([
    {
      to: 'law-enforcement',
      desks: [{ jurisdiction: 'arlington', role: 'dispatcher' }],
      say: 'Our request for Engine 101 at 1 High Street could not be delivered to Police CAD',
    },
  ]);
  await wait(1);
  await failedWith('502');
  await wait(2);
  await failedWith('503');
  await wait(4);
  await reach('delivered');

  expect(new Set(first.calls.map((each) => each.id + each.body)).size).toBe(1);
  expect((await timeline(id)).filter(({ type }) => type.startsWith('delivery'))).toMatchObject([
    { type: 'delivery.failed', lane: 'law', attempts: 1, reason: 'it answered 501' },
    { type: 'delivery.succeeded', lane: 'law', attempts: 4 },
  ]);
  expect(await phoneTasks()).toHaveLength(1);
  await region.call('reportLawProgress', { status: 'acknowledged' }, id);
  expect(await phoneTasks()).toEqual([]);
});

it('holds updates and a cancellation behind a failing request, and has the cancellation phoned', async () => {
  const { first, addAgency, distress, call, reach, wait, phoneTasks } = region;
  await addAgency(first.url);
  first.answer = () => [503];
  region.startSender();
  const id = await distress();
  await reach('retrying');
  await call('amendLawRequest', { officers: 4 }, id);
  await call('cancelLawRequest', { reason: 'Safe' }, id);
  expect(await phoneTasks()).toMatchObject([{ say: expect.stringMatching(/^The cancellation/) }]);

  // Another emergency is not in that line.
  first.answer = () => [200];
  await distress('Engine 105');
  await reach('delivered');
  await wait(1);
  await reach('delivered', 4);
  expect(first.calls.map(({ json }) => [json.type, json.data.unit.name])).toEqual([
    ['law.requested', 'Engine 101'],
    ['law.requested', 'Engine 105'],
    ['law.requested', 'Engine 101'],
    ['law.updated', 'Engine 101'],
    ['law.cancelled', 'Engine 101'],
  ]);
});

it('sends each message once and in order from three senders, past an endpoint that hangs', async () => {
  const { first, second, addAgency, distress, call, reach } = region;
  second.answer = () => undefined;
  await addAgency(`${second.url}/in`);
  await addAgency(first.url);
  range(3).forEach(() => region.startSender());
  const id = await distress();
  for (const n of range(10)) await call('amendLawRequest', { officers: n + 10 }, id);
  await reach('delivered', 11);
  expect(first.calls.slice(1).map(({ json }) => json.data.officers)).toEqual(
    range(10).map((n) => n + 10),
  );
  expect(second.calls).toHaveLength(1);
  expect(await region.list('listDeliveries', { status: 'retrying' })).toEqual([]);
});

it("takes over a stuck sender's message when its claim runs out, and a stopped one's at once", async () => {
  const { first, addAgency, distress, reach, wait, startSender } = region;
  await addAgency(first.url);
  first.answer = () => (first.calls.length < 3 ? undefined : [200]);
  startSender();
  await distress();
  await until(() => first.calls.length === 1);
  startSender();
  await wait(15);
  await until(() => first.calls.length === 2);
  await region.stopSenders();
  startSender();
  const [{ id }] = await reach('delivered');
  expect(first.calls.map((each) => each.id)).toEqual([id, id, id]);
  expect(await region.phoneTasks()).toEqual([]);
});

it('asks the new jurisdiction when help is needed there, and keeps the old one told', async () => {
  const { first, second, addAgency, distress, call, reach, wait } = region;
  await addAgency(first.url);
  await addAgency(`${second.url}/in`, { jurisdiction: 'fairfax' });
  region.startSender();
  const id = await distress();
  await wait(1);
  await call('openIncident', {
    ecc: 'fairfax',
    channel: '4-Alpha',
    units: ['Engine 101'],
    kind: 'ems',
    location: '9 Far Road',
  });
  await call('reportLawProgress', { status: 'secured' }, id);
  await reach('delivered', (await region.list('listDeliveries')).length);
  expect(first.calls.find(({ json }) => json.type === 'law.renewed').json.data).toMatchObject({
    jurisdiction: 'fairfax',
    needsAcknowledgement: false,
  });
  expect(second.calls[0].json).toMatchObject({
    type: 'law.requested',
    data: { requestId: id, location: { text: '9 Far Road' }, needsAcknowledgement: true },
  });
  expect(second.types()).not.toContain('law.renewed');
  expect([first.types().at(-1), second.types().at(-1)]).toEqual(['law.secured', 'law.secured']);
});

it('tells the agency which request a merged one became', async () => {
  const { first, addAgency, distress, call, reach } = region;
  await addAgency(first.url);
  region.startSender();
  const into = await distress();
  const { activationId } = await call('reportAlarm', { radio: 719999, channel: '1-Bravo' });
  await call('escalateActivation', {}, activationId);
  await call('identifyActivation', { unit: 'Engine 101' }, activationId);
  await reach('delivered', (await region.list('listDeliveries')).length);
  expect(first.calls.find(({ json }) => json.type === 'law.merged').json.data).toMatchObject({
    into,
    radio: '719999',
  });
});

it('does not follow a redirect', async () => {
  const { first, second, addAgency, distress, failedWith } = region;
  await addAgency(first.url);
  first.answer = () => [307, { location: `${second.url}/in` }];
  region.startSender();
  await distress();
  await failedWith('redirects are not followed');
  expect(second.calls).toEqual([]);
});

it('checks the allow-list again when it sends', async () => {
  await region.addAgency(region.first.url);
  await region.distress();
  region.startSender({ SIGNAL1_ALLOWED_ENDPOINTS: '' });
  await region.failedWith('allow-list');
  expect(region.first.calls).toEqual([]);
  expect(await region.phoneTasks()).toHaveLength(1);
});

it.each([
  ['after an hour', 500, () => region.wait(3600)],
  ['when the endpoint is gone', 410, () => {}],
  ['when the endpoint is removed', 500, (id) => region.call('removeEndpoint', {}, id)],
])('gives up %s, with the task still open', async (_, status, act) => {
  const { id } = await region.addAgency(region.first.url);
  region.first.answer = () => [status];
  region.startSender();
  await region.distress();
  await region.failedWith(String(status));
  await act(id);
  await region.reach('abandoned');
  expect((await region.phoneTasks()).map(({ say }) => say)).toContainEqual(
    expect.stringContaining('could not be delivered'),
  );
});

it('owes nothing for an exercise, nor where there is no endpoint', async () => {
  const { first, addAgency, addContact, admin, call, distress, list, engine } = region;
  await addAgency(first.url);
  await addContact(first.url, ['lookout']);
  const exercise = admin.inExercise(
    (await call('startExercise', { ...sampleRegion(), name: 'Drill' })).id,
  );
  const alarm = await exercise.call(routes.reportAlarm, { input: { radio: 711011 } });
  await exercise.call(routes.escalateActivation, { id: alarm.activationId });
  expect((await exercise.call(routes.listTasks)).items.map((it) => it.action)).toContain('lookout');
  expect((await exercise.call(routes.listLawRequests)).items).toHaveLength(1);
  const input = { jurisdiction: 'arlington', name: 'x', url: first.url, format: 'json' };
  await expect(exercise.call(routes.addAgencyEndpoint, { input })).rejects.toThrow(
    'An exercise sends nothing',
  );

  const id = await distress('Engine 102');
  expect(await call('getLawRequest', {}, id)).not.toHaveProperty('deliveries');
  expect(await list('listDeliveries')).toEqual([]);
  expect(JSON.stringify(await engine.store.readOwn(0, Infinity))).not.toContain('delivery.');
});
