import fc from 'fast-check';
import { routes } from '#libs/contracts';
import { failure, inRegion } from '../testing/region';

async function atAFire(
  ecc = 'north-comm',
  channel = 'NC 1-G',
  units = ['Engine 1412', 'Truck 1471', 'Engine 1312'],
  chief = 'Battalion 141',
) {
  const region = await inRegion();
  const { admin } = region;
  const incident = await region.openIncident(ecc, channel, units, 'fire');
  await admin.call(routes.establishCommand, {
    id: incident,
    input: { unit: chief, name: 'High Street Command' },
  });
  const mayday = async (input, api = admin) =>
    (await api.call(routes.declareMayday, { input })).maydayId;
  return { ...region, incident, mayday, show: (id) => admin.call(routes.getMayday, { id }) };
}

it('never refuses a Mayday for what its fields say', async () => {
  const { mayday, show } = await atAFire();
  const junk = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 300 }),
    fc.constantFrom(null, 7, '\0', '__proto__', 'constructor'),
  );
  const fields = Object.fromEntries(
    ['unit', 'member', 'channel', 'incident', 'kind', 'by', 'ecc'].map((field) => [field, junk]),
  );
  const call = fc.record(
    { ...fields, report: fc.dictionary(junk.map(String), junk) },
    { requiredKeys: [] },
  );
  const taken = fc.asyncProperty(call, async (input) =>
    expect((await show(await mayday(input))).status).toBe('open'),
  );
  await fc.assert(taken, { seed: 5, numRuns: 60 });
});

it("fills the pack's form in any order, always asking for location and air", async () => {
  const { mayday, show, wait } = await atAFire();
  const id = await mayday({
    unit: 'Engine 1412',
    member: 'Captain Diaz',
    report: { air: '1500 psi', injury: 'Leg' },
  });
  await wait(5);
  expect(
    await mayday({
      unit: 'engine 1412',
      member: 'captain diaz.',
      report: { Location: 'Attic', air: '900 psi' },
    }),
  ).toBe(id);
  const { format, form, reportedAt } = await show(id);
  expect(format).toBe('ESCAPE');
  expect(form.map(({ id, value }) => `${id} ${value}`)).toEqual([
    'assignment null',
    'situation null',
    'conditions null',
    'air 900 psi',
    'exit null',
    'location Attic',
    'injury Leg',
  ]);
  expect(reportedAt).toMatchObject({
    injury: '2026-01-01T12:00:00.000Z',
    air: '2026-01-01T12:00:05.000Z',
  });
});

it('keeps two members of one name in two units apart', async () => {
  const { mayday } = await atAFire();
  expect(await mayday({ unit: 'Engine 1412', member: 'Diaz' })).not.toBe(
    await mayday({ unit: 'Truck 1471', member: 'Diaz' }),
  );
});

it("lets a member's home add to the Mayday, but not acknowledge or clear it", async () => {
  const { as, mayday, show } = await atAFire();
  const home = as('commander', 'escondido');
  const id = await mayday({ unit: 'Engine 1312' }, home);
  expect((await show(id)).acknowledged).toBe(false);
  await home.call(routes.updateMayday, { id, input: { member: 'Nash' } });
  await expect(
    home.call(routes.updateMayday, { id, input: { member: 'Other' } }),
  ).rejects.toMatchObject(failure(403));
  await expect(home.call(routes.acknowledgeMayday, { id })).rejects.toMatchObject(failure(403));
  await expect(
    home.call(routes.clearMayday, { id, input: { found: 'Nash' } }),
  ).rejects.toMatchObject(failure(403));
  await expect(as('dispatcher', 'augusta').call(routes.getMayday, { id })).rejects.toMatchObject(
    failure(404),
  );
});

it("puts command's tasks on the commander's list", async () => {
  const { mayday, list } = await atAFire();
  await mayday({ unit: 'Engine 1412' });
  const actions = (await list(routes.listTasks, { role: 'commander' })).map((task) => task.action);
  expect(actions).toEqual(['notify', 'keep-contact', 'deploy-ric', 'announce']);
});

it("takes a supervisor's answer for each unit of a division", async () => {
  const { admin, incident: id } = await atAFire();
  await admin.call(routes.startPar, { id });
  const answers = [
    { unit: 'Truck 1471', count: 4 },
    { unit: 'Engine 1412', names: ['A', 'B'], elsewhere: ['C'] },
  ];
  const { roll } = await admin.call(routes.answerPar, { id, input: { by: 'Division A', answers } });
  expect(roll.map(({ status }) => status)).toEqual(['answered', 'answered', 'calling']);
});

it('shows who has yet to acknowledge an evacuation', async () => {
  const { admin, incident: id } = await atAFire();
  await admin.call(routes.orderEvacuation, { id });
  const { unacknowledged } = await admin.call(routes.acknowledgeEvacuation, {
    id,
    input: { unit: 'Truck 1471' },
  });
  expect(unacknowledged.map(({ name }) => name)).toEqual(['Engine 1412', 'Engine 1312']);
});

it('gives the Mayday and the PAR timelines of their own, and merges them on the incident', async () => {
  const { admin, incident: id, mayday } = await atAFire();
  await mayday({ unit: 'Engine 1412' });
  await admin.call(routes.startPar, { id });
  const lanes = async (view) => [
    ...new Set(
      (await admin.call(routes.getTimeline, { id, input: { view } })).items.map((it) => it.lane),
    ),
  ];
  expect(await lanes('mayday')).toEqual(['incident', 'mayday']);
  expect(await lanes('par')).toEqual(['incident', 'par']);
  expect(await lanes('all')).toEqual(['incident', 'mayday', 'par']);
});

it('corrects an entry with a new one, leaving the old as it was and as it stood', async () => {
  const { admin, as, mayday, wait } = await atAFire();
  const id = await mayday({ unit: 'Engine 1412', member: 'Dias' });
  const timeline = async (asOf?) =>
    (await admin.call(routes.getTimeline, { id, input: { asOf } })).items;
  const before = await timeline();
  await wait(5);
  const correct = (api, fields) =>
    api.call(routes.correctEntry, { id: before[0].id, input: { fields, reason: 'Misheard' } });
  await expect(correct(as('dispatcher', 'augusta'), {})).rejects.toMatchObject(failure(404));
  await expect(correct(admin, { actor: 'Someone else' })).rejects.toMatchObject(
    failure(400, 'fields.actor'),
  );
  const correction = await correct(as('dispatcher', 'north-comm', 'Pat'), { member: 'Diaz' });

  expect(correction).toMatchObject({
    type: 'entry.corrected',
    entryId: before[0].id,
    by: 'Pat',
    fields: { member: 'Diaz' },
  });
  expect(await timeline()).toEqual([
    { ...before[0], correctedBy: [correction.id] },
    ...before.slice(1),
    correction,
  ]);
  expect(await timeline('2026-01-01T12:00:04Z')).toEqual(before);
});
