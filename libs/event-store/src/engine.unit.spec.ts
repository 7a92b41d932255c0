import { event, EVERY_CLOCK, LIVE, setClock, stopClock } from '#libs/contracts';
import { act, note, notebooks, notesIn, write, writer } from '#libs/testing';
import { Engine, MemoryStore, project, react, timers } from './index';

const NOON = '2026-01-01T12:00:00.000Z';

function start(rules = writer) {
  const clock = { now: NOON };
  const engine = new Engine(rules, new MemoryStore(() => clock.now));
  const log = async () => (await engine.store.readOwn(0, 100)).map(({ body }) => JSON.parse(body));
  return { clock, engine, log, running: () => engine.reader(LIVE).find(timers) };
}

it('keeps nothing of a command that throws', async () => {
  const { engine, log } = start();
  const failing = act(engine, async (work) => {
    await work.append(notebooks, 'a', [note('lost')]);
    throw new Error('no');
  });
  await expect(failing).rejects.toThrow('no');
  expect(await log()).toEqual([]);
  expect(await notesIn(engine, 'a')).toEqual([]);
});

it('refuses to store an event that its schema does not allow', async () => {
  const { engine } = start();
  await expect(write(engine, 'a', [event('warning', { code: 'x' })])).rejects.toThrow(/message/);
});

it('keeps realms apart', async () => {
  const { engine } = start();
  await write(engine, 'a', [note('drill')], 'an-exercise');
  expect(await notesIn(engine, 'a')).toEqual([]);
  expect(await notesIn(engine, 'a', 'an-exercise')).toEqual(['drill']);
});

it('fires a deadline once, not early, and records how late', async () => {
  const { engine, clock, log, running } = start();
  await write(engine, 'a', [setClock('tick', NOON, 10)]);
  const [timer] = await running();
  await engine.fire(timer);
  expect(await notesIn(engine, 'a')).toEqual([]);

  clock.now = '2026-01-01T12:00:17.000Z';
  await Promise.all([engine.fire(timer), engine.fire(timer)]);
  expect(await notesIn(engine, 'a')).toEqual(['tick']);
  const [set, fired] = await log();
  expect(fired).toMatchObject({
    time: '2026-01-01T12:00:10.000Z',
    recordedtime: clock.now,
    causationid: set.id,
    correlationid: set.correlationid,
    data: { lateMs: 7000 },
  });
});

it('does not fire a clock that was set again after it was seen due', async () => {
  const { engine, clock, running } = start();
  await write(engine, 'a', [setClock('tick', NOON, 10)]);
  const [seen] = await running();
  await write(engine, 'a', [setClock('tick', NOON, 60)]);
  clock.now = '2026-01-01T12:00:20.000Z';
  await engine.fire(seen);
  expect(await notesIn(engine, 'a')).toEqual([]);
});

it('records a stop only for the clocks that were running', async () => {
  const { engine, log, running } = start();
  await write(engine, 'a', [setClock('one', NOON, 1), setClock('two', NOON, 2)]);
  await write(engine, 'a', [stopClock('three'), stopClock(EVERY_CLOCK)]);
  expect((await log()).slice(2).map(({ data }) => data.clock)).toEqual(['one', 'two']);
  expect(await running()).toEqual([]);
});

it('gives up on reactions that feed one another', async () => {
  const again = react(['refused'], (work) =>
    work.append(notebooks, 'a', [event('refused', { step: 'again', reason: 'again' })]),
  );
  const { engine } = start({ ...writer, reactions: [again] });
  const first = event('refused', { step: 'first', reason: 'first' });
  await expect(write(engine, 'a', [first])).rejects.toThrow('do not end');
});

it('refuses a projection that writes a model which it does not list', async () => {
  const stray = { table: 'stray_v1', key: () => 'only' };
  const projections = [{ models: [], handlers: [project(['warning'], (to) => to.put(stray, {}))] }];
  const { engine } = start({ ...writer, projections });
  await expect(write(engine, 'a', [note('x')])).rejects.toThrow('stray_v1 is not among');
});
