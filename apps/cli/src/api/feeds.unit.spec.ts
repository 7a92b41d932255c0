import { LIVE, plusSeconds, routes } from '#libs/contracts';
import { allRules } from '../all-rules';
import { failure, inRegion } from '../testing/region';

async function withFeed(change?) {
  const region = await inRegion(change);
  const { platform, admin, list } = region;
  const intake = platform.engines.find(({ rules }) => rules.name === 'activation-intake');
  const bearerOf = (key) =>
    allRules.find((it) => it.bearerOfKey).bearerOfKey(intake.reader(LIVE), key);
  const add = async (id, more = {}) => {
    const input = { id, ecc: 'arlington', ...more };
    const { key } = await admin.call(routes.addFeed, { input, idempotencyKey: id });
    const api = platform.api(await bearerOf(key));
    return {
      key,
      api,
      report: (input) => api.call(routes.reportAlarm, { input }),
      beat: (input?) => api.call(routes.reportHeartbeat, { input }),
    };
  };
  return {
    ...region,
    intake,
    bearerOf,
    add,
    feed: await add('tower'),
    view: ({ activationId: id }) => admin.call(routes.getActivation, { id }),
    clear: ({ activationId: id }) =>
      admin.call(routes.recordReply, { id, input: { heard: 'all-clear' } }),
    openTasks: () => list(routes.listTasks, { status: 'open', about: 'tower' }),
  };
}

describe("a feed's key", () => {
  it('is shown once, and is kept neither in the log nor for a retry', async () => {
    const { admin, feed, intake } = await withFeed();
    const input = { id: 'tower', ecc: 'arlington' };
    const retried = await admin.call(routes.addFeed, { input, idempotencyKey: 'tower' });
    expect(retried).toMatchObject({ id: 'tower' });
    const kept = [retried, await intake.store.readOwn(0, Infinity)];
    expect(JSON.stringify(kept)).not.toContain(feed.key.slice(-64));
  });

  it('ends when it is replaced or revoked', async () => {
    const { admin, feed, bearerOf, wait, openTasks } = await withFeed();
    const { key } = await admin.call(routes.replaceFeedKey, { id: 'tower' });
    expect(await bearerOf(feed.key)).toBeUndefined();
    expect(await bearerOf(key)).toMatchObject({ role: 'feed', jurisdiction: 'arlington' });
    await wait(60);
    await admin.call(routes.revokeFeed, { id: 'tower' });
    await wait(600);
    expect([await bearerOf(key), await openTasks()]).toEqual([undefined, []]);
  });

  it("is its own ECC's administrator's to manage", async () => {
    const { as, list } = await withFeed();
    const [stranger, input] = [as('administrator', 'fairfax'), { id: 'b', ecc: 'arlington' }];
    expect(await list(routes.listFeeds, {}, stranger)).toEqual([]);
    await expect(stranger.call(routes.revokeFeed, { id: 'tower' })).rejects.toMatchObject(
      failure(404),
    );
    for (const api of [stranger, as('supervisor', 'arlington')])
      await expect(api.call(routes.addFeed, { input })).rejects.toMatchObject(failure(403));
  });

  it('speaks only for its ECC and system, in whose base it is read', async () => {
    const { feed, add, view } = await withFeed((region) => {
      region.radioSystems = { west: { name: 'West', base: 'hex' } };
      region.jurisdictions['san-luis'].radioSystem = 'west';
      region.units['Engine 3462'].radios = ['2216'];
    });
    expect(await feed.report({ ecc: 'fairfax' })).toMatchObject({ ecc: 'arlington' });
    const foreign = await view(await feed.report({ radio: 2216, system: 'west' }));
    expect(foreign).toMatchObject({ radio: 'west.2216', unit: null, ecc: 'arlington' });
    const west = await add('west', { ecc: 'san-luis' });
    const own = await view(await west.report({ radio: 8726, base: 'decimal' }));
    expect(own).toMatchObject({ radio: '2216', unit: { name: 'Engine 3462' } });
  });
});

describe('silence', () => {
  it('reaches the dispatcher and the supervisor, and repeats until the feed is back', async () => {
    const { feed, wait, openTasks, list } = await withFeed();
    await wait(30);
    await feed.beat();
    await wait(59);
    await feed.beat({ trouble: 'no broker' });
    expect(await openTasks()).toEqual([]);
    await wait(121);
    expect(await openTasks()).toMatchObject([
      { desks: [{ jurisdiction: 'arlington', role: 'dispatcher' }], times: 3, rule: 'C17' },
      { desks: [{ role: 'supervisor' }], say: expect.stringContaining('tower (no broker)') },
    ]);
    expect(await list(routes.listFeeds)).toMatchObject([{ status: 'silent' }]);
    await feed.beat();
    expect(await openTasks()).toEqual([]);
    await wait(60);
    expect(await openTasks()).toMatchObject([{ times: 1 }, { times: 1 }]);
  });

  it('is watched for without an event for a heartbeat', async () => {
    const { feed, wait, intake } = await withFeed();
    const before = await intake.store.head();
    for (let beat = 0; beat < 50; beat++) await feed.beat().then(() => wait(1));
    expect(await intake.store.head()).toEqual(before);
  });
});

describe('one press', () => {
  const PRESS = { radio: 711011, channel: '1-Bravo' };

  it('is one activation when a second receiver reports it after the all-clear', async () => {
    const { platform, feed, add, wait, clear, list } = await withFeed();
    const pressedAt = platform.now;
    const first = await feed.report({ ...PRESS, pressedAt });
    await wait(4);
    await clear(first);
    await wait(10);
    const slow = await (await add('b')).report({ ...PRESS, pressedAt: plusSeconds(pressedAt, 1) });
    expect(slow).toEqual({ ...first, repeated: true });
    expect(await list(routes.listActivations, { status: 'open' })).toEqual([]);
  });

  it.each([
    ['in the second of the all-clear', 4, 0],
    ['by a slow clock, but not at the time of the first', -20, 0],
    ['at no stated time', undefined, 0],
    ['long after the all-clear', 1, 121],
  ])('is a new one if pressed or reported %s, even under the same name', async (_, at, later) => {
    const { platform, feed, wait, clear } = await withFeed();
    const start = platform.now;
    const first = await feed.report({ ...PRESS, pressId: 'p', pressedAt: start });
    await wait(4.5);
    await clear(first);
    await wait(later);
    const pressedAt = at && plusSeconds(start, at);
    expect(await feed.report({ ...PRESS, pressId: 'p', pressedAt })).toMatchObject({
      repeated: false,
    });
  });

  it.each([
    [711011, { unit: { name: 'Engine 101' } }],
    [749999, { unit: null, home: 'fairfax', sharedWith: ['fairfax'] }],
  ])('is identified by the ID %d when it comes late, on the same clock', async (radio, known) => {
    const { feed, wait, view } = await withFeed();
    const first = await feed.report({ channel: '1-Bravo', pressId: 'p' });
    const { clocks } = await view(first);
    await wait(1);
    await feed.report({ radio, identity: 'probable', pressId: 'p' });
    await feed.report({ channel: '1-Bravo', pressId: 'p' });
    expect(await view(first)).toMatchObject({
      ...known,
      radio: `${radio}`,
      identity: 'probable',
      presses: 1,
    });
    expect((await view(first)).clocks).toEqual(expect.arrayContaining(clocks));
    expect(await feed.report({ radio })).toEqual({ ...first, repeated: true });
  });

  it("takes in no other radio's, no other feed's, and no other alarm without an ID", async () => {
    const { feed, add, list } = await withFeed();
    await feed.report({ ...PRESS, pressId: 'p' });
    await feed.report({ ...PRESS, radio: 711051, pressId: 'p' });
    await feed.report({ channel: '1-Bravo' });
    await (await add('b')).report({ channel: '1-Bravo', pressId: 'p' });
    expect(await list(routes.listActivations)).toHaveLength(4);
  });

  it("follows its radio's channel and records its reset, but not for a stranger", async () => {
    const { feed, as, view } = await withFeed();
    const first = await feed.report(PRESS);
    const input = { radio: '0711011', channel: '1-Alpha' };
    for (const route of [routes.reportRadioReset, routes.reportRadioChannel]) {
      expect(await as('feed', 'augusta').call(route, { input })).toEqual({ activationId: null });
      expect(await feed.api.call(route, { input })).toEqual({ activationId: first.activationId });
    }
    expect(await view(first)).toMatchObject({ phase: 'challenge', channel: { name: '1-Alpha' } });
  });
});

describe('the timeline', () => {
  const entriesOf = async (api, { activationId: id }) =>
    (await api.call(routes.getTimeline, { id })).items;

  it("shows the dispatcher a call's other talkers, in their system's base", async () => {
    const { feed, as, list } = await withFeed();
    const press = { radio: 711011, pressId: 'p' };
    const first = await feed.report({ ...press, alsoHeard: ['0711051', 711011, null] });
    await feed.report({ pressId: 'p', base: 'hex', alsoHeard: ['FF'] });
    const entries = await entriesOf(as('dispatcher', 'arlington'), first);
    expect(entries.filter((it) => it.alsoHeard)).toMatchObject([
      { type: 'activation.opened', alsoHeard: ['711051'] },
      { type: 'activation.reported-again', alsoHeard: ['255'] },
    ]);
    expect(await list(routes.listActivations)).toHaveLength(1);
  });

  it("names a neighbour's feed that moves an activation, which its ECC keeps", async () => {
    const { feed, add, as, view } = await withFeed();
    const first = await (
      await add('own', { ecc: 'fairfax' })
    ).report({ radio: 749999, channel: '4-Alpha' });
    await feed.report({ radio: 749999 });
    await feed.api.call(routes.reportRadioChannel, {
      input: { radio: '749999', channel: '1-Bravo' },
    });
    expect(await view(first)).toMatchObject({ ecc: 'fairfax', channel: { name: '1-Bravo' } });
    const entries = await entriesOf(as('dispatcher', 'fairfax'), first);
    const actor = { id: 'feed:tower', name: 'tower', jurisdiction: 'arlington' };
    expect(entries.filter(({ type }) => /^activation\.(repeated|moved)$/.test(type))).toMatchObject(
      [
        { type: 'activation.repeated', actor },
        { type: 'activation.moved', channel: '1-Bravo', actor },
      ],
    );
  });
});
