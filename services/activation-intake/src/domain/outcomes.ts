import {
  type Citation,
  type DataOf,
  type DistressCause,
  type DomainEvent,
  event,
  type Instant,
  stopClock,
} from '#libs/contracts';
import { citeOf, idFrom, lapse, respond, startReminding, windUp } from '#libs/policy';
import { type Activation, steps, who } from './activation';
import { type Around, locationOf, sceneFor } from './scene';

export const CLOCKS = {
  step: 'step',
  verdict: 'verdict',
  notify: 'notify-command',
  unattended: 'unattended',
} as const;

export const stepGroup = (step: string): string => `step:${step}`;

export const lapseStep = (it: Activation): DomainEvent[] =>
  it.step ? [lapse({ owner: it.id }, stepGroup(it.step.name))] : [];

/** Ends the challenge, or the wait for a verdict. What command was not yet told stays owed. */
export const stopAsking = (it: Activation): DomainEvent[] => [
  ...[CLOCKS.step, CLOCKS.verdict, CLOCKS.notify].map(stopClock),
  ...lapseStep(it),
];

/**
 * Distress requests law enforcement (rule C9). Declared again, it is passed on again, so that a
 * request that has since ended is made anew.
 */
export function declareDistress(
  it: Activation,
  around: Around,
  cause: DistressCause,
  cite: Citation & { priority?: string },
  from: Instant = around.now,
): DomainEvent[] {
  const law = around.pack.distress.lawEnforcement;
  const data = {
    ...who(it),
    ...citeOf(cite),
    ecc: it.ecc,
    cause,
    incident: it.incident,
    jurisdiction: around.incident?.ecc ?? it.ecc,
    sharedWith: it.sharedWith,
    location: locationOf(it, around),
    priority: cite.priority ?? law.priority,
    officers: law.officers,
    staging: law.staging,
    pack: it.pack,
  };
  if (it.distress) return [event('distress.repeated', data)];
  return steps(
    it,
    (now) => [event('distress.declared', data), ...stopAsking(now)],
    (now) => respond('distress', sceneFor(now, around), from),
    (now) => [startReminding(sceneFor(now, around), from)],
  );
}

/** A spoken code declares distress at once, whoever speaks it, with no challenge (rule C9). */
export const decideSpokenDistress = (
  it: Activation,
  around: Around,
  cause: DistressCause = 'voice',
): DomainEvent[] => [
  ...respond('spoken-distress', sceneFor(it, around)),
  ...declareDistress(it, around, cause, around.pack.distress.spoken),
];

function enterMayday(it: Activation, around: Around, maydayId: string, cite?: Citation) {
  const { channel } = it;
  const joined = { ...who(it), maydayId, raised: !!cite, channel, ...(cite && citeOf(cite)) };
  const remind = it.distress ? [] : [startReminding(sceneFor(it, around))];
  return [event('activation.joined-mayday', joined), ...stopAsking(it), ...remind];
}

/** The activation declares a Mayday for its unit, and closes when that is cleared. */
export function raiseMayday(
  it: Activation,
  around: Around,
  { kind, byCommand = false }: { kind: 'missing' | 'trapped'; byCommand?: boolean },
  cite: Citation,
): DomainEvent[] {
  const maydayId = it.maydayId ?? idFrom(it.id, 'mayday', it.maydaysRaised);
  const { id: activationId, unit, incident, channel, ecc } = it;
  const requested = event('mayday.requested', {
    ...citeOf(cite),
    maydayId,
    activationId,
    unit,
    member: null,
    incident,
    channel,
    ecc,
    kind,
    radio: it.radio ?? undefined,
    origin: 'button',
    byCommand,
  });
  // The member's own voice is news even to a Mayday that is already open.
  if (it.maydayId) return kind === 'trapped' ? [requested] : [];
  return [
    requested,
    ...enterMayday(it, around, maydayId, cite),
    ...respond('mayday-from-button', sceneFor(it, around)),
  ];
}

/** The press and an open Mayday are one emergency, so nobody is challenged (rule C4). */
export const joinMayday = (it: Activation, around: Around, maydayId: string): DomainEvent[] => [
  ...enterMayday(it, around, maydayId),
  ...respond('joined-mayday', sceneFor(it, around)),
];

type Closing = Omit<DataOf<'activation.closed'>, keyof ReturnType<typeof who> | 'closedAt'>;

export function close(it: Activation, around: Around, closing: Closing): DomainEvent[] {
  const scene = sceneFor(it, around);
  return [
    event('activation.closed', { ...who(it), ...closing, closedAt: around.now }),
    ...windUp(scene, closing.by),
    ...respond('activation-closed', scene),
  ];
}
