import { Lookout } from './lookout';

const WELL = { parked: 0, sources: [] };

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** The kinds on each of that many heartbeats, while audit gives its nth answer. */
async function heartbeats(count, audit) {
  let asked = 0;
  const lookout = new Lookout(async (service) => (service === 'audit' ? audit(asked++) : WELL));
  const told = [];
  while (told.length < count) {
    told.push(
      lookout
        .troubles()
        .map(({ kind }) => kind)
        .join(),
    );
    await jest.advanceTimersByTimeAsync(1000);
  }
  return told;
}

const refused = () => Promise.reject(new Error('refused'));

it('tells of a trouble once it is seen twice, and no longer than it is seen', async () =>
  expect(await heartbeats(5, (n) => (n < 3 ? refused() : WELL))).toEqual([
    '',
    '',
    'unanswering',
    'unanswering',
    '',
  ]));

it('makes nothing of one failed answer', async () =>
  expect(await heartbeats(4, (n) => (n === 1 ? refused() : WELL))).toEqual(['', '', '', '']));

it('tells of what only one replica in two says', async () =>
  expect(await heartbeats(5, (n) => ({ ...WELL, parked: n % 2 }))).toContain('parked'));

it('gives up on a frozen service that heeds no signal, and goes on saying so', async () =>
  expect((await heartbeats(20, () => new Promise(() => undefined))).slice(4)).toEqual(
    Array(16).fill('unanswering'),
  ));

it('asks each service once for a thousand consoles, and not at all for none', async () => {
  const ask = jest.fn(async () => WELL);
  const lookout = new Lookout(ask);
  for (let n = 0; n < 1000; n += 1) {
    lookout.troubles();
    if (n % 100 === 0) await jest.advanceTimersByTimeAsync(80);
  }
  await jest.advanceTimersByTimeAsync(60_000);
  expect(ask).toHaveBeenCalledTimes(5);
});

it('does not tell a console that comes later of a trouble that is long past', async () => {
  const lookout = new Lookout(refused);
  for (const ms of [1000, 60_000]) {
    lookout.troubles();
    await jest.advanceTimersByTimeAsync(ms);
  }
  expect(lookout.troubles()).toEqual([]);
});
