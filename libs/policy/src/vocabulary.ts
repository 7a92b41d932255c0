import type { DistressCause, Situation } from '#libs/contracts';

/** What a pack may put in braces, and what is said in its place when it is not known. */
export const PLACEHOLDERS = {
  ecc: 'Dispatch',
  unit: 'an unidentified unit',
  to: 'all units',
  radio: 'unknown',
  home: 'its home jurisdiction',
  station: 'its home station',
  channel: 'an unknown channel',
  command: 'Command',
  location: 'an unknown location',
  incident: 'no incident',
  member: 'a member',
  report: 'no details yet',
  rescuers: 'the RIC',
  minutes: 'some',
  feed: 'of unknown name',
} as const;
export type Placeholder = keyof typeof PLACEHOLDERS;

export const placeholdersIn = (template: string): string[] =>
  [...template.matchAll(/{([^{}]*)}/g)].map(([, name = '']) => name);

/** Values of `to` that stand for someone in the scene. Any other is a role, taken as written. */
export const TARGETS = [
  'the-unit',
  'other-units',
  'the-finder',
  'the-ric',
  'home-jurisdiction',
  'host-jurisdiction',
  'the-jurisdiction',
] as const;
export type Target = (typeof TARGETS)[number];

export const CHANNELS = [
  'alarm',
  'incident',
  'command',
  'dispatch',
  'emergency',
  'other-operational',
  'all-operational',
] as const;
export type ChannelWord = (typeof CHANNELS)[number];

/** What `if` can ask about. */
export interface Facts {
  situation?: Situation;
  cause?: DistressCause;
  incidentKind?: string;
  maydayKind?: string;
  onIncident?: boolean;
  commander?: boolean;
  otherUnits?: boolean;
  otherJurisdiction?: boolean;
  buttonPressed?: boolean;
  identified?: boolean;
  operationsOnAlarmChannel?: boolean;
  staged?: boolean;
  restrictedFor?: string;
  announced?: boolean;
}

/** The moments that a response can follow, by what they happen to. */
export const TRIGGERS = {
  activation: [
    'activation-opened',
    'radio-unidentified',
    'radio-identified',
    'command-concerned',
    'jurisdiction-concerned',
    'joined-mayday',
    'mayday-from-button',
    'mayday-confirmed',
    'accidental-verdict',
    'spoken-distress',
    'distress',
    'distress-moved',
    'unit-found',
    'hand-off-offered',
    'hand-off-accepted',
    'activation-closed',
  ],
  request: ['law-requested', 'law-acknowledged', 'law-on-scene', 'law-secured', 'law-cancelled'],
  incident: [
    'incident-opened',
    'command-established',
    'incident-moved',
    'anonymous-alarm',
    'ric-deployed',
    'no-ric-standing-by',
    'ric-assigned',
    'ric-returned',
    'incident-closed',
  ],
  mayday: [
    'mayday-declared',
    'mayday-updated',
    'mayday-awaits-command',
    'mayday-command-changed',
    'mayday-lost-command',
    'mayday-acknowledged',
    'button-joined',
    'member-located',
    'member-removed',
    'mayday-cleared',
    'mayday-closed',
  ],
  par: ['par-started', 'par-completed', 'par-abandoned'],
  evacuation: ['evacuation-ordered', 'evacuation-completed'],
  channel: ['channel-restricted', 'channel-released', 'priority-traffic', 'emergency-traffic'],
  centre: ['condition-1', 'condition-2'],
} as const;

export type Subject = keyof typeof TRIGGERS;
export type Trigger = (typeof TRIGGERS)[Subject][number] | `benchmark:${string}`;

export function subjectOf(trigger: string): Subject | undefined {
  if (trigger.startsWith('benchmark:')) return 'incident';
  const subjects = Object.keys(TRIGGERS) as Subject[];
  return subjects.find((subject) => TRIGGERS[subject].some((each) => each === trigger));
}

/** After these there is nothing open left to run a clock or to hold a channel. */
export const ENDINGS: readonly Trigger[] = [
  'activation-closed',
  'accidental-verdict',
  'law-secured',
  'law-cancelled',
  'incident-closed',
  'mayday-cleared',
  'mayday-closed',
  'par-completed',
  'par-abandoned',
  'evacuation-completed',
];

/** What an incident hears of the emergencies on it, so that these can stop its own timers. */
export const HEARD_BY_INCIDENT = {
  'mayday.declared': 'mayday-declared',
  'mayday.cleared': 'mayday-cleared',
  'par.started': 'par-started',
  'par.completed': 'par-completed',
  'evacuation.ordered': 'evacuation-ordered',
  'evacuation.completed': 'evacuation-completed',
} as const satisfies Record<string, Trigger>;
