import { normaliseRadioId } from '#libs/contracts';
import {
  isFalse,
  type Message,
  radioOf,
  secondOf,
  secondOfTime,
  type Sighting,
  talkgroupOf,
  textOf,
} from './sighting';

const idOf = (value: unknown) => normaliseRadioId(textOf(value) ?? undefined);

/** The body of `POST /alarms`, in which no field is required. */
export function readPlain(alarm: Message): Sighting[] {
  if (isFalse(alarm.emergency)) return [];
  const [system, pressId] = [textOf(alarm.system), textOf(alarm.pressId)];
  const second = secondOfTime(textOf(alarm.pressedAt ?? alarm.reportedAt));
  const [base, device, ecc, reportedAt] = [
    alarm.base,
    alarm.device,
    alarm.ecc,
    alarm.reportedAt,
  ].map((value) => textOf(value) ?? undefined);
  return [
    {
      kind: (alarm.identity ?? 'certain') === 'certain' ? 'alarm' : 'call',
      system,
      radio: idOf(alarm.radio),
      alsoHeard: [alarm.alsoHeard].flat().flatMap((each) => idOf(each) ?? []),
      alias: textOf(alarm.alias),
      talkgroup: idOf(alarm.talkgroup),
      talkgroupName: textOf(alarm.channel),
      second,
      names: pressId === null ? [] : [JSON.stringify([system, pressId])],
      given: {
        base: base === 'hex' || base === 'decimal' ? base : undefined,
        device: device === 'mdc' ? device : undefined,
        ecc,
        reportedAt,
      },
    },
  ];
}

const OWN_FIELDS = ['radio', 'pressId', 'pressedAt'];
const TELLING_FIELDS = [...OWN_FIELDS, 'talkgroup', 'channel', 'device', 'alias'];
const OTHER_FIELDS = [
  'ecc',
  'system',
  'base',
  'identity',
  'reportedAt',
  'reports',
  'alsoHeard',
  'emergency',
];

/** No decoder writes these, whatever else the message shares with a decoder's. */
export const isSurelyPlain = (message: Message): boolean =>
  OWN_FIELDS.some((key) => key in message);

/** Any message may have a `system` or an `ecc`, so those count only with nothing foreign beside them. */
export function looksPlain(message: Message): boolean {
  const keys = Object.keys(message);
  if (keys.some((key) => TELLING_FIELDS.includes(key))) return true;
  return keys.length > 0 && keys.every((key) => OTHER_FIELDS.includes(key));
}

/** A value counts only if what follows shows it whole: half an ID is some other radio's. */
const FIELD = /"(\w{1,40})"\s*:\s*(?:"([^"\n]{0,200})"|(-?\d+|false)(?=\s*[,}])|(true))/g;

/** The fields that can still be made out in JSON that does not parse: the first of each name. */
export function fieldsIn(text: string): Message {
  const found = [...text.matchAll(FIELD)].map(([, name = '', quoted, bare, yes]) => [
    name,
    quoted ?? bare ?? yes,
  ]);
  return Object.fromEntries(found.reverse()) as Message;
}

/** A message that is damaged or of no known kind is still an alarm if it plainly says so. */
export function salvage(text: string): Sighting[] {
  if (!/"emergency"\s*:\s*"?(1|true)\b/i.test(text)) return [];
  const fields = fieldsIn(text);
  // In a list of calls, the first ID may be that of a call that is no emergency.
  const isOne = (text.match(/"(talkgroup|tgid)"/g) ?? []).length <= 1;
  const { radio, unit, srcaddr, src, talkgroup, tgid } = isOne ? fields : ({} as Message);
  return [
    {
      kind: 'call',
      system: textOf(fields.short_name ?? fields.sys_name ?? fields.system),
      radio: radioOf(radio ?? unit ?? srcaddr ?? src),
      talkgroup: talkgroupOf(talkgroup ?? tgid),
      second: secondOf(fields.start_time),
    },
  ];
}
