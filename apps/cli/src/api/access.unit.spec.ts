import { routes } from '#libs/contracts';
import { failure, inRegion, sampleRegion } from '../testing/region';

/** Fairfax's engine and one of Arlington's own, both in distress on Arlington's incident. */
async function mutualAid() {
  const region = await inRegion();
  const incident = await region.openIncident('arlington', '1-Bravo', ['Engine 410', 'Engine 101']);
  const visitor = await region.press(741234, '1-Bravo');
  const local = await region.press(711011, '1-Bravo');
  await region.wait(30);
  return { ...region, incident, visitor, local };
}

const LISTS = [
  'listActivations',
  'listIncidents',
  'listLawRequests',
  'listTasks',
  'listTimelines',
  'listTimelineEntries',
];

it.each(LISTS)('%s shows a stranger nothing', async (name) => {
  const { as, list } = await mutualAid();
  expect(await list(routes[name], {}, as('dispatcher', 'arlington'))).not.toEqual([]);
  expect(await list(routes[name], {}, as('dispatcher', 'augusta'))).toEqual([]);
});

it("shows a neighbour its own crew's emergency, and nothing else of the incident", async () => {
  const { as, list, incident, visitor, local } = await mutualAid();
  const fairfax = as('dispatcher', 'fairfax');
  expect((await list(routes.listActivations, {}, fairfax)).map((it) => it.id)).toEqual([visitor]);
  const { items } = await fairfax.call(routes.getTimeline, { id: visitor });
  expect(items.map((entry) => entry.type)).toContain('law.requested');
  expect(JSON.stringify(await list(routes.listTimelineEntries, {}, fairfax))).not.toContain(local);
  for (const [route, id] of [
    [routes.getTimeline, incident],
    [routes.getTimeline, local],
    [routes.getActivation, local],
    [routes.getIncident, incident],
  ]) {
    await expect(fairfax.call(route, { id })).rejects.toMatchObject(failure(404));
  }
});

it('lets a neighbour escalate what it can see, but not close it', async () => {
  const { as, visitor: id, local } = await mutualAid();
  const fairfax = as('dispatcher', 'fairfax');
  await expect(fairfax.call(routes.escalateActivation, { id })).resolves.toMatchObject({
    phase: 'distress',
  });
  await expect(fairfax.call(routes.escalateActivation, { id: local })).rejects.toMatchObject(
    failure(404),
  );
  for (const [route, input] of [
    [routes.resolveActivation, { by: 'a', reason: 'b' }],
    [routes.recordReply, { heard: 'all-clear' }],
    [routes.recordVerdict, { is: 'accidental' }],
  ]) {
    await expect(fairfax.call(route, { id, input })).rejects.toMatchObject(
      failure(403, 'arlington'),
    );
  }
});

it('lets law enforcement answer a request, and only the ECC cancel or raise it', async () => {
  const { as, list } = await mutualAid();
  const [{ id }] = await list(routes.listLawRequests);
  const [law, ecc] = [as('law-enforcement', 'arlington'), as('dispatcher', 'arlington')];
  const progress = (api, status) => api.call(routes.reportLawProgress, { id, input: { status } });
  await expect(progress(as('law-enforcement', 'fairfax'), 'secured')).rejects.toMatchObject(
    failure(403),
  );
  await expect(
    law.call(routes.cancelLawRequest, { id, input: { reason: 'busy' } }),
  ).rejects.toMatchObject(failure(403));
  await progress(law, 'on-scene');
  expect(await progress(law, 'acknowledged')).toMatchObject({
    status: 'on-scene',
    staging: 'staged',
    clocks: [],
  });
  expect(await ecc.call(routes.amendLawRequest, { id, input: { officers: 4 } })).toMatchObject({
    officers: 4,
  });
});

it("does not let a stranger move a unit's last known location", async () => {
  const { as } = await mutualAid();
  const input = { unit: 'Engine 410', location: 'Elsewhere' };
  await expect(
    as('dispatcher', 'augusta').call(routes.reportPosition, { input }),
  ).rejects.toMatchObject(failure(403));
  await expect(
    as('dispatcher', 'arlington').call(routes.reportPosition, { input }),
  ).resolves.toBeDefined();
});

it('gives an auditor no say, a feed no sight, and a local administrator no region', async () => {
  const { as, visitor: id } = await mutualAid();
  await expect(as('auditor', '*').call(routes.escalateActivation, { id })).rejects.toMatchObject(
    failure(403),
  );
  await expect(as('feed', '*').call(routes.getActivation, { id })).rejects.toMatchObject(
    failure(403),
  );
  const load = as('administrator', 'arlington').call(routes.loadRegion, { input: sampleRegion() });
  await expect(load).rejects.toMatchObject(failure(403, 'whole region'));
});

it('keeps an exercise off every live list, and stops its clocks when it ends', async () => {
  const { admin, list, wait } = await inRegion();
  const { id } = await admin.call(routes.startExercise, {
    input: { ...sampleRegion(), name: 'Practice', seconds: 25 },
  });
  const exercise = admin.inExercise(id);
  await exercise.call(routes.reportAlarm, { input: { radio: 511021 } });
  await wait(600);
  for (const name of LISTS) expect(await list(routes[name])).toEqual([]);
  expect((await list(routes.listTimelineEntries, {}, exercise)).at(-1).type).toBe('law.requested');
  await expect(exercise.call(routes.reportAlarm)).rejects.toMatchObject(failure(409, 'has ended'));
  await expect(admin.inExercise('none').call(routes.reportAlarm)).rejects.toMatchObject(
    failure(404),
  );
});

it('does not give a stranger a Mayday for assigning its unit', async () => {
  const { admin, as } = await inRegion();
  const { maydayId: id } = await admin.call(routes.declareMayday, {
    input: { unit: 'Volunteer 47' },
  });
  const stranger = as('dispatcher', 'san-luis');
  const input = {
    kind: 'ems',
    location: 'Far away',
    channel: 'Command 3',
    units: ['Volunteer 47'],
  };
  await stranger.call(routes.openIncident, { input });
  await expect(stranger.call(routes.getMayday, { id })).rejects.toMatchObject(failure(404));
});

it("takes emergency traffic on a neighbour's channel from anyone, and its release only from the neighbour", async () => {
  const { as } = await inRegion();
  const [owner, stranger] = [as('dispatcher', 'augusta'), as('dispatcher', 'san-luis')];
  const input = { channel: 'County 2' };
  await stranger.call(routes.reportTraffic, { input: { ...input, kind: 'emergency-traffic' } });
  await expect(stranger.call(routes.releaseChannel, { input })).rejects.toMatchObject(failure(403));
  await stranger.call(routes.openIncident, {
    input: { ...input, kind: 'ems', location: 'Anywhere' },
  });
  await expect(stranger.call(routes.releaseChannel, { input })).rejects.toMatchObject(failure(409));
  expect(await owner.call(routes.releaseChannel, { input })).toMatchObject({ restricted: false });
});
