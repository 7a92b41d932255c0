import { routes } from '#libs/contracts';
import { inRegion } from '../testing/region';

const load = (api, text, more = {}) =>
  api.call(routes.importList, {
    input: { kind: 'radios', file: Buffer.from(text).toString('base64'), ...more },
  });

async function alarm(api, input) {
  const { activationId: id } = await api.call(routes.reportAlarm, { input });
  return api.call(routes.getActivation, { id });
}

it.each([
  ['one alias', '749001,SMITH\n749002,SMITH', 2],
  ['one range', '749000-749999,SMITH', 2],
  ['one holder', 'ID,Name,Assigned To\n749001,P1,SMITH\n749002,P2,SMITH', 2],
  ['one Unit', 'ID,Name,Unit\n749001,P1,SMITH\n749002,P2,SMITH', 1],
])('asks for help for two radios of %s', async (_, file, requests) => {
  const { admin, list } = await inRegion();
  await load(admin, file);
  for (const radio of ['749001', '749002']) {
    const { id, unit } = await alarm(admin, { radio });
    expect(unit.name).toBe('SMITH');
    await admin.call(routes.escalateActivation, { id, input: {} });
  }
  expect(await list(routes.listLawRequests)).toHaveLength(requests);
});

it("takes a radio for an engine's although the list says where it is kept", async () => {
  const { admin } = await inRegion();
  await load(admin, 'Radio ID,Alias,Station,Person\n515001,Engine 112,11,\n515002,E112 P,,Roe');
  for (const radio of ['515001', '515002']) {
    expect((await alarm(admin, { radio })).situation).toBe('off-incident');
  }
});

const talkgroups = (api, jurisdiction, text) => load(api, text, { kind: 'channels', jurisdiction });

it('lets each jurisdiction name a talkgroup with no Home, and routes nothing by it', async () => {
  const { admin } = await inRegion();
  expect((await talkgroups(admin, 'fairfax', '1201,Theirs\n1202,4-Bravo')).routing).toEqual([]);
  await talkgroups(admin, 'arlington', '1201,Ours');
  for (const [ecc, talkgroup, name] of [
    ['arlington', '1201', 'Ours'],
    ['fairfax', '1201', 'Theirs'],
    ['arlington', '1202', '4-Bravo'],
  ]) {
    expect(await alarm(admin, { ecc, talkgroup })).toMatchObject({
      ecc,
      channel: { name },
      sharedWith: [],
    });
  }
});

it('routes a talkgroup to its one Home, and shares it with the ECC that heard it', async () => {
  const { admin } = await inRegion();
  await talkgroups(admin, 'arlington', '1201,Ours');
  const { routing } = await talkgroups(admin, 'fairfax', 'ID,Name,Home\n1201,A,fairfax\n7,B,');
  expect(routing).toEqual([{ home: 'fairfax', talkgroups: 1, rules: 0 }]);
  expect(await alarm(admin, { ecc: 'arlington', talkgroup: '1201' })).toMatchObject({
    ecc: 'fairfax',
    sharedWith: ['arlington'],
  });
  await expect(talkgroups(admin, 'arlington', 'ID,Name,Home\n1201,A,arlington')).rejects.toThrow(
    'of fairfax',
  );
});

it('shares an alarm that a list of radios routes with each ECC that heard it', async () => {
  const { admin } = await inRegion();
  await load(admin, '900001,Medic 900', { jurisdiction: 'fairfax' });
  expect(await alarm(admin, { ecc: 'arlington', radio: '900001' })).toMatchObject({
    ecc: 'fairfax',
    sharedWith: ['arlington'],
  });
  expect((await alarm(admin, { ecc: 'alexandria', radio: '900001' })).sharedWith).toContain(
    'alexandria',
  );
});
