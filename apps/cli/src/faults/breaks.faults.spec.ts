import { runFaults } from './testing/run';

/** Each of testing/breaks.js, with the checks that must name its alarm. */
const BREAKS = [
  ['answers without committing', ['lost']],
  ['ignores the Idempotency-Key', ['doubled']],
  ['drops a deadline', ['deadlines', 'escalated']],
  ['fires a deadline twice', ['deadlines']],
  ['doubles a request', ['one-request']],
  ['keeps it off the stream', ['reached-dispatcher']],
  ['lets a neighbour read', ['kept-apart']],
  ['lets a projection drift', ['rebuilt']],
  ['alters an event', []],
  // Last, since it holds up whatever follows it.
  ['is slow to make a request', ['request-on-time']],
];
const SOUND = ['alarm-0', 'alarm-1'];
const keyOf = (name) => `alarm-${SOUND.length + BREAKS.findIndex(([each]) => each === name)}`;

let findings;
const checksOf = (alarm) => findings.filter((it) => it.alarm === alarm).map(({ check }) => check);

beforeAll(async () => {
  const breaks = Object.fromEntries(BREAKS.map(([name]) => [name, keyOf(name)]));
  const keys = [...SOUND, ...Object.values(breaks)];
  const scriptOf = (key) => ({
    kind: 'silent',
    pried: true,
    // A retry would make good an alarm that had been lost.
    resent: key !== keyOf('answers without committing'),
  });
  const scripted = Object.fromEntries(keys.map((key) => [key, scriptOf(key)]));
  const load = { seed: 1, alarms: keys.length, perSecond: 2, patienceMs: 10_000, scripted };
  const run = { ...load, scenes: [], calmMs: 0, breaks };
  ({ findings } = await runFaults(run, ({ alarm }) => !SOUND.includes(alarm)));
}, 400_000);

it.each(BREAKS.filter(([, checks]) => checks.length > 0))(
  'catches a product that %s: %j',
  (name, checks) => expect(checksOf(keyOf(name))).toEqual(expect.arrayContaining(checks)),
);

it('catches a product that alters an event: the log does not verify', () => {
  expect(findings).toContainEqual({
    check: 'log-verifies',
    detail: expect.stringContaining('clock.set'),
  });
});

it('finds nothing against the alarms that no break struck', () => {
  expect(SOUND.flatMap(checksOf)).toEqual([]);
});
