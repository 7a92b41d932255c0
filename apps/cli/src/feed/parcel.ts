import { z } from 'zod';
import type { routes } from '#libs/contracts';
import { MAX_REPORT_LENGTH, type RadioAlarm } from '#libs/radio-formats';
import { printable } from '../entry-text';
import type { FeedOptions } from './options';

const MAX_REPORTS = 50;

type AlarmInput = z.input<typeof routes.reportAlarm.input>;

/** One request to the platform, with what to print about it. This is what is kept on disk. */
export const parcel = z.object({
  key: z.string(),
  label: z.string(),
  shown: z.record(z.string(), z.unknown()),
  input: z.custom<AlarmInput>((value) => typeof value === 'object' && value !== null),
});
export type Parcel = z.infer<typeof parcel>;

/** `news` is given for a press that has been sent before: the reports that have come since. */
export function parcelOf(alarm: RadioAlarm, options: FeedOptions, news?: string[]): Parcel {
  const { key, identity, alias, talkgroup, talkgroupName: channel, given } = alarm;
  const radio = alarm.fullId ?? alarm.radio;
  const input: AlarmInput = {
    radio,
    base: given ? given.base : 'decimal',
    identity,
    alsoHeard: alarm.alsoHeard,
    alias,
    talkgroup,
    channel,
    device: given?.device,
    reportedAt: given?.reportedAt ?? alarm.localTime ?? alarm.at,
    pressId: key,
    // A call after the all-clear may be a new press, which only its own time can show.
    pressedAt: (news ? alarm.lastAt : alarm.at) ?? undefined,
    reports: (news ?? alarm.reports)
      .slice(0, MAX_REPORTS)
      .map((report) => report.slice(0, MAX_REPORT_LENGTH)),
    ecc: options.ecc ?? given?.ecc,
    system: options.system ?? alarm.system,
  };
  const others = alarm.alsoHeard?.length ? ` (also heard: ${alarm.alsoHeard.join(', ')})` : '';
  const label = `line ${alarm.line}: radio ${radio ?? 'unknown'} on talkgroup ${talkgroup ?? 'unknown'}${others}`;
  return { key, label: printable(label), shown: { ...alarm, reports: input.reports }, input };
}

export interface Receipt {
  activationId: string;
  ecc: string;
  repeated: boolean;
}

export function print({ label, shown }: Parcel, { json }: { json?: boolean }, receipt?: Receipt) {
  const outcome =
    receipt &&
    `: ${receipt.repeated ? 'joins ' : ''}activation ${receipt.activationId} at ${receipt.ecc}`;
  console.log(json ? JSON.stringify({ ...shown, ...receipt }) : printable(label + (outcome ?? '')));
}
