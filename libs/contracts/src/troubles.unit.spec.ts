import { troublesOf } from './troubles';

const from = (...carriers) => carriers.map((carrier) => ({ service: 'alias-directory', carrier }));
const embedded = { parked: 0, overdueSeconds: 0, hasKafka: false, sources: from('log') };
const clustered = {
  ...embedded,
  hasKafka: true,
  dependencies: { redis: true },
  sources: from('kafka', 'kafka'),
};

it.each([
  ['an embedded service, which reads logs by design', embedded, []],
  ['a service of a sound cluster', clustered, []],
  ['one that follows nobody', { ...clustered, sources: [] }, []],
  ['one of an earlier release', { parked: 0, sources: from('log') }, []],
  ['one that was not asked', undefined, []],
  ['a deadline that is being fired', { ...embedded, overdueSeconds: 2 }, []],
  ['what no desk can act on', { ...embedded, dependencies: { 'row-security': false } }, []],
  ['one source off Kafka', { ...clustered, sources: from('kafka', 'log') }, ['kafka']],
  ['Redis lost', { ...clustered, dependencies: { redis: false } }, ['redis']],
  ['a parked event', { ...embedded, parked: 1 }, ['parked']],
  ['a stuck deadline', { ...embedded, overdueSeconds: 2.1 }, ['overdue']],
  ['no answer', new Error('refused'), ['unanswering']],
])('judges %s', (_, audit, kinds) =>
  expect(troublesOf({ audit })).toEqual(kinds.map((kind) => ({ kind, service: 'audit' }))),
);

it("gives all of every service's, the gravest first", () =>
  expect(
    troublesOf({
      'activation-intake': { ...clustered, parked: 2, dependencies: { redis: false } },
      audit: new Error('refused'),
    }),
  ).toEqual([
    { kind: 'unanswering', service: 'audit' },
    { kind: 'parked', service: 'activation-intake' },
    { kind: 'redis', service: 'activation-intake' },
  ]));
