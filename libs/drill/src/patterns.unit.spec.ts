import { EXACT, REAL_TIME, whyNotAbsent, whyNotMet } from './patterns';

const hail = {
  at: 5,
  type: 'task.issued',
  radio: '511021',
  say: 'North Comm. to Engine 1, Signal 1',
  unit: null,
};
const list = { at: 5, type: 'par.started', order: ['A', 'B'], sharedWith: ['x', 'y'] };
const holds = (pattern, timeline = [hail, list], tolerance = EXACT) =>
  !whyNotMet(pattern, timeline, tolerance);

it.each([
  [{ at: 5, radio: 511021 }, true],
  [{ at: 5.001 }, false],
  [{ before: 5 }, false],
  [{ after: 5 }, false],
  [{ after: 4.9, before: 5.1, count: 2 }, true],
  [{ count: 1 }, false],
  [{ type: 'law.requested', count: 0 }, true],
  [{ say: 'north comm to engine 1 signal 1' }, true],
  [{ say: 'North Comm to Engine 1' }, false],
  [{ mentions: 'engine 1' }, true],
  [{ mentions: 'gine 1' }, false],
  [{ mentions: 'Engine Signal' }, false],
  [{ type: 'task.issued', unit: null, incident: null }, true],
  [{ type: 'task.issued', radio: null }, false],
  [{ unit: 'null' }, false],
  [{ sharedWith: ['y', 'x'] }, true],
  [{ sharedWith: ['x'] }, false],
  [{ order: ['A', 'B'] }, true],
  [{ order: ['B', 'A'] }, false],
])('%j holds: %s', (pattern, expected) => expect(holds(pattern)).toBe(expected));

it.each([
  [4.89, false],
  [4.9, true],
  [6, true],
  [6.01, false],
])('in real time, an entry at %s s is at 5 s: %s', (at, expected) => {
  expect(holds({ at: 5 }, [{ ...hail, at }], REAL_TIME)).toBe(expected);
});

it('in real time, breaks a `never` only with an entry that is certainly inside its bounds', () => {
  const broken = (pattern, at) => Boolean(whyNotAbsent(pattern, [{ ...hail, at }], REAL_TIME));
  expect([broken({ after: 9 }, 9.4), broken({ after: 9 }, 10.1)]).toEqual([false, true]);
  expect([broken({ before: 9 }, 8.95), broken({ before: 9 }, 8.8)]).toEqual([false, true]);
  expect(broken({ at: 9 }, 9.5)).toBe(true);
});
