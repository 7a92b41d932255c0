import { type DataOf, type DomainEvent, event, type Instant } from '#libs/contracts';
import { stopReminding } from '#libs/policy';
import { type Activation, steps, who } from './activation';
import { reconsider } from './facts';
import { close } from './outcomes';
import { startProcedure } from './procedure';
import type { Around } from './scene';

/** The press proves not to belong to its Mayday, so its own procedure starts, counting from `from`. */
export function decideOwnEmergency(it: Activation, around: Around, from: Instant): DomainEvent[] {
  const left = event('activation.left-mayday', { ...who(it), maydayId: it.maydayId ?? '' });
  if (it.distress) return [left];
  return steps(
    it,
    () => [left, stopReminding()],
    (now) => reconsider(now, around),
    (now) => startProcedure(now, around, from),
  );
}

/**
 * An activation closes with its Mayday, unless distress was declared (rule C7). Two services'
 * events have no common order, so a press may have joined a Mayday that was already cleared: that
 * press is a new emergency, and its clocks count from when it came.
 */
export function decideMaydayCleared(
  it: Activation,
  around: Around,
  { clearedAt, by, found }: DataOf<'mayday.cleared'>,
): DomainEvent[] {
  const later = it.pressedAt.find((at) => at > clearedAt);
  if (it.distress || later) return decideOwnEmergency(it, around, later ?? around.now);
  const reason = `Its Mayday was cleared${found === null ? '' : `: ${found} was found`}`;
  return close(it, around, { outcome: 'resolved', by, reason });
}

export function decideOtherMayday(it: Activation, maydayId: string): DomainEvent[] {
  if (it.maydayId === null || it.maydayId === maydayId) return [];
  return [
    event('activation.joined-mayday', {
      ...who(it),
      maydayId,
      raised: false,
      channel: it.channel,
      from: it.maydayId,
    }),
  ];
}
