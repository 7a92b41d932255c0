import { setImmediate as settle } from 'node:timers/promises';
import { QueryClient, QueryObserver } from '@tanstack/react-query';
import { AT_ONCE, refresherOf, THEN_EVERY_MS } from './refresher';

function onScreen(...names) {
  const queries = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
  const lists = names.map((name) => {
    const reads = [];
    const observer = new QueryObserver(queries, {
      queryKey: ['activation-intake', name],
      queryFn: () => new Promise((resolve) => reads.push(resolve)),
    });
    observer.subscribe(() => undefined);
    const answer = (value) => (reads.at(-1)(value), settle());
    return { reads, answer, shown: () => observer.getCurrentResult().data };
  });
  const refresh = refresherOf(queries, (ms) => new Promise((go) => setTimeout(go, ms)));
  return { lists, refresh: () => refresh('activation-intake') };
}

it('keeps the alarms current while another list hangs', async () => {
  const { lists, refresh } = onScreen('alarms', 'feeds');
  const [alarms, feeds] = lists;
  await alarms.answer('none');
  for (const news of ['one', 'two']) {
    void refresh();
    await alarms.answer(news);
    expect(alarms.shown()).toBe(news);
  }
  expect(feeds.reads).toHaveLength(1);
});

it('reads once more after a burst, and resolves then even if changes keep coming', async () => {
  const { lists, refresh } = onScreen('alarms');
  const [alarms] = lists;
  const done = jest.fn();
  for (let n = 0; n < 5; n += 1) void refresh().then(done);
  await alarms.answer('from before the burst');
  expect(alarms.reads).toHaveLength(2);
  expect(done).not.toHaveBeenCalled();

  void refresh();
  await alarms.answer('from after it');
  expect(done).toHaveBeenCalledTimes(5);
  await alarms.answer('the latest');
  expect([alarms.shown(), alarms.reads.length]).toEqual(['the latest', 3]);
});

it('keeps to a pace under twenty changes a second, and ends on the latest', async () => {
  jest.useFakeTimers();
  try {
    const queries = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
    let changes = 0;
    const queryFn = jest.fn(async () => changes);
    const list = new QueryObserver(queries, { queryKey: ['audit'], queryFn });
    list.subscribe(() => undefined);
    await jest.advanceTimersByTimeAsync(0);
    queryFn.mockClear();
    const refresh = refresherOf(queries, (ms) => new Promise((go) => setTimeout(go, ms)));
    const behind = [];
    while (changes < 200) {
      changes += 1;
      void refresh('audit');
      await jest.advanceTimersByTimeAsync(50);
      behind.push(changes - list.getCurrentResult().data);
    }
    await jest.advanceTimersByTimeAsync(THEN_EVERY_MS);
    expect(behind.slice(0, AT_ONCE)).toEqual(Array(AT_ONCE).fill(0));
    expect(Math.max(...behind) * 50).toBeLessThanOrEqual(THEN_EVERY_MS);
    expect(queryFn.mock.calls.length).toBeLessThanOrEqual(AT_ONCE + 10_000 / THEN_EVERY_MS);
    expect(list.getCurrentResult().data).toBe(200);
  } finally {
    jest.useRealTimers();
  }
});
