import { everyItem, routes } from '#libs/contracts';
import { range } from '#libs/testing';
import { failure, inRegion, sampleRegion } from '../testing/region';

const upload = (text, more = {}) => ({
  input: { kind: 'radios', file: Buffer.from(text).toString('base64'), ...more },
});
const load = (api, text, more?) => api.call(routes.importList, upload(text, more));
const heads = ({ engines }) => Promise.all(engines.map(({ store }) => store.head()));
const whose = (api, id, input = {}) =>
  api.call(routes.resolveRadio, { id, input }).then(
    ({ unit }) => unit?.name,
    () => undefined,
  );

async function alarm(api, input) {
  const { activationId: id } = await api.call(routes.reportAlarm, { input });
  return api.call(routes.getActivation, { id });
}

it('hails a press by its imported name, unit, pattern or range', async () => {
  const { admin, list } = await inRegion();
  await load(
    admin,
    'ID,Name,Unit\n900001,Medic 900,\n900002,T11 spare,Truck 11\n74(9\\d\\d)1,Engine $1,\n749000-749999,Cache radio,',
  );
  const seen = [];
  for (const radio of ['0900001', '900002', '749101', '749102']) {
    const { unit, home } = await alarm(admin, { radio });
    seen.push([unit.name, home]);
  }
  expect(seen).toEqual([
    ['Medic 900', null],
    ['Truck 11', 'augusta'],
    ['Engine 910', 'fairfax'],
    ['Cache radio', 'fairfax'],
  ]);
  const said = (await list(routes.listTasks)).map((task) => task.say).join();
  for (const [name] of seen) expect(said).toContain(name);
});

it('finds the incident and channel that a dispatcher opened under imported names', async () => {
  const { admin, openIncident } = await inRegion();
  await load(admin, '749001,Medic 900', { jurisdiction: 'fairfax' });
  await load(admin, 'TGID,Name,Home\n1201,FD 4B,fairfax', {
    kind: 'channels',
    jurisdiction: 'fairfax',
  });
  const id = await openIncident('fairfax', 'FD 4B', ['Medic 900']);
  const { channel } = await admin.call(routes.getIncident, { id });
  expect(await alarm(admin, { radio: '749001', talkgroup: '01201' })).toMatchObject({
    ecc: 'fairfax',
    incident: { id },
    channel,
  });
  expect(await alarm(admin, { talkgroup: '1201' })).toMatchObject({ ecc: 'fairfax', channel });
});

it('names an open alarm when the whole list has arrived, and not before', async () => {
  const { admin, platform } = await inRegion();
  const { id } = await alarm(admin, { radio: '900000' });
  platform.delay('alias-directory', 'activation-intake');
  await load(
    admin,
    range(2000)
      .map((n) => `${900000 + n},Radio ${n}`)
      .join('\n'),
  );
  await platform.deliver('alias-directory', 'activation-intake', 3);
  expect((await alarm(admin, { radio: '900001' })).unit).toBeNull();
  await platform.settle();
  expect((await admin.call(routes.getActivation, { id })).unit.name).toBe('Radio 0');
});

it('previews without changing anything, and imports twice as once', async () => {
  const { admin, platform } = await inRegion();
  await load(admin, '1,A\n2,B\n3,C');
  const before = await heads(platform);
  expect(
    await admin.call(routes.previewList, upload('1,A\n2,X\n4,D', { replace: true })),
  ).toMatchObject({
    added: { first: [{ id: '4' }] },
    changed: { first: [{ before: { name: 'B' }, after: { name: 'X' } }] },
    removed: { first: [{ id: '3' }] },
    unchanged: 1,
  });
  expect(await load(admin, '2,B\n1,A')).toMatchObject({ applied: false, kept: 1, version: 1 });
  expect(await heads(platform)).toEqual(before);
});

it.each([
  ['1,A\n2,B\n1,C', {}, 'onConflict'],
  ['1,A\n511021,Not Engine 102', {}, 'in the region file'],
  ['1,A\n7.41E+05,B', {}, 'row 2'],
  ['1,A\n7.41E+05,B', { skipBadRows: true, replace: true }, 'replace'],
  ['1,A\n4A0,B', { skipBadRows: true }, 'base'],
  ['ID,Name,Home\n1,A,Atlantis', {}, 'not a jurisdiction'],
])('takes none of %j until told what to do', async (file, more, why) => {
  const { admin, platform } = await inRegion();
  const before = await heads(platform);
  await expect(load(admin, file, more)).rejects.toMatchObject(failure(400, why));
  expect(await heads(platform)).toEqual(before);
});

it.each([
  ['first', 'A'],
  ['last', 'C'],
  ['skip', 'Old'],
])('settles a conflict by %s', async (onConflict, name) => {
  const { admin } = await inRegion();
  await load(admin, '1,Old');
  await load(admin, '1,A\n1,C\n511021,Other', { onConflict, replace: true });
  expect([await whose(admin, '1'), await whose(admin, '511021')]).toEqual([name, 'Engine 102']);
});

it('refuses a stale preview, but answers a retry as it did the first time', async () => {
  const { admin } = await inRegion();
  const call = { ...upload('1,A', { ifVersion: 0 }), idempotencyKey: 'k' };
  const first = await admin.call(routes.importList, call);
  expect(await admin.call(routes.importList, call)).toEqual(first);
  await expect(load(admin, '1,B', { ifVersion: 0 })).rejects.toMatchObject(failure(409));
});

it('lets only one of two imports at once through', async () => {
  const { admin } = await inRegion();
  const both = await Promise.allSettled([load(admin, '1,A'), load(admin, '2,B')]);
  const names = [await whose(admin, '1'), await whose(admin, '2')];
  expect(names.map(Boolean)).toEqual(both.map((it) => it.status === 'fulfilled'));
});

it('dates every change', async () => {
  const { admin, wait, platform, list } = await inRegion();
  const start = platform.now;
  await load(admin, '1,A\n2,B\n3,C');
  await wait(10 * 86_400);
  await load(admin, '1,A\n2,X', { replace: true });
  const asOf = (asOf) => Promise.all(['2', '3'].map((id) => whose(admin, id, { asOf })));
  expect(await asOf('2025-12-31')).toEqual([undefined, undefined]);
  expect(await asOf(start)).toEqual(['B', 'C']);
  expect(await asOf(undefined)).toEqual(['X', undefined]);
  expect((await admin.call(routes.resolveRadio, { id: '1' })).since).toBe(start);
  expect(await list(routes.listListVersions, { kind: 'radios' })).toMatchObject([
    { version: 2, removed: 1 },
    { version: 1, added: 3 },
  ]);
});

it('keeps lists and the region file from wiping one another', async () => {
  const { admin } = await inRegion(
    ({ jurisdictions }) =>
      (jurisdictions.extra = { ...jurisdictions.fairfax, radioRange: undefined }),
  );
  await load(admin, '1,A', { replace: true, jurisdiction: 'extra' });
  const reload = () => admin.call(routes.loadRegion, { input: sampleRegion() });
  await expect(reload()).rejects.toMatchObject(failure(409, 'extra, which has imported radios'));
  await load(admin, 'ID,Name', { replace: true, jurisdiction: 'extra' });
  await load(admin, '2,B', { replace: true });
  await reload();
  expect([await whose(admin, '2'), await whose(admin, '511021')]).toEqual(['B', 'Engine 102']);
});

it("confines a jurisdiction's administrator to its own", async () => {
  const { admin, as } = await inRegion();
  const fairfax = as('administrator', 'fairfax');
  await load(as('administrator', 'arlington'), '5,Theirs');
  await expect(load(as('dispatcher', 'fairfax'), '1,A')).rejects.toMatchObject(failure(403));
  await expect(load(fairfax, '1,A', { jurisdiction: 'arlington' })).rejects.toMatchObject(
    failure(403),
  );
  for (const file of ['5,Theirs', '719999,Mine', 'ID,Name,Home\n1,A,Arlington']) {
    await expect(load(fairfax, file)).rejects.toMatchObject(failure(400, 'arlington'));
  }
  await load(fairfax, '.*,Mine', { replace: true });
  const names = await Promise.all(['5', '719999', '749999'].map((id) => whose(admin, id)));
  expect(names).toEqual(['Theirs', undefined, 'Mine']);
});

it('asks for the base on a hex system, and then knows its radios as they are written there', async () => {
  const { admin } = await inRegion(
    (region) => (region.radioSystems.mdc = { name: 'MDC', base: 'hex' }),
  );
  await expect(load(admin, '0410,E4', { system: 'mdc' })).rejects.toMatchObject(
    failure(400, 'base'),
  );
  await load(admin, '0410,E4', { system: 'mdc', base: 'hex' });
  expect((await alarm(admin, { radio: '0410', system: 'mdc' })).unit.name).toBe('E4');
});

it('pages and exports a list, and stores little for a small change', async () => {
  const { admin, platform } = await inRegion();
  await load(
    admin,
    `${range(5000)
      .map((n) => `${n + 10},=R${n}`)
      .join('\n')}\n9\\d+,Nine`,
  );
  const input = { kind: 'radios' };
  const all = await everyItem((cursor) =>
    admin.call(routes.listListEntries, { input: { ...input, cursor, limit: 333 } }),
  );
  expect(new Set(all.map((it) => it.name)).size).toBe(all.length);
  expect(all).toHaveLength(5001);
  const { csv } = await admin.call(routes.exportList, { input });
  expect(await load(admin, csv, { replace: true })).toMatchObject({
    applied: false,
    unchanged: 5001,
  });
  const [before] = await heads(platform);
  await load(admin, '1,First');
  expect((await heads(platform))[0].position - before.position).toBeLessThan(5);
});

it("keeps an exercise's list out of the live region", async () => {
  const { admin } = await inRegion();
  const { id } = await admin.call(routes.startExercise, {
    input: { ...sampleRegion(), name: 'x' },
  });
  await load(admin.inExercise(id), '1,A');
  expect([await whose(admin.inExercise(id), '1'), await whose(admin, '1')]).toEqual([
    'A',
    undefined,
  ]);
});

it('lets another jurisdiction look a radio up, but not read the list', async () => {
  const { admin, as } = await inRegion();
  await load(admin, '749001,Lt Roe', { jurisdiction: 'fairfax' });
  const [own, other] = [as('administrator', 'fairfax'), as('administrator', 'arlington')];
  const input = { kind: 'radios', jurisdiction: 'fairfax' };
  for (const route of [routes.listListEntries, routes.listListVersions, routes.exportList]) {
    await expect(other.call(route, { input })).rejects.toMatchObject(failure(403));
    expect(await own.call(route, { input })).toEqual(await admin.call(route, { input }));
  }
  expect((await other.call(routes.listLists, { input: {} })).items).toEqual([]);
  expect((await own.call(routes.listLists, { input: {} })).items).toHaveLength(1);
  expect(await whose(other, '749001')).toBe('Lt Roe');
});

it('names a visitor by its full ID, and the bare number only on its own system', async () => {
  const { admin } = await inRegion();
  const playlist = `<playlist><alias name="M201"><id type="p25FullyQualifiedRadio" wacn="781824" system="930" value="900001"/></alias>
    <alias name="M9"><id type="p25FullyQualifiedRadio" wacn="1" system="930" value="900001"/></alias></playlist>`;
  const { added } = await load(admin, playlist);
  expect(added.first[0]).toEqual({ id: '900001', wacn: 781824, system: 930, name: 'M201' });
  expect((await alarm(admin, { radio: '781824.930.900001' })).unit.name).toBe('M201');
  expect([await whose(admin, '1.930.900001'), await whose(admin, '900001')]).toEqual([
    'M9',
    undefined,
  ]);
  await load(admin, playlist, { ownSystem: '781824.930' });
  expect(await whose(admin, '900001')).toBe('M201');
  const { csv } = await admin.call(routes.exportList, { input: { kind: 'radios' } });
  expect(await load(admin, csv, { replace: true })).toMatchObject({ applied: false, unchanged: 3 });
});
