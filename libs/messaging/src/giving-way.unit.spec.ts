import { GivingWay } from './giving-way';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** When, on the fake clock, it took that many events, and when it was ready for more. */
async function timesOf(count, meanwhile?) {
  const [way, began] = [new GivingWay(), performance.now()];
  const since = () => performance.now() - began;
  meanwhile?.(way);
  const times = way.around(count, async () => since()).then((took) => [took, since()]);
  await jest.runAllTimersAsync();
  return times;
}

it('lets a few events lie, and the next gather', async () =>
  expect(await timesOf(3)).toEqual([20, 220]));

it('goes straight through a backlog', async () => expect(await timesOf(200)).toEqual([0, 0]));

it.each([
  [5, [5, 5]],
  [70, [20, 70]],
])('stops standing aside for one who needs the events after %d ms', async (ms, times) =>
  expect(
    await timesOf(3, (way) => setTimeout(() => way.hurryDuring(() => new Promise(() => {})), ms)),
  ).toEqual(times),
);

it('gives way again once its caller has an answer, or a refusal', async () => {
  const way = new GivingWay();
  await expect(way.hurryDuring(() => Promise.reject(new Error('no')))).rejects.toThrow('no');
  const take = jest.fn();
  void way.around(1, take);
  await jest.advanceTimersByTimeAsync(19);
  expect(take).not.toHaveBeenCalled();
});
