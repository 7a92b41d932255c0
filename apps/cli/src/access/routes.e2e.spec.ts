import { UnsecuredJWT } from 'jose';
import { catchUp, signToken } from '#libs/api-client';
import { OPENAPI_PATH, openApiDocument, PEOPLE, ROLES, routes, SERVICES } from '#libs/contracts';
import { ADMINISTRATOR } from '../installation';
import { startReceiver } from '../testing/receivers';
import { knockOn, operationsOf, requestFor } from './testing/cases';
import { rowsSeenBy, unguardedTables } from './testing/database';
import * as except from './testing/exceptions';
import { withProvider } from './testing/platform';
import { NEIGHBOUR, OWNER, PERSONS_RADIO, stageScene, STRANGER } from './testing/scene';

const document = JSON.parse(JSON.stringify(openApiDocument()));
const operations = operationsOf(document);
const each = (some) => it.each(some.map((op) => [`${op.method} ${op.path}`, op]));

const among = (some) => ({ asymmetricMatch: (one) => some.includes(one), some });

const local = operations.filter((op) => !op.wholeRegion);
const isShared = (op) => except.SHARED.includes(op.id);
const lists = local.filter((op) => op.method === 'GET' && !op.namesOne);
const namingOne = local.filter((op) => op.namesOne && !isShared(op));
const otherCommands = local.filter((op) => op.method !== 'GET' && !op.namesOne && !op.isAlarm);

const EVERY_ROLE = [...ROLES, 'service'];
const PERSONS = [...PEOPLE, 'administrator'];
const tokens = {};
let platform, receiver, scene, badTokens, before, after;

const as = (role, jurisdiction, request) =>
  platform.send(tokens[`${role}@${jurisdiction}`], request);
const apiOf = (role, jurisdiction) => platform.apiWith(tokens[`${role}@${jurisdiction}`]);

/** What every list and stream gives an administrator, without the parts that time alone changes. */
async function listsOf(jurisdiction) {
  const read = async (op) => {
    const { status, text } = await as('administrator', jurisdiction, requestFor(op));
    return [op.id, `${status} ${text.replace(/\d{4}-\d\d-\d\d[^"]*|"streamCursor":\d+/g, '')}`];
  };
  return Object.fromEntries(await Promise.all(lists.map(read)));
}
async function everyList() {
  const [owner, stranger] = await Promise.all([listsOf(OWNER), listsOf(STRANGER)]);
  return { owner, stranger };
}

beforeAll(async () => {
  receiver = await startReceiver();
  const people = {};
  platform = await withProvider(people, ['--allow-endpoint', receiver.url]);
  const { provider, ownToken, api } = platform;
  for (const jurisdiction of [OWNER, NEIGHBOUR, STRANGER, '*']) {
    for (const role of EVERY_ROLE) {
      const held = `${role}@${jurisdiction}`;
      people[held] = [held];
      const isPerson = PERSONS.includes(role);
      tokens[held] = await (isPerson ? provider.tokenOf(held) : ownToken(role, jurisdiction));
    }
  }
  const feed = await api.call(routes.addFeed, { input: { id: 'old', ecc: 'augusta' } });
  const cad = await api.call(routes.addCadKey, { input: { name: 'Old', ecc: 'augusta' } });
  await api.call(routes.revokeFeed, { id: feed.id });
  await api.call(routes.revokeCadKey, { id: cad.id });
  badTokens = {
    none: undefined,
    nonsense: 'nonsense',
    unsigned: new UnsecuredJWT({ ...ADMINISTRATOR, roles: ['administrator@*'] }).encode(),
    "another installation's": await signToken('x'.repeat(32), ADMINISTRATOR, 3600),
    'its own, expired': await ownToken('administrator', '*', -1),
    "the provider's, expired": await provider.amiss({ exp: Math.floor(Date.now() / 1000) - 1 }),
    'a revoked feed key': feed.key,
    'a revoked CAD key': cad.key,
  };
  await catchUp(api);
  before = await everyList();
  scene = await stageScene(apiOf('administrator', OWNER), api, receiver.url);
  after = await everyList();
});

afterAll(async () => {
  await platform?.stop();
  await receiver?.stop();
});

const statusesOf = async (names, send) =>
  Object.fromEntries(await Promise.all(names.map(async (name) => [name, await send(name)])));

it('takes its cases from the document that the platform serves', async () => {
  expect(await (await fetch(platform.url + OPENAPI_PATH)).json()).toEqual(document);
});

describe('with no token, a bad one or an expired one', () => {
  each(operations)('%s is a 401', async (_, op) => {
    const names = Object.keys(badTokens);
    const send = async (name) => (await platform.send(badTokens[name], knockOn(op))).status;
    expect(await statusesOf(names, send)).toEqual(await statusesOf(names, () => 401));
  });
});

describe('each role', () => {
  each(operations)('gets into %s only if the document says so', async (_, op) => {
    const places = op.wholeRegion ? [OWNER, '*'] : [OWNER];
    const grants = EVERY_ROLE.flatMap((role) => places.map((place) => `${role}@${place}`));
    const got = await statusesOf(grants, async (held) => {
      const { status } = await platform.send(tokens[held], knockOn(op));
      return [200, 400, 404, 409].includes(status) ? 'in' : status;
    });
    const promised = await statusesOf(grants, (held) => {
      const [role, jurisdiction] = held.split('@');
      return op.roles.includes(role) && (jurisdiction === '*' || !op.wholeRegion) ? 'in' : 403;
    });
    expect(got).toEqual(promised);
  });

  it.each(Object.entries(except.BEYOND_THEIR_PART))('%s is kept to its part', (role, part) => {
    const beyond = operations.filter((op) => op.roles.includes(role) && op.method !== part.but);
    expect(beyond.map((op) => op.id).sort()).toEqual(part.may);
  });

  it("service reads the five logs and their services' health, and nothing else; nobody else but the region's administrator", () => {
    const its = operations.filter((op) => op.roles.includes('service'));
    expect(its.map(({ path, roles, wholeRegion }) => [path, roles, wholeRegion]).sort()).toEqual(
      SERVICES.toSorted()
        .flatMap((name) => [`${name}/health`, `${name}/log`])
        .map((path) => [`/api/v1/services/${path}`, ['service', 'administrator'], true]),
    );
  });
});

describe('another jurisdiction', () => {
  const strangersAsk = (op, request) =>
    Promise.all(
      op.roles.map(async (role) => {
        const { status, text } = await as(role, STRANGER, request);
        return { role, status, text, leaks: scene.leaksIn(text, JSON.stringify(request)) };
      }),
    );
  const mustBe = (answer, status) => {
    if (answer.status === 400)
      throw new Error(`Give it a valid input, in testing/cases.ts: ${answer.text}`);
    expect(answer).toEqual({ ...answer, status, leaks: [] });
  };
  const compared = lists.filter(
    (op) => !isShared(op) && !except.NOT_COMPARED.some((pattern) => pattern.test(op.id)),
  );

  each(compared)('cannot tell from %s that anything happened', (_, { id }) => {
    expect(after.stranger[id]).toBe(before.stranger[id]);
    if (after.owner[id] === before.owner[id])
      throw new Error(`Nothing shows on ${id}: add to testing/scene.ts, or to exceptions.ts`);
  });

  let asked;
  beforeAll(() => {
    // All at once, since each stream takes a second to fall silent.
    const both = (op) => [false, true].map((aimed) => strangersAsk(op, requestFor(op, { aimed })));
    asked = new Map(lists.map((op) => [op, Promise.all(both(op))]));
  });
  each(lists)('finds nothing hidden on %s, in any role, however it asks', async (_, op) => {
    for (const answer of (await asked.get(op)).flat()) mustBe(answer, among([200, 403]));
  });

  each(namingOne)(
    'is told by %s just what it is told of a thing that does not exist',
    async (_, op) => {
      const id = scene.ids[op.word];
      if (!id) throw new Error(`Give /${op.word} one of the owner's ids, in testing/scene.ts`);
      const real = await strangersAsk(op, requestFor(op, { id }));
      // That a jurisdiction exists is no secret.
      const status = id === OWNER ? 403 : 404;
      for (const answer of real) mustBe(answer, status);
      if (id !== OWNER) expect(real).toEqual(await strangersAsk(op, requestFor(op)));
    },
  );

  each(otherCommands)("cannot act in the owner's name with %s", async (_, op) => {
    const status = op.id in except.OPEN_TO_ALL ? among([200, 201, 403, 409]) : 403;
    for (const answer of await strangersAsk(op, requestFor(op, { aimed: true })))
      mustBe(answer, status);
  });

  it("is given a radio's alias, and its holder's name only with the emergency", async () => {
    const resolve = (jurisdiction) =>
      apiOf('dispatcher', jurisdiction).call(routes.resolveRadio, { id: PERSONS_RADIO });
    expect((await resolve(OWNER)).unit.name).toBe('Hidden Holder');
    expect((await resolve(STRANGER)).alias).toBe('Portable 9001');
    expect(scene.leaksIn(JSON.stringify(await resolve(STRANGER)))).toEqual([]);
    const search = async (jurisdiction) =>
      JSON.stringify(
        await apiOf('dispatcher', jurisdiction).call(routes.searchDirectory, {
          input: { find: 'Holder' },
        }),
      );
    expect(await search(OWNER)).toContain(PERSONS_RADIO);
    expect(await search(STRANGER)).not.toContain(PERSONS_RADIO);
  });

  it("sees its own crew's emergency whole, and nothing else of the incident", async () => {
    const [neighbour, id] = [apiOf('dispatcher', NEIGHBOUR), scene.visitor];
    const { items } = await neighbour.call(routes.listActivations);
    expect(items).toMatchObject([{ id, location: { text: '77 Hidden Lane' } }]);
    const whole = (await platform.api.call(routes.getTimeline, { id })).items;
    const seen = (await neighbour.call(routes.getTimeline, { id })).items;
    expect(seen.map((entry) => entry.id)).toEqual(
      expect.arrayContaining(whole.map((entry) => entry.id)),
    );
    const all = Object.values(await listsOf(NEIGHBOUR)).join();
    for (const word of ['activations', 'maydays', 'law-requests', 'feeds', 'cad-keys'])
      expect(all).not.toContain(scene.ids[word]);
    expect(all).not.toMatch(/Hidden (Member|Holder|Officer)|\/hidden/);
  });
});

describe('in Postgres, with no filter at all', () => {
  it("a stranger's viewer finds nothing hidden in any table that it may read", async () => {
    const stranger = await rowsSeenBy(platform.data, STRANGER);
    expect(
      Object.keys(stranger).filter((table) => scene.leaksIn(stranger[table]).length > 0),
    ).toEqual([]);
    const owner = await rowsSeenBy(platform.data, OWNER);
    expect(scene.leaksIn(Object.values(owner).join())).toEqual(scene.secrets);
  });

  it('every table that says who sees a row has a policy, also after a rebuild', async () => {
    await platform.api.call(routes.rebuildTimelines);
    // To mend this, give the table's model `seen: SEES`.
    expect(await unguardedTables(platform.data)).toEqual(except.UNGUARDED_TABLES);
    const { items } = await apiOf('auditor', OWNER).call(routes.listTimelines);
    expect(items.map(({ id }) => id)).toContain(scene.ids.incidents);
  });
});

// Last, since these change the scene. They show that the stranger's requests above were good ones.
describe('the owner', () => {
  each(namingOne)('finds the thing that %s names', async (_, op) => {
    const { status, text } = await as(
      'administrator',
      OWNER,
      requestFor(op, { id: scene.ids[op.word] }),
    );
    expect({ status, text }).toMatchObject({ status: among([200, 201, 400, 409]) });
  });
});
