import fc from 'fast-check';
import { LIVE } from '#libs/contracts';
import { Engine, MemoryStore, StoreUnavailable } from '#libs/event-store';
import { copier, count, note, notesIn, quiet, range, write, writer } from '#libs/testing';
import { Inbox, parked } from './inbox';

const engineOf = (rules) => new Engine(rules, new MemoryStore(() => '2026-01-01T12:00:00.000Z'));

async function logOf(...notes: [string, string][]) {
  const source = engineOf(writer);
  for (const [id, message] of notes) await write(source, id, [note(message)]);
  return source.store.readOwn(0, 100);
}

it('gives each event its effect once and in order, however two replicas are handed them', async () => {
  const source = engineOf(writer);
  for (const n of range(20)) await count(source, 'a', n % 5 < 2 ? 'drill' : LIVE);
  const log = await source.store.readOwn(0, 100);
  const delivery = fc.tuple(fc.nat(1), fc.array(fc.constantFrom(...log), { maxLength: 30 }));

  const holds = fc.asyncProperty(fc.array(delivery), async (deliveries) => {
    const engine = engineOf(copier());
    const inboxes = range(2).map(() => new Inbox(engine, writer.name, quiet));
    await Promise.all(
      deliveries.map(([replica, entries]) => inboxes[replica].deliver(entries, 'kafka')),
    );
    await Promise.all(inboxes.map((inbox) => inbox.deliver(log, 'log')));
    expect(await notesIn(engine, 'a')).toEqual(range(12).map(String));
    expect(await notesIn(engine, 'a', 'drill')).toEqual(range(8).map(String));
  });
  await fc.assert(holds, { seed: 2, numRuns: 60 });
});

it('stops at a gap, and says so', async () => {
  const [first, , third] = await logOf(['a', '1'], ['a', '2'], ['a', '3']);
  const inbox = new Inbox(engineOf(copier()), writer.name, quiet);
  expect(await inbox.deliver([first, third], 'kafka')).toBe(false);
  expect(await inbox.position()).toBe(1);
});

it('parks an event that fails, holds up only its stream, and retries it in order', async () => {
  let mended = false;
  const engine = engineOf(
    copier((message) => {
      if (message === 'bad' && !mended) throw new TypeError('cannot handle it');
    }),
  );
  const log = { ...quiet, error: jest.fn() };
  const inbox = new Inbox(engine, writer.name, log);
  await inbox.deliver(await logOf(['a', 'bad'], ['b', 'other'], ['a', 'behind']), 'log');
  await inbox.retryParked();
  expect([await notesIn(engine, 'a'), await notesIn(engine, 'b')]).toEqual([[], ['other']]);
  expect(log.error).toHaveBeenCalledWith(
    expect.objectContaining({ position: 1 }),
    'an event is parked',
  );

  mended = true;
  await inbox.retryParked();
  expect(await notesIn(engine, 'a')).toEqual(['bad', 'behind']);
  expect(await engine.reader(LIVE).find(parked)).toEqual([]);
});

it('parks what is not an event at all, and reads on', async () => {
  const [first, second] = await logOf(['a', '1'], ['b', '2']);
  const engine = engineOf(copier());
  await new Inbox(engine, writer.name, quiet).deliver(
    [{ ...first, body: '{"broken' }, second],
    'kafka',
  );
  expect(await notesIn(engine, 'b')).toEqual(['2']);
  expect(await engine.reader(LIVE).find(parked)).toMatchObject([{ position: 1 }]);
});

it('parks nothing for an outage of its own database', async () => {
  const engine = engineOf(
    copier(() => {
      throw new StoreUnavailable('down');
    }),
  );
  const inbox = new Inbox(engine, writer.name, quiet);
  await expect(inbox.deliver(await logOf(['a', '1']), 'log')).rejects.toThrow(StoreUnavailable);
  expect(await inbox.position()).toBe(0);
});
