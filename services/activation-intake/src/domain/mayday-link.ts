import { type DataOf, type DomainEvent, event } from '#libs/contracts';
import { stopReminding } from '#libs/policy';
import { type Activation, steps, who } from './activation';
import { reconsider } from './facts';
import { close } from './outcomes';
import { startProcedure } from './procedure';
import type { Around } from './scene';

/**
 * An activation closes with its Mayday, unless distress was declared (rule C7). Two services'
 * events have no common order, so a press may have joined a Mayday that was already cleared: that
 * press is a new emergency, and its clocks count from when it came.
 */
export function decideMaydayCleared(
  it: Activation,
  around: Around,
  { maydayId, clearedAt, by, found }: DataOf<'mayday.cleared'>,
): DomainEvent[] {
  const left = event('activation.left-mayday', { ...who(it), maydayId });
  if (it.distress) return [left];
  if (it.lastPressAt <= clearedAt) {
    const reason = `Its Mayday was cleared${found === null ? '' : `: ${found} was found`}`;
    return close(it, around, { outcome: 'resolved', by, reason });
  }
  return steps(
    it,
    () => [left, stopReminding()],
    (now) => reconsider(now, around),
    (now) => startProcedure(now, around, it.lastPressAt),
  );
}

export const decideMaydayMerged = (it: Activation, into: string): DomainEvent[] => [
  event('activation.joined-mayday', {
    ...who(it),
    maydayId: into,
    raised: false,
    channel: it.channel,
  }),
];
