import { type DataOf, type DomainEvent, event, type FeedReport, setClock } from '#libs/contracts';
import { respond } from '#libs/policy';
import { type Activation, evolve, steps, who } from './activation';
import { commandIsTold, tellCommand } from './facts';
import { CLOCKS, decideSpokenDistress, joinMayday } from './outcomes';
import { startProcedure } from './procedure';
import { type Around, sceneFor } from './scene';

export type Opening = DataOf<'activation.opened'>;

export const opened = (opening: Opening): Activation =>
  evolve(undefined, event('activation.opened', opening));

/** An alarm is never refused (rule C1). `attended` says that a dispatcher entered it. */
export function decideOpening(
  opening: Opening,
  around: Around,
  { maydayId, attended }: { maydayId?: string; attended: boolean },
): DomainEvent[] {
  const { unit, radio, source, receivedAt } = opening;
  const { unattended } = around.pack.activation;
  return [
    event('activation.opened', opening),
    ...steps(
      opened(opening),
      (it) => respond('activation-opened', sceneFor(it, around)),
      (it) => {
        if (source === 'voice') return decideSpokenDistress(it, around);
        return maydayId ? joinMayday(it, around, maydayId) : startProcedure(it, around, receivedAt);
      },
      (it) => (it.phase === 'command' || it.phase === 'mayday' ? commandIsTold(it, around) : []),
      (it) => tellCommand(it, around),
      (it) => (radio && !unit ? respond('radio-unidentified', sceneFor(it, around)) : []),
      () => (attended ? [] : [setClock(CLOCKS.unattended, receivedAt, unattended.after)]),
    ),
  ];
}

/** A repeat press joins the open activation and moves no clock (rule C7). */
export const decideRepeat = (it: Activation, around: Around, report: FeedReport): DomainEvent[] => [
  event('activation.repeated', { ...who(it), ...report, receivedAt: around.now }),
];
