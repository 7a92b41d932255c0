import { HttpApi } from '#libs/api-client';
import { Problem, routes } from '#libs/contracts';
import { formatFault, readText } from '#libs/input';
import { MAX_LOG_BYTES, type RadioAlarm, readSdrTrunkLog } from '#libs/radio-formats';
import { connect, type ConnectionOptions } from '../connection';
import { printable } from '../entry-text';

export interface FeedOptions extends ConnectionOptions {
  ecc?: string;
  system?: string;
  dryRun?: boolean;
  json?: boolean;
}

/** A visitor with no local ID goes by its full identity, or it could pass for a local radio. */
const idOf = ({ radio, home }: RadioAlarm): string | null =>
  home && home.radio === radio ? `${home.wacn}.${home.system}.${home.radio}` : radio;

const describe = (alarm: RadioAlarm): string =>
  printable(
    `line ${alarm.line}: radio ${idOf(alarm) ?? 'unknown'} on talkgroup ${alarm.talkgroup ?? 'unknown'}`,
  );

function send(api: HttpApi, alarm: RadioAlarm, { ecc, system }: FeedOptions) {
  const { key, identity, alias, talkgroup, talkgroupName: channel, localTime: reportedAt } = alarm;
  const reports = alarm.reports.slice(0, 50);
  const input = {
    radio: idOf(alarm),
    identity,
    alias,
    talkgroup,
    channel,
    reportedAt,
    reports,
    ecc,
    system,
  };
  return api.call(routes.reportAlarm, { input, idempotencyKey: key });
}

export async function feed(file: string, options: FeedOptions): Promise<number> {
  const log = readSdrTrunkLog(readText(file, { maxBytes: MAX_LOG_BYTES }), file);
  for (const fault of log.faults) console.error(formatFault(fault));

  const undelivered: RadioAlarm[] = [];
  let api: HttpApi | undefined;
  let outage: Problem | undefined;
  for (const alarm of log.alarms) {
    try {
      if (outage) throw outage;
      const receipt = options.dryRun
        ? undefined
        : await send((api ??= new HttpApi(connect(options))), alarm, options);
      const outcome =
        receipt &&
        `: ${receipt.repeated ? 'joins ' : ''}activation ${receipt.activationId} at ${receipt.ecc}`;
      console.log(
        options.json ? JSON.stringify({ ...alarm, ...receipt }) : describe(alarm) + (outcome ?? ''),
      );
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (error !== outage) console.error(printable(error.message));
      // One alarm's failure must not cost the next, but there is no use waiting out an outage for each.
      if ([401, 403, 503].includes(error.details.status)) outage = error;
      undelivered.push(alarm);
    }
  }
  for (const alarm of undelivered) console.error(`ALARM NOT DELIVERED, ${describe(alarm)}`);
  if (undelivered.length > 0)
    console.error('Feed the file again: an alarm that was delivered is not doubled.');
  if (!options.json)
    console.log(`rows: ${log.rows}, alarms: ${log.alarms.length}, faults: ${log.faults.length}`);
  return undelivered.length > 0 ? 1 : 0;
}
