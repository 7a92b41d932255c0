// Read, decide and append: commands a second from 32 writers, each on streams of its own.
const { forked, profiling } = require('../lib/children');
const postgres = require('../lib/postgres');
const { ratioOf } = require('../lib/statistics');
const { STREAM_LENGTH } = require('../lib/writers');

/** Emmett runs with each of these, and its best is the baseline. */
const EMMETT = [
  { way: 'CommandHandler', pool: 10 },
  { way: 'CommandHandler', pool: 32 },
  { way: 'aggregateStream', pool: 10 },
  { way: 'aggregateStream', pool: 32 },
];

module.exports = async (run) => {
  const [warmUp, commands] = run.sized([3200, 12_800], [320, 640]);
  const sizes = { writers: 32, streamLength: STREAM_LENGTH, warmUp, commands };

  return postgres.withPostgres(run, await postgres.dataFolder(run), async (server) => {
    const settings = await postgres.durableSettings(server);
    let databases = 0;
    const measure = async (file, table, setUp, env) => {
      const database = await postgres.newDatabase(server, `commands_${databases++}`);
      await postgres.checkpoint(server);
      const { message, stop } = await forked(run, file, { database, sizes, ...setUp }, env);
      await stop();
      const [{ stored }] = await postgres.sql(
        database,
        `SELECT count(*)::int stored FROM ${table}`,
      );
      if (stored !== warmUp + commands)
        throw new Error(`${table} has ${stored} events after ${warmUp + commands} commands`);
      const perSecond = Math.round(commands / message.seconds);
      run.say(`${file} ${Object.values(setUp).join(' ')}: ${perSecond}/s`);
      return { perSecond, seconds: message.seconds, stored, ...setUp };
    };

    const baseline = await run.side('baseline', async () => {
      const tried = [];
      for (const { way, pool } of EMMETT)
        tried.push(
          await measure('baselines/emmett.js', 'emt_messages', { way, pool: run.pool ?? pool }),
        );
      return { ...tried.toSorted((a, b) => b.perSecond - a.perSecond)[0], tried };
    });
    const ours = await run.side('ours', () =>
      measure('lib/our-writers.js', 'activation_intake.events', {}, profiling(run)),
    );
    const ratio = ratioOf(ours?.perSecond, baseline?.perSecond);
    return { ratio, ours, baseline, sizes, postgres: settings };
  });
};
