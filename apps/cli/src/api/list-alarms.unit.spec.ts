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
