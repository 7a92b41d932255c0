import { Validator } from '@seriousme/openapi-schema-validator';
import {
  allRoutes,
  openApiDocument,
  asyncApiDocument,
  eventSchemas,
  fromCloudEvent,
  isOnTimeline,
  normaliseRadioId,
  serviceActor,
  timelineEntry,
  toCloudEvent,
} from './index';

const recorded = {
  type: 'refused',
  data: { step: 'reply', reason: 'No' },
  id: 'e1',
  source: 'audit',
  realm: 'live',
  stream: 'activation/a1',
  version: 3,
  time: '2026-01-01T12:00:00.000Z',
  recordedAt: '2026-01-01T12:00:01.000Z',
  jurisdiction: 'east',
  sharedWith: ['west', 'north'],
  about: [],
  actor: serviceActor('audit'),
  correlationId: 'c1',
  causationId: 'e0',
  traceparent: `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`,
};

it('writes a CloudEvent whose attributes are lower-case scalars, and reads it back whole', () => {
  const { data, ...attributes } = toCloudEvent(recorded);
  for (const [name, value] of Object.entries(attributes)) {
    expect([name, typeof value]).toEqual([
      expect.stringMatching(/^[a-z0-9]{1,20}$/),
      expect.stringMatching(/string|number/),
    ]);
  }
  expect(fromCloudEvent({ ...attributes, data })).toEqual(recorded);
});

it("passes over a later release's event, but not a known one with bad data", () => {
  expect(
    fromCloudEvent({ ...toCloudEvent(recorded), type: 'signal-one.refused.v2' }),
  ).toBeUndefined();
  expect(() => fromCloudEvent({ ...toCloudEvent(recorded), data: {} })).toThrow('step');
});

it("gives no event a field that an entry's own, or a drill's keyword, would hide", () => {
  const reserved = [
    ...Object.keys(timelineEntry.shape),
    'at',
    'before',
    'after',
    'count',
    'mentions',
  ];
  const fields = Object.entries(eventSchemas).flatMap(([type, { shape }]) =>
    isOnTimeline(type) ? Object.keys(shape) : [],
  );
  expect(fields.filter((field) => reserved.includes(field))).toEqual([]);
});

it('lets a proxy tell services apart by the first word of a path', () => {
  const owners = Map.groupBy(
    Object.values(allRoutes),
    ({ path }) => /^\/(services\/)?[^/]+/.exec(path)[0],
  );
  const shared = [...owners].filter(
    ([, routes]) => new Set(routes.map(({ service }) => service)).size > 1,
  );
  expect(shared).toEqual([]);
});

it('describes the API in valid OpenAPI', async () => {
  const document = JSON.parse(JSON.stringify(openApiDocument()));
  expect(await new Validator().validate(document)).toEqual({ valid: true });
});

it('describes every event in AsyncAPI', () => {
  const { messages } = asyncApiDocument().components;
  expect(Object.keys(messages)).toEqual(Object.keys(eventSchemas));
  expect(messages['law.requested'].payload.properties.data.required).toContain('jurisdiction');
});

it.each([
  ['00892001', '892001'],
  ['741230.0', '741230'],
  ['04a0', '4A0'],
  ['0', null],
  ['-1', null],
  ['781824.930.0100', '781824.930.0100'],
])('reads the radio ID %s as %s', (written, id) => expect(normaliseRadioId(written)).toBe(id));
