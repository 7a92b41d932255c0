import type { Command } from 'commander';
import type { Run } from '../arguments';
import { withConnectionOptions } from '../connection';

export function addFeedCommands(signal1: Command, run: Run): void {
  withConnectionOptions(signal1.command('feed'))
    .description('send the alarms in an SDRTrunk call event log')
    .argument('<file>')
    .option('--ecc <id>', "whose feed this is (default: the token's jurisdiction)")
    .option('--system <id>', 'the radio system that the log is of')
    .option('--dry-run', 'read the file and send nothing')
    .option('--json', 'one JSON object an alarm')
    .action(run(async () => (await import('../commands/feed.js')).feed));
}
