import { Command, Option } from 'commander';
import { moment, ROLES, slug, text, timelineView, timeZone } from '#libs/contracts';
import { checked, numberFrom, type Run } from './arguments';
import { dataOption, tokenOption, webAddress, withConnectionOptions } from './connection';
import { addAccessCommands } from './program/access-commands';
import { addDeploymentCommands } from './program/deployment-commands';
import { addAuditCommands } from './program/audit-commands';
import { addDirectoryCommands } from './program/directory-commands';
import { addFeedCommands } from './program/feed-commands';
import {
  addMonitoringCommands,
  canaryEveryOption,
  metricsPortOption,
} from './program/monitoring-commands';
import { addReportCommands } from './program/report-commands';

const DEFAULT_PORT = 8911;
/** More could ask for more connections than the local Postgres allows. */
const MAX_REPLICAS = 3;

/** Each command is loaded only when it runs, so that `token` does not pay for starting Nest. */
export function program(onStatus: (status: number) => void): Command {
  const run: Run =
    (load) =>
    async (...args) =>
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
    .option(
      '--replicas <n>',
      'with --cluster, how many processes of each service (default: 1)',
      numberFrom(1, MAX_REPLICAS, /^\d+$/),
    )
    .option('--region <file>', 'load this region (default: the sample, on first start)')
    .option(
      '--allow-endpoint <address...>',
      'where requests and pages may be sent, such as https://cad.example.org or mailto:*@pager.example.org (default: SIGNAL1_ALLOWED_ENDPOINTS, else nowhere)',
    )
    .option('--no-sample-roles', 'do not let any user of this machine take a role in the console')
    .addOption(metricsPortOption('serve metrics at this port of 127.0.0.1, and run the canary'))
    .addOption(canaryEveryOption('--canary-every'))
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
    .option('--production', 'sign with SIGNAL1_TOKEN_SECRET, not for a local installation')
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
    .option('--time-zone <zone>', 'such as UTC (default: those concerned)', checked(timeZone))
    .option('--exercise <id>', 'look in an exercise')
    .option('--follow', 'keep printing new entries')
    .option('--json', 'one JSON object a line')
    .action(run(async () => (await import('./commands/timeline.js')).timeline));

  addReportCommands(signal1, run);
  addFeedCommands(signal1, run);
  addAccessCommands(signal1, run);
  addDirectoryCommands(signal1, run);
  addDeploymentCommands(signal1, run);
  addMonitoringCommands(signal1, run);
  addAuditCommands(signal1, run);

  return signal1;
}
