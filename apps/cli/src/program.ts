import { Command, InvalidArgumentError, Option } from 'commander';
import type { z } from 'zod';
import { moment, ROLES, slug, text, timelineView } from '#libs/contracts';
import { dataOption, tokenOption, webAddress, withConnectionOptions } from './connection';

const DEFAULT_PORT = 8911;

const numberFrom =
  (min: number, max: number, pattern = /^\d+(\.\d+)?$/) =>
  (value: string) => {
    if (pattern.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };

const checked = (schema: z.ZodType<string>) => (value: string) => {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new InvalidArgumentError(`It ${parsed.error.issues[0]?.message ?? 'is not valid'}.`);
};

/** Each command is loaded only when it runs, so that `token` does not pay for starting Nest. */
export function program(onStatus: (status: number) => void): Command {
  const run =
    <Args extends unknown[]>(load: () => Promise<(...args: Args) => Promise<number>>) =>
    async (...args: Args) =>
      onStatus(await (await load())(...args));

  const signal1 = new Command('signal1')
    .description('Signal One: emergency buttons, Maydays and their timelines')
    .exitOverride()
    .showHelpAfterError('(add --help for usage)');

  signal1
    .command('up')
    .description('start the platform on this machine')
    .option(
      '--port <n>',
      'the port on 127.0.0.1; 0 picks a free one',
      numberFrom(0, 65_535, /^\d+$/),
      DEFAULT_PORT,
    )
    .addOption(dataOption())
    .option('--cluster', 'five processes on real Kafka and Redis')
    .option('--region <file>', 'load this region (default: the sample, on first start)')
    .action(run(async () => (await import('./commands/up.js')).up));

  signal1
    .command('token')
    .description('print a bearer token for the local installation')
    .addOption(dataOption())
    .addOption(
      new Option('--role <role>', "the bearer's role").choices(ROLES).default('administrator'),
    )
    .option(
      '--jurisdiction <id>',
      "the bearer's jurisdiction (default: the whole region)",
      checked(slug),
    )
    .option('--name <name>', 'the name that timelines will show', checked(text(100)))
    .option('--hours <n>', 'how long it lasts', numberFrom(0.01, 8760), 24)
    .action(run(async () => (await import('./commands/token.js')).token));

  signal1
    .command('drill')
    .description('run drills on a virtual clock, or against a platform')
    .argument('<path...>', 'drill files, or folders of them')
    .option('--json', 'print the timeline alone, one JSON object a line')
    .option('--quiet', 'print a timeline only when its drill fails')
    .option('--against <url>', 'run in real time, through the API', webAddress)
    .addOption(tokenOption())
    .addOption(dataOption())
    .action(run(async () => (await import('./commands/drill.js')).drill));

  withConnectionOptions(signal1.command('timeline'))
    .description('print the timeline of an incident or an emergency')
    .argument('[what]', 'an id, incident number, radio ID or unit (default: the latest five)')
    .addOption(
      new Option('--view <view>', 'which entries').choices(timelineView.options).default('all'),
    )
    .option('--as-of <time>', 'as it stood then', checked(moment))
    .option('--exercise <id>', 'look in an exercise')
    .option('--follow', 'keep printing new entries')
    .option('--json', 'one JSON object a line')
    .action(run(async () => (await import('./commands/timeline.js')).timeline));

  withConnectionOptions(signal1.command('feed'))
    .description('send the alarms in an SDRTrunk call event log')
    .argument('<file>')
    .option('--ecc <id>', "whose feed this is (default: the token's jurisdiction)")
    .option('--system <id>', 'the radio system that the log is of')
    .option('--dry-run', 'read the file and send nothing')
    .option('--json', 'one JSON object an alarm')
    .action(run(async () => (await import('./commands/feed.js')).feed));

  withConnectionOptions(signal1.command('region'))
    .description('make the directory match a region file')
    .argument('<file>')
    .option('--dry-run', 'check the file and its packs, and change nothing')
    .action(run(async () => (await import('./commands/region.js')).region));

  withConnectionOptions(signal1.command('rebuild'))
    .description("discard audit's projections and build them again from its log")
    .action(run(async () => (await import('./commands/rebuild.js')).rebuild));

  return signal1;
}
