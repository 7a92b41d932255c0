import type { Command } from 'commander';
import type { Run } from '../arguments';
import { withConnectionOptions } from '../connection';

export function addDirectoryCommands(signal1: Command, run: Run): void {
  withConnectionOptions(signal1.command('region'))
    .description('make the directory match a region file')
    .argument('<file>')
    .option('--dry-run', 'check the file and its packs, and change nothing')
    .action(run(async () => (await import('../commands/region.js')).region));
}
