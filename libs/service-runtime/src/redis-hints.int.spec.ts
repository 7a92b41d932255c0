import { Engine, MemoryStore } from '#libs/event-store';
import { freePort, scratchDir, startRedis } from '#libs/local-servers';
import { count, notesIn, quiet, until, writer } from '#libs/testing';
import { shareHints } from './redis-hints';

it("wakes another replica's subscribers, works on without Redis, and wakes them again after", async () => {
  const folder = await scratchDir();
  const options = { dataDir: folder.path, containers: true, port: await freePort() };
  let redis = await startRedis(options);
  const store = new MemoryStore(() => new Date().toISOString());
  const [one, two] = [new Engine(writer, store), new Engine(writer, store)];
  const log = { ...quiet, warn: jest.fn() };
  const hints = [one, two].map((engine) => shareHints(engine, redis.url, log));
  const rung = jest.spyOn(two.bells.kept, 'ring');
  const writeUntilHeard = () => until(() => count(one, 'a').then(() => rung.mock.calls.length > 0));
  try {
    await writeUntilHeard();

    await redis.stop();
    await count(one, 'without-redis');
    expect(await notesIn(two, 'without-redis')).toEqual(['0']);
    await until(() => log.warn.mock.calls.length > 0);

    rung.mockClear();
    redis = await startRedis(options);
    await writeUntilHeard();
    expect(rung).toHaveBeenCalled();
  } finally {
    await Promise.all(hints.map((each) => each.stop()));
    await redis.stop();
    await folder.remove();
  }
});
