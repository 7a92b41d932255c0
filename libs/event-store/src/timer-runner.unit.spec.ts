import { LIVE, setClock } from '#libs/contracts';
import { act, notebooks, notesIn, quiet, range, until, write, writer } from '#libs/testing';
import { Engine, MemoryStore, runTimers, StoreUnavailable } from './index';

const NOON = '2026-01-01T12:00:00.000Z';

let engine, runner;
beforeEach(() => (engine = new Engine(writer, new MemoryStore(() => new Date().toISOString()))));
afterEach(() => runner.stop());

const overdue = (clock, seconds) => setClock(clock, NOON, seconds);
const notesOnceThereAre = (count) =>
  until(async () => {
    const notes = await notesIn(engine, 'a');
    return notes.length === count && notes;
  });
/** Stands in for the first attempt to fire. */
const atFirst = (instead) => jest.spyOn(engine, 'fire').mockImplementationOnce(instead);

it("keeps a stream's deadlines in order when the first meets a lost connection", async () => {
  await write(engine, 'a', [overdue('first', 1), overdue('second', 2)]);
  atFirst(() => Promise.reject(new StoreUnavailable('lost')));
  runner = runTimers(engine, quiet);
  expect(await notesOnceThereAre(2)).toEqual(['first', 'second']);
});

it('keeps them in order when another replica fires the first, and sets an earlier one', async () => {
  await write(engine, 'a', [overdue('first', 1), overdue('third', 3)]);
  const other = new Engine(writer, engine.store);
  atFirst(async (timer) => {
    await other.fire(timer);
    await write(other, 'a', [overdue('second', 2)]);
  });
  runner = runTimers(engine, quiet);
  expect(await notesOnceThereAre(3)).toEqual(['first', 'second', 'third']);
});

it('fires a live deadline behind more of an exercise than an agenda holds', async () => {
  const crowd = async (work) => {
    for (const n of range(1010)) await work.append(notebooks, `e${n}`, [overdue('tick', 1)]);
  };
  await act(engine, crowd, 'exercise');
  await write(engine, 'a', [overdue('live', 2)]);
  const [fire, held] = [engine.fire.bind(engine), Promise.withResolvers()];
  engine.fire = (timer) => (timer.realm === LIVE ? fire(timer) : held.promise);
  runner = runTimers(engine, quiet);
  expect(await notesOnceThereAre(1).finally(held.resolve)).toEqual(['live']);
});
