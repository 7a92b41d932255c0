import fc from 'fast-check';
import { routes } from '#libs/contracts';
import { MemoryPlatform } from '#libs/drill';
import { definitionOf, shippedPack } from '#libs/policy';
import { allRules } from '../all-rules';
import { failure, inRegion, sampleRegion } from '../testing/region';

it('never refuses an alarm for what its fields say, and always gives it a clock', async () => {
  const { as, admin } = await inRegion();
  const junk = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 300 }),
    fc.integer(),
    fc.constantFrom(null, true, {}, [[]], '\0', '\ud800', '__proto__', 'a/b'),
  );
  const fields = [
    'radio',
    'system',
    'channel',
    'talkgroup',
    'ecc',
    'alias',
    'reportedAt',
    'device',
    'identity',
    'reports',
    'vendorField',
  ];
  const alarm = fc.record(Object.fromEntries(fields.map((field) => [field, junk])), {
    requiredKeys: [],
  });
  const taken = fc.asyncProperty(alarm, async (input) => {
    const { activationId: id } = await as('feed', 'arlington').call(routes.reportAlarm, { input });
    expect((await admin.call(routes.getActivation, { id })).clocks).not.toEqual([]);
  });
  await fc.assert(taken, { seed: 4, numRuns: 100 });
});

it('takes an alarm without the fields that it cannot use, and says which', async () => {
  const { admin } = await inRegion();
  const input = { radio: 511021, raido: 1, device: 'portable', alias: {} };
  const { activationId: id, ignored } = await admin.call(routes.reportAlarm, { input });
  expect(ignored).toEqual(['raido', 'device', 'alias']);
  expect((await admin.call(routes.getActivation, { id })).unit.name).toBe('Engine 102');
});

it('escalates an alarm even before any region is loaded', async () => {
  const platform = new MemoryPlatform(allRules);
  await platform.api().call(routes.reportAlarm, { input: { radio: 7 } });
  await platform.advanceTo('2026-01-01T12:00:20.000Z');
  expect((await platform.api().call(routes.listLawRequests)).items).toMatchObject([{ radio: '7' }]);
});

describe('an Idempotency-Key', () => {
  it('makes a retry act once, even of an alarm with no ID', async () => {
    const { admin, list } = await inRegion();
    const retry = () =>
      admin.call(routes.reportAlarm, { input: { channel: '1-Bravo' }, idempotencyKey: 'k' });
    const [first, second] = await Promise.all([retry(), retry()]);
    expect(second).toEqual(first);
    expect(await list(routes.listActivations)).toHaveLength(1);
  });

  it('loses no alarm by being reused, but refuses any other request', async () => {
    const { admin, list } = await inRegion();
    for (const radio of [711011, 711012])
      await admin.call(routes.reportAlarm, { input: { radio }, idempotencyKey: 'k' });
    expect(await list(routes.listActivations)).toHaveLength(2);

    const restrict = (channel) =>
      admin.call(routes.restrictChannel, { input: { channel }, idempotencyKey: 'r' });
    await restrict('1-Bravo');
    await expect(restrict('1-Alpha')).rejects.toMatchObject(failure(422));
  });

  it("is one caller's own", async () => {
    const { as } = await inRegion();
    const [one, other] = await Promise.all(
      ['arlington', 'fairfax'].map((ecc) =>
        as('feed', ecc).call(routes.reportAlarm, { idempotencyKey: '1' }),
      ),
    );
    expect([one.ecc, other.ecc]).toEqual(['arlington', 'fairfax']);
  });
});

it('shows the words that clear it, and a visitor’s own beside them', async () => {
  const { admin, press } = await inRegion((region) => (region.channels['City 1'].ecc = 'fairfax'));
  const id = await press(741234, 'NC 1-G');
  expect(await admin.call(routes.getActivation, { id })).toMatchObject({
    ecc: 'north-comm',
    allClear: 'Accidental Activation',
    homeAllClear: 'deny Signal 1',
  });
});

it('listens to a hot microphone before the first hail', async () => {
  const { press, wait, list } = await inRegion(
    (region) => (region.jurisdictions.arlington.hotMicrophone = 8),
  );
  const open = async () =>
    (await list(routes.listTasks, { status: 'open' })).map((task) => task.action);
  await press(711011, '1-Bravo');
  await wait(7.9);
  expect(await open()).toEqual(['listen']);
  await wait(0.1);
  expect(await open()).toEqual(['hail']);
});

it('tells apart radios with one number on two systems', async () => {
  const { as, list } = await inRegion((region) => {
    region.radioSystems = { west: { name: 'West', base: 'decimal' } };
    region.jurisdictions['san-luis'].radioSystem = 'west';
    region.units['Engine 3462'].radios = ['711011'];
  });
  for (const ecc of ['san-luis', 'arlington'])
    await as('feed', ecc).call(routes.reportAlarm, { input: { radio: 711011 } });
  expect((await list(routes.listActivations)).map((it) => it.unit.name)).toEqual([
    'Engine 3462',
    'Engine 101',
  ]);
});

it('identifies an open activation when its alias reaches the directory late', async () => {
  const { admin, press } = await inRegion();
  const id = await press(719999, '1-Bravo');
  await admin.call(routes.loadRegion, {
    input: sampleRegion((it) => it.units['Engine 105'].radios.push('719999')),
  });
  expect((await admin.call(routes.getActivation, { id })).unit.name).toBe('Engine 105');
});

it('keeps the pack version that it opened under', async () => {
  const { admin, press, wait, list } = await inRegion();
  await press(711011, '1-Bravo');
  const quicker = structuredClone(definitionOf(shippedPack('northern-virginia')));
  quicker.activation.procedures['non-incident'].steps['phone-station'].wait = 1;
  const input = sampleRegion((region, packs) => {
    packs.quicker = quicker;
    region.jurisdictions.arlington.pack = 'quicker';
  });
  await admin.call(routes.loadRegion, { input });
  await press(711051, '1-Bravo');
  await wait(29);
  expect((await list(routes.listLawRequests)).map((it) => it.radio)).toEqual(['711051']);
});

it('after an outage, fires what fell due, says how late, and does not repeat a reminder for each miss', async () => {
  const { platform, press, wait, list } = await inRegion();
  await press(511021, 'County 2');
  platform.now = '2026-01-01T13:00:00.000Z';
  await wait(0);
  const entries = await list(routes.listTimelineEntries);
  expect(entries.filter((it) => it.type === 'distress.declared')).toMatchObject([
    { lateMs: 3_580_000 },
  ]);
  expect(entries.filter((it) => it.action === 'remind')).toHaveLength(1);
});

it("gives law enforcement, and the timeline's search, a radio ID that comes late", async () => {
  const { admin, list } = await inRegion();
  const press = { channel: '1-Bravo', pressId: 'one' };
  const { activationId: id } = await admin.call(routes.reportAlarm, { input: press });
  await admin.call(routes.escalateActivation, { id });
  await admin.call(routes.reportAlarm, { input: { ...press, radio: 719999 } });
  expect(await list(routes.listLawRequests)).toMatchObject([{ radio: '719999' }]);
  expect(await list(routes.listTimelines, { find: '719999', kind: 'activation' })).toMatchObject([
    { id },
  ]);
});
