import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { LIVE, routes } from '#libs/contracts';
import { range } from '#libs/testing';
import { FairQueue } from './fair-queue';
import { laneOf, Lanes, MAX_WAITING } from './lanes';

it('serves jurisdictions in turn, and the callers within each', async () => {
  const [queue, served] = [new FairQueue({ atOnce: 1, each: 1 }), []];
  const asked = [...range(5).map(() => 'east flood'), 'east desk', 'west desk'];
  await Promise.all(
    asked.map((who) => queue.take(...who.split(' '), async () => served.push(who))),
  );
  expect(served.indexOf('west desk')).toBeLessThanOrEqual(2);
  expect(served.indexOf('east desk')).toBeLessThanOrEqual(3);
});

it('runs every job once, failed or not, and never more at once than it may', () => {
  const job = fc.record({
    whose: fc.constantFrom('a', 'b', 'c'),
    ticks: fc.nat(3),
    fails: fc.boolean(),
  });
  const width = fc.record({
    atOnce: fc.integer({ min: 1, max: 4 }),
    each: fc.integer({ min: 1, max: 3 }),
  });
  return fc.assert(
    fc.asyncProperty(width, fc.array(job, { maxLength: 30 }), async ({ atOnce, each }, jobs) => {
      const [queue, running] = [new FairQueue({ atOnce, each }), new Set()];
      let isWithin = true;
      const run = async (it) => {
        running.add(it);
        isWithin &&=
          running.size <= atOnce &&
          [...running].filter(({ whose }) => whose === it.whose).length <= each;
        for (let left = it.ticks; left > 0; left--) await tick();
        running.delete(it);
        if (it.fails) throw new Error('Failed');
      };
      const ends = await Promise.allSettled(
        jobs.map((it) => queue.take(it.whose, '', () => run({ ...it }))),
      );
      expect(ends.map(({ status }) => status === 'rejected')).toEqual(
        jobs.map(({ fails }) => fails),
      );
      expect([isWithin, queue.waiting]).toEqual([true, 0]);
    }),
    { seed: 1 },
  );
});

it("hears a console's presence while exercises and its own ECC's commands are stalled", async () => {
  const [lanes, { promise: stalled, resolve }] = [new Lanes(), Promise.withResolvers()];
  const desk = { id: 'desk', jurisdiction: 'east' };
  const send = (route, realm, job, own?) =>
    lanes.join(laneOf({ kind: 'command', route, realm: own }, realm), desk, job);
  for (const realm of range(10).flatMap(() => [LIVE, 'exercise']))
    void send(routes.completeTask, realm, () => stalled);
  const heard = jest.fn();
  void send(routes.reportPresence, LIVE, heard, () => 'presence');
  await tick();
  expect(heard).toHaveBeenCalled();
  resolve('done');
});

it('refuses a caller whose line is full, but not their colleague, nor what must wait', async () => {
  const [lanes, { promise: stalled, resolve }] = [new Lanes(), Promise.withResolvers()];
  const [flood, desk] = ['flood', 'desk'].map((id) => ({ id, jurisdiction: 'east' }));
  const running = 2;
  const taken = range(running + MAX_WAITING).map(() => lanes.join('command', flood, () => stalled));
  await expect(lanes.join('command', flood, () => stalled)).rejects.toMatchObject({
    details: { status: 429 },
  });
  taken.push(
    lanes.join('command', desk, () => stalled),
    lanes.wait('command', flood, () => stalled),
  );
  resolve('done');
  expect(new Set(await Promise.all(taken))).toEqual(new Set(['done']));
});
