import { type Command, Option } from 'commander';
import { SERVICES } from '#libs/contracts';
import { numberFrom, type Run } from '../arguments';
import { againstOption, dataOption, withConnectionOptions } from '../connection';

/** Sixty alarms must fit in an exercise, which lasts a day at most. */
export const canaryEveryOption = (flag: string): Option =>
  new Option(`${flag} <seconds>`, "between the canary's alarms, each of which is kept for ever")
    .env('SIGNAL1_CANARY_EVERY')
    .argParser(numberFrom(1, 1200))
    .default(60);

export const metricsPortOption = (description: string): Option =>
  new Option('--metrics-port <n>', description)
    .env('SIGNAL1_METRICS_PORT')
    .argParser(numberFrom(0, 65_535, /^\d+$/));

export function addMonitoringCommands(signal1: Command, run: Run): void {
  withConnectionOptions(signal1.command('doctor'))
    .description('say what is wrong with an installation, and what to do about it')
    .option('--json', 'one JSON object a finding')
    .action(run(async () => (await import('../commands/doctor.js')).doctor));

  const parked = signal1
    .command('parked')
    .description('list or retry the events that a service could not handle');
  const load = () => import('../commands/parked.js');
  const subcommand = (name: string, description: string) =>
    withConnectionOptions(parked.command(name, { isDefault: name === 'list' }))
      .description(description)
      .addOption(new Option('--service <name>', "only this service's").choices(SERVICES))
      .option('--json', 'one JSON object an event');
  subcommand('list', 'list them, and exit 1 if there are any').action(
    run(async () => (await load()).list),
  );
  subcommand('retry', 'try them again now, and list those that stay parked').action(
    run(async () => (await load()).retry),
  );

  signal1
    .command('canary')
    .description('keep sending an exercise alarm through all five services, and time it')
    .addOption(againstOption())
    .addOption(dataOption())
    .option('--once', 'send one, and print how it went')
    .addOption(canaryEveryOption('--every'))
    .addOption(metricsPortOption('serve /metrics at this port'))
    .addOption(
      new Option('--host <address>', 'and at this address')
        .env('SIGNAL1_HOST')
        .default('127.0.0.1'),
    )
    .action(run(async () => (await import('../commands/canary.js')).canary));
}
