import { routes } from '#libs/contracts';
import { failure, inRegion, sampleRegion } from '../testing/region';

const load = (api, change?) => api.call(routes.loadRegion, { input: sampleRegion(change) });
const positions = ({ engines }) => Promise.all(engines.map(({ store }) => store.head()));

it('changes nothing when the same region is loaded again', async () => {
  const { admin, platform } = await inRegion();
  const before = await positions(platform);
  expect(await load(admin)).toMatchObject({ packs: 0, radios: { saved: 0, removed: 0 } });
  expect(await positions(platform)).toEqual(before);
});

it('takes none of a region that has a fault, and names the field', async () => {
  const { admin, platform } = await inRegion();
  const before = await positions(platform);
  const faulty = load(admin, (region, packs) => {
    region.units['Engine 102'].crew = 9;
    region.units['Truck 11'].home = 'nowhere';
    region.jurisdictions.augusta.pack = '/etc/hostname';
    packs.thin = { format: 1 };
  });
  const { details } = await faulty.catch((error) => error);
  expect(details.errors.map((it) => it.field)).toEqual(
    expect.arrayContaining([
      'region.units["Truck 11"].home',
      'region.jurisdictions.augusta.pack',
      'packs.thin.activation',
    ]),
  );
  expect(await positions(platform)).toEqual(before);
});

it('resolves an ID as of a date', async () => {
  const { admin, wait } = await inRegion();
  const DAY = 86_400;
  await wait(10 * DAY);
  await load(admin, ({ units }) => units['Truck 11'].radios.push(units['Engine 102'].radios.pop()));
  await wait(10 * DAY);
  await load(admin, ({ units }) => units['Engine 102'].radios.pop());

  const whose = async (asOf) => {
    const { unit, home } = await admin.call(routes.resolveRadio, {
      id: '00511022',
      input: { asOf },
    });
    return [unit?.name, home];
  };
  expect(await whose('2025-06-01')).toEqual([undefined, 'augusta']);
  expect(await whose('2026-01-05')).toEqual(['Engine 102', 'augusta']);
  expect(await whose('2026-01-11T07:00:00-05:00')).toEqual(['Truck 11', 'augusta']);
  expect(await whose(undefined)).toEqual([undefined, 'augusta']);
  await expect(admin.call(routes.resolveRadio, { id: '42' })).rejects.toMatchObject(failure(404));
});

it('takes a shared unit name to mean the nearest, and asks when none is nearest', async () => {
  const { admin, openIncident } = await inRegion(({ units }) => {
    units.twin = { name: 'Engine 101', home: 'fairfax', crew: 2 };
  });
  const crewOn = async (ecc, channel, unit) =>
    (await admin.call(routes.getIncident, { id: await openIncident(ecc, channel, [unit]) }))
      .units[0].crew;
  expect(await crewOn('fairfax', '4-Alpha', 'engine 101')).toBe(2);
  expect(await crewOn('fairfax', '4-Alpha', 'arlington/Engine 101')).toBe(4);
  await expect(crewOn('alexandria', '2-Alpha', 'Engine 101')).rejects.toMatchObject(
    failure(400, 'units[0]: more than one'),
  );
  expect((await admin.call(routes.listIncidents)).items).toHaveLength(2);
});
