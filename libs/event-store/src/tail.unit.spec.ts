import fc from 'fast-check';
import { range } from '#libs/testing';
import { Bell } from './bell';
import { Tail } from './tail';

const never = new AbortController().signal;

function logWithTail(body = 'x') {
  const log = [];
  const read = jest.fn(async (after, limit) => log.slice(after, after + limit));
  const end = async () => log.length;
  const tail = new Tail(new Bell(), read, end, (entry) => entry.n);
  const commit = (count) => range(count).map(() => log[log.push({ n: log.length + 1, body }) - 1]);
  return { log, read, tail, commit };
}

it('gives a reader every entry once and in order, whoever committed it and whenever that is told', async () => {
  const step = fc.record({
    by: fc.constantFrom('here', 'here, told late', 'elsewhere', 'reader'),
    count: fc.integer({ min: 1, max: 300 }),
  });
  const holds = fc.asyncProperty(fc.array(step), async (steps) => {
    const { log, tail, commit } = logWithTail('x'.repeat(1000));
    const [seen, untold] = [[], []];
    const readOn = async (limit) => seen.push(...(await tail.next(seen.length, limit, 0, never)));
    for (const { by, count } of steps) {
      if (by === 'reader') await readOn(count);
      else if (by === 'elsewhere') commit(count);
      else untold.push(commit(count));
      if (by === 'here') for (const entries of untold.splice(0).reverse()) tail.add(entries);
    }
    tail.doubt();
    for (let before = -1; before < seen.length;) {
      before = seen.length;
      await readOn(200);
    }
    expect(seen.map(({ n }) => n)).toEqual(log.map(({ n }) => n));
  });
  await fc.assert(holds, { seed: 8, numRuns: 200 });
});

it('serves a hundred readers with one look at the database', async () => {
  const { read, tail, commit } = logWithTail();
  const readers = range(100).map(() => tail.next(0, 10, 60_000, never));
  await new Promise(setImmediate);
  const entries = commit(2);
  tail.add(entries);
  expect(await Promise.all(readers)).toEqual(range(100).map(() => entries));
  expect(read).toHaveBeenCalledTimes(1);
});

it("finds another replica's commit with no hint", async () => {
  const { tail, commit } = logWithTail();
  const reading = tail.next(0, 10, 60_000, never);
  await new Promise(setImmediate);
  const entries = commit(1);
  expect(await reading).toEqual(entries);
});

it('fails every reader that is waiting when the database cannot be read', async () => {
  const { read, tail } = logWithTail();
  const readers = Promise.allSettled(range(3).map(() => tail.next(0, 10, 60_000, never)));
  await new Promise(setImmediate);
  read.mockRejectedValue(new Error('down'));
  expect((await readers).map(({ status }) => status)).toEqual(range(3).map(() => 'rejected'));
});

it('gives readers that fall behind together one query between them', async () => {
  const { read, tail, commit } = logWithTail();
  const readers = range(100).map(() => tail.next(0, 10, 60_000, never));
  await new Promise(setImmediate);
  read.mockClear();
  const [elsewhere, here] = [commit(1), commit(1)];
  tail.add(here);
  expect(await Promise.all(readers)).toEqual(range(100).map(() => [...elsewhere, ...here]));
  expect(read).toHaveBeenCalledTimes(1);
});

it('does not go through all that was committed while nobody was reading', async () => {
  const { read, tail, commit } = logWithTail();
  tail.add(commit(1));
  commit(50_000);
  const live = commit(1);
  expect(await tail.next(50_001, 10, 0, never)).toEqual(live);
  expect(read).toHaveBeenCalledTimes(1);
});
