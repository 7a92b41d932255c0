import {
  type DataOf,
  type DomainEvent,
  event,
  isSame,
  type Named,
  refOf,
  refuse,
} from '#libs/contracts';
import { including, respond, type Surroundings, windUp } from '#libs/policy';
import { isSameMember, type Mayday, maydayScene, maydaySteps, who } from './mayday';
import { decideUpdate, holdChannel, raiseTheAlarm } from './mayday-calls';

export interface Signed {
  by: string;
  reason: string;
}

/** Located and removed are news. Only clearing ends a Mayday. */
export function decideProgress(
  it: Mayday,
  around: Surroundings,
  said: Pick<DataOf<'mayday.progressed'>, 'progress' | 'note'>,
): DomainEvent[] {
  return [
    event('mayday.progressed', { ...who(it), ...said }),
    ...respond(`member-${said.progress}`, maydayScene(it, around)),
  ];
}

function clear(it: Mayday, around: Surroundings, found: string | null, by: string): DomainEvent[] {
  const scene = including(maydayScene(it, around), { words: { member: it.member ?? found } });
  return [
    event('mayday.cleared', {
      ...who(it),
      found,
      by,
      incident: it.incident,
      clearedAt: around.now,
    }),
    ...respond('mayday-cleared', scene),
    ...windUp(scene, by),
    ...respond('mayday-closed', scene),
  ];
}

/** Clearing names who was found, and another name than the member's is refused (rule C11). */
export function decideClear(
  it: Mayday,
  around: Surroundings,
  found: string,
  by: string,
): DomainEvent[] {
  if (it.member === null || isSameMember(it.member, found)) return clear(it, around, found, by);
  return refuse(
    'clear-mayday',
    `This Mayday is for ${it.member}, and ${by} reports finding ${found}`,
  );
}

/** Once anyone has said who is in trouble or what is wrong, it is more than an accidental press. */
export function decideAccidental(it: Mayday, around: Surroundings, by: string): DomainEvent[] {
  if (it.status !== 'open') return [];
  const onlyThePress =
    it.member === null &&
    Object.keys(it.report).length === 0 &&
    it.activations.length === 1 &&
    !it.absorbed;
  if (onlyThePress) return clear(it, around, null, by);
  const message =
    'The press was accidental, but more has been reported of its Mayday, which stays open';
  return [
    event('warning', { code: 'mayday-still-open', message, incident: it.incident ?? undefined }),
  ];
}

export function decideReopen(it: Mayday, around: Surroundings, signed: Signed, ric: Named | null) {
  if (it.status === 'open') return refuse('reopen-mayday', 'It is already open');
  return maydaySteps(
    it,
    () => [
      event('mayday.reopened', {
        ...who(it),
        ...signed,
        incident: around.incident && refOf(around.incident),
        ric,
      }),
    ],
    (now) => raiseTheAlarm(now, around),
  );
}

/** Why two records cannot be one member, if they cannot. */
export function whyNotOne(it: Mayday, into: Mayday): string | undefined {
  if (it.id === into.id) return 'A Mayday cannot be joined to itself';
  if (into.status !== 'open') return 'The other Mayday is not open';
  if (it.member && into.member && !isSameMember(it.member, into.member)) {
    return `They name different members: ${it.member} and ${into.member}`;
  }
  if (it.unit && into.unit && !isSame(it.unit, into.unit)) {
    return `They name different units: ${it.unit.name} and ${into.unit.name}`;
  }
  return it.incident && it.incident.id !== into.incident?.id
    ? 'They are not on the same incident'
    : undefined;
}

/** The record that stays takes all that the other knew, with the later value where both have one. */
export function decideAbsorb(into: Mayday, around: Surroundings, other: Mayday): DomainEvent[] {
  const later = ([field]: [string, string]) =>
    (other.reportedAt[field] ?? '') > (into.reportedAt[field] ?? '');
  const report = Object.fromEntries(Object.entries(other.report).filter(later));
  return maydaySteps(
    into,
    () => [event('mayday.absorbed', { ...who(into), from: other.id })],
    (now) => (other.channel ? [holdChannel(now, other.channel)] : []),
    (now) =>
      decideUpdate(
        now,
        { unit: other.unit, member: into.member ?? other.member, channel: null, report },
        around,
      ),
  );
}

export function decideMerged(
  it: Mayday,
  around: Surroundings,
  into: string,
  signed: Signed,
): DomainEvent[] {
  const scene = maydayScene(it, around);
  return [
    event('mayday.merged', { ...who(it), ...signed, incident: it.incident, into }),
    ...windUp(scene),
    ...respond('mayday-closed', scene),
  ];
}
