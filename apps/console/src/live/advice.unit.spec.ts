import { SERVICES, TROUBLE_KINDS } from '#libs/contracts';
import { adviceOn } from './advice';
import { held, HOLD_MS } from './held-troubles';

const LAW = 'law-enforcement-request';
const ON_THE_ALARM_PATH = ['activation-intake', 'incident-command', LAW];

it('gives a person something to do just when an emergency may be waiting', () => {
  for (const kind of TROUBLE_KINDS)
    for (const service of SERVICES) {
      const [{ todo }] = adviceOn([{ kind, service }], 'dispatcher');
      const isGrave = ON_THE_ALARM_PATH.includes(service) && !['kafka', 'redis'].includes(kind);
      expect([kind, service, todo !== undefined]).toEqual([kind, service, isGrave]);
    }
});

it('says each thing once, and first what to do, in the words of the desk', () => {
  const troubles = [
    ...SERVICES.map((service) => ({ kind: 'kafka', service })),
    { kind: 'parked', service: LAW },
  ];
  const todos = (role) => adviceOn(troubles, role).map(({ todo }) => todo);
  expect(todos('supervisor')).toEqual(['Telephone law enforcement for every distress', undefined]);
  expect(todos('law-enforcement')).toEqual(['Expect requests by telephone', undefined]);
  expect(todos('commander')).toEqual(['Confirm everything with the ECC by radio', undefined]);
});

it('does not pass over a kind of trouble from a later release', () =>
  expect(adviceOn([{ kind: 'new', service: 'audit' }], 'dispatcher')[0].todo).toBeDefined());

it('holds a trouble steady while replicas disagree, and lets it go when none tells of it', () => {
  const [kafka, redis] = ['kafka', 'redis'].map((kind) => ({ kind, service: LAW }));
  const kindsIn = (all) => all.map(({ kind }) => kind);
  let shown = held([], [kafka, redis], 0);
  for (const [second, heard] of [[], [redis], [], [redis, kafka], [], [kafka]].entries()) {
    shown = held(shown, heard, (second + 1) * 1000);
    expect(kindsIn(shown)).toEqual(['kafka', 'redis']);
  }
  expect(kindsIn(held(shown, [], 4000 + HOLD_MS))).toEqual(['kafka']);
  expect(held(shown, [], 6000 + HOLD_MS)).toEqual([]);
});

it('puts a request that may not go out ahead of a lesser trouble that began before it', () => {
  const parked = ['activation-intake', 'law-enforcement-request'].map((service) => ({
    kind: 'parked',
    service,
  }));
  expect(adviceOn(parked, 'dispatcher').map(({ todo }) => todo)).toEqual([
    'Telephone law enforcement for every distress',
    'Check each open emergency by radio',
  ]);
});
