import {
  type Deadline,
  type DomainEvent,
  event,
  type Instant,
  repeatClock,
  setClock,
} from '#libs/contracts';
import {
  type Challenge,
  citeOf,
  holds,
  issueTasks,
  type LeftToCommand,
  onPackClock,
  type Procedure,
  startReminding,
} from '#libs/policy';
import { type Activation, steps, who } from './activation';
import { CLOCKS, declareDistress, lapseStep, raiseMayday, stepGroup, stopAsking } from './outcomes';
import { situationOf } from './placing';
import { type Around, sceneFor } from './scene';

/** Capitalised, so that it is never the name of a pack's own step. */
const LISTEN = 'Listen';

/** The procedure that the pack gives for the facts as they stand. */
function choose(it: Activation, around: Around): { name: string; procedure: Procedure } {
  const { situations, procedures } = around.pack.activation;
  const choice = situations[situationOf(it, around.incident)];
  const { facts } = sceneFor(it, around);
  const name = typeof choice === 'string' ? choice : choice.find((is) => holds(is.if, facts))?.run;
  const procedure = procedures[name ?? ''];
  if (!name || !procedure)
    throw new Error(`${around.pack.pack} has no procedure for this situation`);
  return { name, procedure };
}

/** The procedure that the activation began with, if it is of that kind. */
export function running<Kind extends Procedure['kind']>(
  it: Activation,
  around: Around,
  kind: Kind,
) {
  const procedure = around.pack.activation.procedures[it.procedure ?? ''];
  return procedure?.kind === kind ? (procedure as Extract<Procedure, { kind: Kind }>) : undefined;
}

export function startProcedure(it: Activation, around: Around, from: Instant): DomainEvent[] {
  const { name, procedure } = choose(it, around);
  const scene = sceneFor(it, around);
  const applying = Object.entries(procedure.kind === 'challenge' ? procedure.steps : {})
    .filter(([, step]) => holds(step.if, scene.facts))
    .map(([step]) => step);
  const started = { ...who(it), procedure: name, kind: procedure.kind, steps: applying };
  return steps(
    it,
    () => [event('activation.procedure-started', { ...started, ...citeOf(procedure) })],
    () => (procedure.kind === 'challenge' ? [] : issueTasks(procedure, scene, 'procedure')),
    (now) => {
      if (procedure.kind === 'mayday')
        return raiseMayday(now, around, { kind: 'missing' }, procedure);
      if (procedure.kind === 'command') return askCommand(now, around, procedure, from);
      const listens = it.source === 'radio' && around.hotMicrophone > 0;
      return listens ? listen(now, around, from) : nextStep(now, around, from);
    },
  );
}

const listen = (it: Activation, around: Around, from: Instant): DomainEvent[] => [
  event('activation.step-started', { ...who(it), step: LISTEN, attempt: 1 }),
  ...issueTasks(around.pack.activation.listen, sceneFor(it, around), stepGroup(LISTEN)),
  setClock(CLOCKS.step, from, around.hotMicrophone),
];

/** Each wait counts from the end of the one before it, so lateness does not add up (rule C5). */
export function nextStep(it: Activation, around: Around, from: Instant): DomainEvent[] {
  const challenge = running(it, around, 'challenge');
  // The pack it opened under is gone. When in doubt, escalate.
  if (!challenge)
    return declareDistress(it, around, 'silence', around.pack.distress.escalated, from);

  const scene = sceneFor(it, around);
  const { name: current = '', attempt: made = 0 } = it.step ?? {};
  const again = made < (challenge.steps[current]?.attempts ?? 0);
  const name = again
    ? current
    : it.steps
        .slice(it.steps.indexOf(current) + 1)
        .find((later) => holds(challenge.steps[later]?.if, scene.facts));
  const step = challenge.steps[name ?? ''];
  if (!name || !step) return onSilence(it, around, challenge, from);
  return [
    ...(again ? [] : lapseStep(it)),
    event('activation.step-started', { ...who(it), step: name, attempt: again ? made + 1 : 1 }),
    ...issueTasks(step, scene, stepGroup(name)),
    setClock(CLOCKS.step, from, step.wait),
  ];
}

/** A procedure that sends no help gives way if the facts have since come to call for one that does. */
function silenceRule(it: Activation, around: Around, { silence }: Challenge): Challenge['silence'] {
  if (silence.then !== 'wait') return silence;
  const { procedure } = choose(it, around);
  if (procedure.kind === 'challenge') return procedure.silence;
  return { ...silence, then: 'distress', rule: 'C4', clause: undefined, basis: 'default' };
}

function onSilence(it: Activation, around: Around, challenge: Challenge, from: Instant) {
  const silence = silenceRule(it, around, challenge);
  const scene = sceneFor(it, around);
  const tasks = issueTasks(silence, scene);
  switch (silence.then) {
    case 'distress':
      return [...declareDistress(it, around, 'silence', silence, from), ...tasks];
    case 'mayday':
      return [...raiseMayday(it, around, { kind: 'missing' }, silence), ...tasks];
    case 'wait': {
      const waiting = event('activation.left-waiting', { ...who(it), ...citeOf(silence) });
      return [...stopAsking(it), waiting, ...tasks, startReminding(scene, from)];
    }
  }
}

/** The verdict's clock is set first, so that it fires before a repeat that falls due with it. */
const askCommand = (it: Activation, around: Around, rules: LeftToCommand, from: Instant) => [
  ...issueTasks(rules.notify, sceneFor(it, around), CLOCKS.notify),
  setClock(CLOCKS.verdict, from, rules.noVerdict.after),
  setClock(CLOCKS.notify, from, rules.notify.every),
];

/** Command must answer: no verdict is a Mayday at a fire, and distress anywhere else (rule C8). */
function onNoVerdict(it: Activation, around: Around, { noVerdict }: LeftToCommand, due: Instant) {
  const isMayday = noVerdict.maydayOn.some((kind) => kind === around.incident?.kind);
  return [
    ...issueTasks(noVerdict, sceneFor(it, around)),
    ...(isMayday
      ? raiseMayday(it, around, { kind: 'missing' }, noVerdict)
      : declareDistress(it, around, 'silence', noVerdict, due)),
  ];
}

export function decideDeadline(it: Activation, around: Around, deadline: Deadline): DomainEvent[] {
  const { clock, dueAt } = deadline;
  const scene = sceneFor(it, around);
  const command = running(it, around, 'command');
  switch (clock) {
    case CLOCKS.step:
      return nextStep(it, around, dueAt);
    case CLOCKS.unattended:
      return issueTasks(around.pack.activation.unattended, scene, CLOCKS.unattended);
    case CLOCKS.verdict:
      return command ? onNoVerdict(it, around, command, dueAt) : nextStep(it, around, dueAt);
    case CLOCKS.notify:
      if (!command) return [];
      return [
        ...issueTasks(command.notify, scene, CLOCKS.notify),
        repeatClock(clock, dueAt, command.notify.every, around.now),
      ];
    default:
      return onPackClock(deadline, scene);
  }
}
