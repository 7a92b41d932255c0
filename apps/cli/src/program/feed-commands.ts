import { type Command, Option } from 'commander';
import { slug, text } from '#libs/contracts';
import type { FeedFormat } from '#libs/radio-formats';
import { checked, numberFrom, type Run } from '../arguments';
import { withConnectionOptions } from '../connection';

/** Named here, so that `--help` does not load the readers. */
const FORMATS: FeedFormat[] = ['sdrtrunk', 'trunk-recorder', 'mqtt', 'op25', 'mdc1200', 'json'];
const A_DAY = 86_400;
const WAIT = 'while the platform is unreachable, keep trying instead of ending';

export function addFeedCommands(signal1: Command, run: Run): void {
  withConnectionOptions(signal1.command('feed'))
    .description('send the alarms of SDRTrunk, trunk-recorder, OP25, MDC1200 or plain JSON')
    .argument('<source>', 'a file, a folder, - for standard input, or mqtt://HOST:PORT/TOPIC')
    .addOption(
      new Option('--format <format>', 'what it holds (default: recognised)').choices(FORMATS),
    )
    .option('--follow', 'keep reading a file or folder as it grows, from where it last stopped')
    .option('--from-end', 'when first following, skip what is already there')
    .option('--ecc <id>', "whose feed this is (default: the key's or token's jurisdiction)")
    .option('--system <id>', "the radio system that it is of (default: the key's)")
    .option('--only <names>', "skip all but these systems, by the decoder's names, with commas")
    .option(
      '--quiet-after <seconds>',
      'count as silent when the receiver writes nothing for this long; 0 for never',
      numberFrom(0, A_DAY),
      600,
    )
    .option('--wait', WAIT)
    .option('--dry-run', 'read it and send nothing')
    .option('--json', 'one JSON object an alarm')
    .action(run(async () => (await import('../commands/feed.js')).feed));

  const feeds = signal1.command('feeds').description('manage radio feeds and their keys');
  const load = () => import('../commands/feeds.js');
  const subcommand = (name: string, description: string) =>
    withConnectionOptions(feeds.command(name))
      .description(description)
      .option('--json', 'one JSON object a line');

  subcommand('add', 'add a feed and print its key, once')
    .argument('<id>', 'such as east-tower', checked(slug))
    .option('--ecc <id>', "whose feed it is (default: the token's jurisdiction)", checked(slug))
    .option('--system <id>', "its radio system (default: the ECC's)", checked(slug))
    .option('--name <name>', 'what dispatchers call it', checked(text(100)))
    .option(
      '--silent-after <seconds>',
      'how long with no heartbeat is an alarm (default: 60)',
      numberFrom(3, A_DAY),
    )
    .action(run(async () => (await load()).add));
  subcommand('list', 'list feeds, and when each was last heard').action(
    run(async () => (await load()).list),
  );
  subcommand('replace-key', 'print a new key for a feed, and end its old one')
    .argument('<id>')
    .action(run(async () => (await load()).replaceKey));
  subcommand('revoke', "end a feed's key, and the watch for its silence")
    .argument('<id>')
    .action(run(async () => (await load()).revoke));
  subcommand('flush', 'deliver the alarms that `feed` has kept on disk')
    .option('--wait', WAIT)
    .action(run(async () => (await load()).flush));
}
