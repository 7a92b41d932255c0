import { check, CHECKS } from './testing/checker';
import { longPlan, shortPlan } from './testing/plans';
import { soundEvidence } from './testing/sound-evidence';

// Alarm a meets Kafka's outage, b Postgres's, and f a frozen replica; p is poisoned.
const event = (e, type, id = 'a') =>
  e.events.find((it) => it.type === type && it.stream === `activation/${id}`);
const remove = (list, item) => list.splice(list.indexOf(item), 1);
const twice = (list, item, changes = {}) =>
  list.splice(list.indexOf(item) + 1, 0, { ...item, ...changes });
const fault = (e, kind) => e.faults.find((it) => it.kind.startsWith(kind));
const seen = (e, id) =>
  e.sightings.find(({ position }) => position === event(e, 'law.requested', id).position);
const fireLate = (e, id, lateMs) => {
  const fired = event(e, 'clock.fired', id);
  Object.assign(fired, { recordedAt: fired.dueAt + lateMs, lateMs });
};
const refusal = (e) => e.alarms[1].attempts[0];

const DOCTORED = {
  lost: {
    'acknowledged, and not recorded': (e) => remove(e.events, event(e, 'activation.opened')),
    'acknowledged as another activation': (e) => (e.alarms[0].attempts[0].activationId = 'x'),
    'never acknowledged': (e) => (e.alarms[0].attempts[0].status = 503),
    'a reply that left no event': (e) => (e.alarms[0].reply = { status: 200 }),
  },
  doubled: {
    'taken again as a repeat': (e) =>
      twice(e.events, event(e, 'activation.opened'), { type: 'activation.repeated' }),
    'a spoken call taken again': (e) =>
      twice(e.events, event(e, 'distress.declared', 'p'), { type: 'distress.repeated' }),
    'an activation from nowhere': (e) =>
      twice(e.events, event(e, 'activation.opened'), { alarm: undefined, activationId: 'x' }),
  },
  'true-time': {
    'a minute ahead': (e) => (event(e, 'activation.opened').recordedAt += 60_000),
    'a minute behind': (e) => (event(e, 'activation.opened').recordedAt -= 60_000),
  },
  'reached-dispatcher': {
    'never shown': (e) => e.shown.shift(),
    'shown twice': (e) => twice(e.shown, e.shown[0]),
  },
  'kept-apart': {
    "on a neighbour's stream": (e) => twice(e.shown, e.shown[0], { jurisdiction: 'birch' }),
    'read by a neighbour': (e) => (e.alarms[0].neighbourGot = 200),
  },
  deadlines: {
    'never fired': (e) => remove(e.events, event(e, 'clock.fired')),
    'fired twice': (e) => twice(e.events, event(e, 'clock.fired')),
    'fired early': (e) => fireLate(e, 'a', -1),
    'late with only Kafka down': (e) => fireLate(e, 'a', 2001),
    'late, and not saying so': (e) => (event(e, 'clock.fired').recordedAt += 500),
    'left overdue until it was stopped': (e) =>
      Object.assign(event(e, 'clock.fired'), { type: 'clock.stopped', recordedAt: 25_000 }),
  },
  escalated: {
    'silence and no distress': (e) => remove(e.events, event(e, 'distress.declared')),
    'distress twice': (e) => twice(e.events, event(e, 'distress.declared')),
    "not when the pack's waits end": (e) => (event(e, 'distress.declared').time += 1),
    'an all-clear taken for distress': (e) => {
      e.alarms[0].kind = 'cleared';
      event(e, 'distress.declared').time -= 2000;
    },
  },
  'one-request': {
    none: (e) => remove(e.events, event(e, 'law.requested')),
    two: (e) => twice(e.events, event(e, 'law.requested')),
    'one with no distress': (e) => remove(e.events, event(e, 'distress.declared')),
  },
  'request-on-time': {
    'over 2 s with Kafka down': (e) => (seen(e, 'a').at = event(e, 'clock.set').dueAt + 2001),
    'never seen committed': (e) => e.sightings.pop(),
    'over 3 s with a replica frozen': (e) => (seen(e, 'f').at += 3000),
    'held up by the poison of another': (e) => (seen(e, 'c').at += 2000),
    'long after the retry': (e) => (seen(e, 'p').at += 3000),
  },
  'honest-refusal': {
    'a 2xx': (e) => (refusal(e).status = 201),
    'a 500': (e) => (refusal(e).status = 500),
    'a slow 503': (e) => (refusal(e).answeredAt += 1000),
    'nothing tried': (e) => e.alarms[1].attempts.shift(),
    'no word of paper': (e) => (e.console = e.console.filter((it) => !it.databaseDown)),
  },
  'shows-degraded': {
    'never told': (e) => e.console.forEach((it) => (it.troubles &&= [])),
    'not told of a killed consumer': (e) => (fault(e, 'kafka').observed.consumerKilledAt = 19_500),
    'told late': (e) => e.console.splice(2, 2),
    'told, and then not': (e) => (e.console[5].troubles = []),
    'a status that says all is well': (e) => (fault(e, 'kafka').observed.carriers = ['kafka']),
  },
  parking: {
    'another stream too': (e) => fault(e, 'poison').observed.streams.push('activation/c'),
    'no gauge': (e) => (fault(e, 'poison').observed.gauge = 0),
    'no word to the console': (e) => e.console.pop(),
    'a retry that failed': (e) => (fault(e, 'poison').observed.parkedAfterRetry = 1),
    'nothing got past it': (e) => (event(e, 'law.requested', 'c').recordedAt = 55_950),
  },
  recovered: {
    'still degraded': (e) => e.unhealed.push('audit still has 1 parked'),
    'a crash': (e) => e.crashes.push('audit ended (1)'),
  },
  rebuilt: {
    'a timeline differs': (e) => (e.timelines.after['activation/a'] = 'another'),
    'a timeline appears': (e) => (e.timelines.after['activation/x'] = 'new'),
    'there are no timelines': (e) => (e.timelines = { before: {}, after: {} }),
    'nothing was rebuilt': (e) => (e.rebuild.tablesReplaced = false),
  },
  'log-verifies': {
    'it does not': (e) => (e.verdict = { verified: false, findings: [] }),
  },
  'faults-happened': {
    'the victim lived': (e) => (fault(e, 'kafka').observed.after = [1]),
    'its port stayed open': (e) => (fault(e, 'postgres').observed.refused = false),
    'it did not freeze': (e) => (fault(e, 'freeze').observed.state = 'S'),
    'it could not be done': (e) => (fault(e, 'freeze').observed.error = 'ESRCH'),
    'no alarm met it': (e) => (fault(e, 'freeze').from = 79_000),
  },
};

const checksFailedBy = (doctor) => {
  const evidence = soundEvidence();
  doctor(evidence);
  return check(evidence).map((finding) => finding.check);
};

it('finds nothing in a sound run', () => expect(check(soundEvidence())).toEqual([]));

it('is shown to fail in every check', () =>
  expect(Object.keys(DOCTORED)).toEqual(Object.keys(CHECKS)));

describe.each(Object.entries(DOCTORED))('%s', (name, doctorings) => {
  it.each(Object.entries(doctorings))('fails: %s', (_, doctor) =>
    expect(checksFailedBy(doctor)).toContain(name),
  );
});

it.each([
  ['2 s exactly', (e) => fireLate(e, 'a', 2000)],
  ['more with a replica frozen', (e) => (seen(e, 'f').at += 2200)],
  [
    'what fell due with Postgres down, until it has recovered',
    (e) => {
      fault(e, 'postgres').to = 40_000;
      fireLate(e, 'b', 6000);
    },
  ],
])('allows %s', (_, doctor) => expect(checksFailedBy(doctor)).toEqual([]));

describe('a plan', () => {
  const kindsIn = (scenes) => new Set(scenes.flat().map(({ kind }) => kind));

  it('depends on its seed alone', () => {
    for (const planOf of [shortPlan, (seed) => longPlan(seed, 50)]) {
      expect(planOf(7)).toEqual(planOf(7));
      expect(planOf(7)).not.toEqual(planOf(8));
    }
  });

  it('has, in the long run, every kind of fault and a minute without Kafka', () => {
    const plan = longPlan(7, 50);
    expect(plan.flat().length).toBeGreaterThanOrEqual(50);
    expect(kindsIn(plan).size).toBe(14);
    for (const kind of ['kafka-killed', 'kafka-frozen'])
      expect(plan.flat()).toContainEqual({ kind, ms: 60_000 });
  });
});
