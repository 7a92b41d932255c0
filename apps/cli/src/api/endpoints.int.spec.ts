import { Webhook } from 'standardwebhooks';
import { routes } from '#libs/contracts';
import { failure } from '../testing/region';
import { sendingRegion } from '../testing/sending';

let region;
beforeEach(async () => (region = await sendingRegion()));
afterEach(() => region.stop());

it("lets only the jurisdiction's administrator, or the region's, see or set its endpoints", async () => {
  const { as, first } = region;
  const input = { jurisdiction: 'arlington', name: 'CAD', url: first.url, format: 'json' };
  const { id } = await as('administrator', 'arlington').call(routes.addAgencyEndpoint, { input });
  const stranger = as('administrator', 'fairfax');
  for (const api of [as('supervisor', 'arlington'), as('law-enforcement', '*'), stranger]) {
    await expect(api.call(routes.addAgencyEndpoint, { input })).rejects.toMatchObject(failure(403));
    for (const name of ['changeEndpoint', 'rotateEndpointSecret', 'testEndpoint', 'removeEndpoint'])
      await expect(api.call(routes[name], { id })).rejects.toMatchObject(
        failure(api === stranger ? 404 : 403),
      );
  }
  await region.distress();
  expect(await region.list('listDeliveries')).toHaveLength(1);
  for (const route of [routes.listEndpoints, routes.listDeliveries])
    expect((await stranger.call(route)).items).toEqual([]);
});

it('refuses an address that is not allowed, when it is added or changed', async () => {
  const { first, second, addAgency, addContact, call, list } = region;
  const { id } = await addAgency(first.url);
  const refused = (words) => failure(400, words);
  await expect(addAgency(`${second.url}/out`)).rejects.toMatchObject(refused('allow-list'));
  await expect(call('changeEndpoint', { url: second.url }, id)).rejects.toMatchObject(
    refused('allow-list'),
  );
  await expect(addAgency('mailto:a@pager.example')).rejects.toMatchObject(refused('webhook'));
  await expect(addContact('mailto:a@other.example', ['lookout'])).rejects.toMatchObject(
    refused('allow-list'),
  );
  await expect(addAgency(first.url, { jurisdiction: 'atlantis' })).rejects.toMatchObject(
    refused('jurisdiction'),
  );
  await call('changeEndpoint', { format: 'eido' }, id);
  expect(await list('listEndpoints')).toMatchObject([{ url: `${first.url}/`, format: 'eido' }]);
  await call('removeEndpoint', {}, id);
  expect(await list('listEndpoints')).toEqual([]);
});

it('shows a secret to whoever sets it, even on a retry, and keeps it nowhere', async () => {
  const { admin, first, engine, list } = region;
  const input = { jurisdiction: 'arlington', name: 'CAD', url: first.url, format: 'json' };
  const add = () => admin.call(routes.addAgencyEndpoint, { input, idempotencyKey: 'once' });
  const { secret } = await add();
  expect((await add()).secret).toMatch(/^whsec_.{44}$/);
  expect((await add()).secret).toBe(secret);
  const kept = [
    await engine.store.readAll(0, Infinity),
    await engine.store.find('idempotency', 'live', {}),
    await list('listEndpoints'),
  ];
  expect(JSON.stringify(kept)).not.toContain(secret.slice('whsec_'.length));
  expect(await list('listTimelineEntries')).toEqual([]);
});

it('signs with the former secret too, until the overlap ends', async () => {
  const { first, addAgency, call, reach, wait } = region;
  const { id, secret: former } = await addAgency(first.url, { format: 'eido' });
  const { secret } = await call('rotateEndpointSecret', { overlapHours: 1 }, id);
  region.startSender();
  await call('testEndpoint', {}, id);
  await reach('delivered');
  await wait(3600);
  await call('testEndpoint', {}, id);
  await reach('delivered', 2);

  const verify = (key, n) => new Webhook(key).verify(first.calls[n].body, first.calls[n].headers);
  for (const message of [verify(former, 0), verify(secret, 0), verify(secret, 1)])
    expect(message.type).toBe('endpoint.test');
  expect(() => verify(former, 1)).toThrow();
});

it('tries a test message once, and gives nobody a task for it', async () => {
  const { id } = await region.addAgency(region.first.url);
  await region.first.stop();
  region.startSender();
  await region.call('testEndpoint', {}, id);
  expect(await region.reach('abandoned')).toMatchObject([
    { attempts: 1, failure: 'it refused the connection' },
  ]);
  expect(await region.list('listTasks')).toEqual([]);
});
