import type { HeardTrouble, Role, ServiceName, TroubleKind } from '#libs/contracts';

/** A trouble in a dispatcher's words. */
export interface Advice {
  /** What does not work, and what still does. */
  what: string;
  /** What to do about it. Without it, a person need do nothing but know. */
  todo?: string;
}

const BY_KIND: Record<TroubleKind, Advice> = {
  unanswering: { what: 'Part of the platform is not answering.' },
  overdue: { what: 'Some housekeeping is running late. No emergency waits on it.' },
  parked: { what: 'A timeline or report may lack an entry for now. No emergency waits on it.' },
  kafka: { what: 'Messages are going by the spare route (Kafka is not carrying them).' },
  redis: { what: 'The screen may be up to a second behind (Redis is away).' },
};

const WATCH = 'Watch the radio console, and follow the written procedure';
const TELEPHONE = 'Telephone law enforcement for every distress';

const BY_SERVICE: Record<ServiceName, Partial<Record<TroubleKind, Advice>>> = {
  'activation-intake': {
    unanswering: {
      what: 'Emergency buttons are not being taken.',
      todo: WATCH,
    },
    overdue: {
      what: 'Hails are not escalating on time. Alarms still arrive.',
      todo: 'Time each hail yourself, and escalate by hand',
    },
    parked: {
      what: 'An emergency may lack a task, a name or a place. Alarms still arrive.',
      todo: 'Check each open emergency by radio',
    },
  },
  'incident-command': {
    unanswering: {
      what: 'Maydays, PARs and channel restrictions are not being run.',
      todo: 'Run Maydays and PARs on paper',
    },
    overdue: {
      what: 'The clocks of Maydays and PARs are not firing on time. Alarms still arrive.',
      todo: 'Time Maydays and PARs yourself',
    },
    parked: {
      what: 'An emergency may lack its Mayday or its channel restriction. Alarms still arrive.',
      todo: 'Tell command of each emergency by radio',
    },
  },
  'law-enforcement-request': {
    unanswering: { what: 'Requests for law enforcement are not going out.', todo: TELEPHONE },
    overdue: {
      what: 'A request that nobody answers may not be flagged. Requests still go out.',
      todo: 'Telephone law enforcement if they do not acknowledge',
    },
    parked: {
      what: 'A request for law enforcement may not have gone out. Alarms still arrive.',
      todo: TELEPHONE,
    },
  },
  'alias-directory': {
    unanswering: { what: 'The directory cannot be read or changed. Radios are still named.' },
  },
  audit: {
    unanswering: { what: 'Timelines and reports cannot be read. They will catch up.' },
  },
};

/** The ECC's steps are not theirs to take. */
const BY_ROLE: Partial<Record<Role, string>> = {
  commander: 'Confirm everything with the ECC by radio',
  'law-enforcement': 'Expect requests by telephone',
};

const UNKNOWN: Advice = { what: 'The platform reports a fault.', todo: 'Tell your supervisor' };

const isKnown = (kind: string): kind is TroubleKind => Object.hasOwn(BY_KIND, kind);

/** A responder may go unheard, or unhelped. Then comes all else that needs a person. */
const rankOf = ({ todo }: Advice) => (todo === WATCH ? 0 : todo === TELEPHONE ? 1 : todo ? 2 : 3);

/** Each thing said once, the gravest first. */
export function adviceOn(troubles: HeardTrouble[], role: Role): Advice[] {
  const all = troubles.map(({ kind, service }): Advice => {
    if (!isKnown(kind)) return UNKNOWN;
    const { what, todo } = BY_SERVICE[service][kind] ?? BY_KIND[kind];
    return { what, todo: todo && (BY_ROLE[role] ?? todo) };
  });
  const distinct = [...new Map(all.map((it) => [it.what, it])).values()];
  return distinct.sort((a, b) => rankOf(a) - rankOf(b));
}
