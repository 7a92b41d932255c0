import { type DataOf, type DomainEvent, event, refuse, setClock, stopClock } from '#libs/contracts';
import { citeOf, lapse, respond } from '#libs/policy';
import { type Activation, who } from './activation';
import { CLOCKS, close, declareDistress, raiseMayday } from './outcomes';
import { isCommandersOwn } from './placing';
import { running } from './procedure';
import { type Around, sceneFor } from './scene';

type Verdict = DataOf<'activation.verdict-given'>['verdict'];

/** Command's acknowledgement stops the repeats and gives it longer to find out (rule C8). */
export function decideAcknowledgement(
  it: Activation,
  around: Around,
  by: 'dispatcher' | 'command',
) {
  const events: DomainEvent[] = [event('activation.acknowledged', { ...who(it), by })];
  const rules = it.phase === 'command' ? running(it, around, 'command') : undefined;
  if (by === 'dispatcher' || !rules || it.commandAcknowledged) return events;
  return [
    ...events,
    stopClock(CLOCKS.notify),
    lapse({ owner: it.id }, CLOCKS.notify),
    setClock(CLOCKS.verdict, it.receivedAt, rules.noVerdict.afterIfAcknowledged),
  ];
}

/** The rule under which this press's own Mayday falls with an accidental verdict, if there is one. */
const undoesItsMayday = (it: Activation, around: Around) =>
  it.raisedItsMayday ? running(it, around, 'mayday')?.accidentalVerdictClears : undefined;

function whyNotAccidental(it: Activation, around: Around): string | undefined {
  const { incident } = around;
  if (it.distress)
    return 'Distress has been declared, so it takes resolve, with a name and a reason';
  if (it.maydayId && !undoesItsMayday(it, around)) {
    return 'It belongs to a Mayday, which must be cleared by naming who was found';
  }
  if (isCommandersOwn(it, incident))
    return "It is the commander's own radio, which must answer for itself";
  if (it.phase !== 'challenge' && it.phase !== 'waiting') return undefined;
  if (!incident?.command) return 'There is no commander, so the challenge must be answered';
  return incident.units.length > 1
    ? undefined
    : 'The unit is alone, so the challenge must be answered';
}

export function decideVerdict(it: Activation, around: Around, verdict: Verdict): DomainEvent[] {
  const cite = around.pack.activation.verdicts[verdict];
  const given = [
    event('activation.verdict-given', { ...who(it), verdict }),
    lapse({ owner: it.id }, CLOCKS.notify),
  ];
  if (verdict === 'hostile') return [...given, ...declareDistress(it, around, 'escalated', cite)];
  if (verdict === 'emergency') {
    return [...given, ...raiseMayday(it, around, { kind: 'missing', byCommand: true }, cite)];
  }
  const obstacle = whyNotAccidental(it, around);
  if (obstacle) return refuse('verdict', obstacle);
  return [
    ...given,
    ...close(it, around, {
      outcome: 'accidental',
      clearsMayday: it.maydayId ?? undefined,
      ...citeOf(undoesItsMayday(it, around) ?? cite),
    }),
    ...respond('accidental-verdict', sceneFor(it, around)),
  ];
}
