import { setImmediate as turn } from 'node:timers/promises';
import { SparePace, STANDS_ASIDE_MS, urgently } from './spare-time';

beforeEach(() => jest.useFakeTimers({ doNotFake: ['setImmediate'] }));
afterEach(() => jest.useRealTimers());

/** Gives the way to ask whether its rest is over. */
function resting() {
  let isOver = false;
  void new SparePace().rest().then(() => (isOver = true));
  return async () => {
    for (let n = 0; n < 3; n++) await turn();
    return isOver;
  };
}

it('goes straight on while nothing is urgent', async () => expect(await resting()()).toBe(true));

it('stands aside until the last urgent work has ended, however it ends', async () => {
  const [first, second] = [Promise.withResolvers(), Promise.withResolvers()];
  const [kept, broken] = [first, second].map(({ promise }) => urgently(promise));
  const isOver = resting();
  first.resolve('kept');
  expect(await kept).toBe('kept');
  expect(await isOver()).toBe(false);
  second.reject(new Error('broken'));
  await expect(broken).rejects.toThrow('broken');
  expect(await isOver()).toBe(true);
});

it('is not starved by urgent work that goes on', async () => {
  const { promise, resolve } = Promise.withResolvers();
  const work = urgently(promise);
  const isOver = resting();
  jest.advanceTimersByTime(STANDS_ASIDE_MS - 1);
  expect(await isOver()).toBe(false);
  jest.advanceTimersByTime(1);
  expect(await isOver()).toBe(true);
  resolve();
  await work;
});
