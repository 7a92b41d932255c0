import {
  type DataOf,
  type Deadline,
  type DomainEvent,
  event,
  type Instant,
  mustExist,
  plusSeconds,
  repeatClock,
  setClock,
  stopClock,
} from '#libs/contracts';
import {
  citeOf,
  commonRules,
  idFrom,
  including,
  issueTasks,
  lapseAll,
  sceneOf,
  type Surroundings,
} from '#libs/policy';

export interface Feed extends DataOf<'feed.added'> {
  /** Null once it is revoked. */
  keyHash: string | null;
  /** Set while it is silent. */
  silenceId: string | null;
}

export interface Heartbeat {
  feedId: string;
  lastHeardAt: Instant | null;
  trouble: string | null;
}

const CLOCK = 'silence';

export function evolveFeed(state: Feed | undefined, next: DomainEvent): Feed {
  if (next.type === 'feed.added') return { ...next.data, keyHash: null, silenceId: null };
  const it = mustExist(state, next);
  switch (next.type) {
    case 'feed.key-issued':
      return { ...it, keyHash: next.data.keyHash };
    case 'feed.revoked':
      return { ...it, keyHash: null, silenceId: null };
    case 'feed.fell-silent':
      return { ...it, silenceId: next.data.silenceId };
    case 'feed.restored':
      return { ...it, silenceId: null };
    default:
      return it;
  }
}

const which = ({ feedId, name }: Feed) => ({ feedId, name });

/** The watch starts with the first key, since a feed that never connects is a dead button too. */
export const decideKey = (it: Feed, keyHash: string, now: Instant): DomainEvent[] => [
  event('feed.key-issued', { ...which(it), keyHash }),
  ...(it.keyHash === null ? [setClock(CLOCK, now, it.silentAfter)] : []),
];

export function decideRevocation(it: Feed): DomainEvent[] {
  if (it.keyHash === null) return [];
  const lapsed = it.silenceId ? [lapseAll({ owner: it.silenceId })] : [];
  return [event('feed.revoked', which(it)), stopClock(CLOCK), ...lapsed];
}

/** A heartbeat is an event only when it ends a silence. */
export function decideHeard(it: Feed, now: Instant): DomainEvent[] {
  if (it.silenceId === null) return [];
  return [
    event('feed.restored', { ...which(it), silenceId: it.silenceId }),
    lapseAll({ owner: it.silenceId }),
    setClock(CLOCK, now, it.silentAfter),
  ];
}

/** A radio feed that falls silent is an alarm of its own (rule C17). */
export function decideWatch(
  it: Feed,
  heard: Heartbeat | undefined,
  around: Surroundings,
  { dueAt }: Deadline,
): DomainEvent[] {
  const lastHeardAt = heard?.lastHeardAt ?? null;
  if (!it.silenceId && lastHeardAt && plusSeconds(lastHeardAt, it.silentAfter) > around.now) {
    return [setClock(CLOCK, lastHeardAt, it.silentAfter)];
  }
  // A pack that was published before feeds were watched has no word on them.
  const pack = 'silentFeed' in (around.pack as object) ? around.pack : commonRules();
  const rule = pack.silentFeed;
  const silenceId = it.silenceId ?? idFrom('silence', it.feedId, dueAt);
  const trouble = heard?.trouble ?? undefined;
  const scene = including(sceneOf({ ...around, pack }, { owner: silenceId }), {
    words: { feed: trouble ? `${it.name} (${trouble})` : it.name },
  });
  const fell = { ...which(it), silenceId, lastHeardAt, trouble, ...citeOf(rule) };
  return [
    ...(it.silenceId ? [] : [event('feed.fell-silent', fell)]),
    ...issueTasks(rule, scene, CLOCK),
    repeatClock(CLOCK, dueAt, rule.every, around.now),
  ];
}
