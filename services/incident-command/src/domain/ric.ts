import { type DomainEvent, event, isSame, type Named, refOf } from '#libs/contracts';
import { citeOf, including, respond, type Surroundings } from '#libs/policy';
import { type Incident, sceneFor } from './incident';
import { assignmentOf, steps, warn } from './incident-rules';

const isAmong = (units: (Named | null)[], unit: Named) => units.some((each) => isSame(each, unit));

const sceneWith = (it: Incident, around: Surroundings, ric: Named) =>
  including(sceneFor(it, around), {
    targets: { 'the-ric': [ric.name] },
    words: { rescuers: ric.name },
  });

/** A small crew is accepted, with a warning (rule C14). */
function warnIfFew(it: Incident, { pack }: Surroundings, unit: Named): DomainEvent[] {
  const crew = assignmentOf(it, unit)?.crew ?? null;
  if (crew !== null && crew >= pack.ric.crew) return [];
  const message = `${unit.name} has a crew of ${crew ?? 'unknown size'}, and a RIC should have ${pack.ric.crew}`;
  return [warn(it, 'ric-understaffed', message, { unit, ...citeOf(pack.ric) })];
}

export function decideAssignRic(it: Incident, around: Surroundings, unit: Named): DomainEvent[] {
  if (isAmong(it.ric.standingBy, unit)) return [];
  return [
    event('ric.assigned', { incident: refOf(it), unit }),
    ...warnIfFew(it, around, unit),
    ...respond('ric-assigned', sceneWith(it, around, unit)),
  ];
}

/** Any crew may be sent in, whether or not it was standing by. */
export function decideDeployRic(it: Incident, around: Surroundings, unit: Named): DomainEvent[] {
  if (isAmong(it.ric.deployed, unit)) return [];
  return steps(
    it,
    () => [event('ric.deployed', { incident: refOf(it), unit })],
    (now) => (isAmong(it.ric.standingBy, unit) ? [] : warnIfFew(now, around, unit)),
    (now) => respond('ric-deployed', sceneWith(now, around, unit)),
    (now) =>
      now.ric.standingBy.length > 0 ? [] : respond('no-ric-standing-by', sceneFor(now, around)),
  );
}

/** When the incident's last Mayday clears, deployed crews go back to standing by (rule C11). */
export const decideReturnRic = (it: Incident, around: Surroundings): DomainEvent[] =>
  it.ric.deployed.flatMap((unit) => [
    event('ric.returned', { incident: refOf(it), unit }),
    ...respond('ric-returned', sceneWith(it, around, unit)),
  ]);

/** The next crew standing by: not the one in trouble, and if possible not one already called for. */
export function nextRic(
  it: Incident | undefined,
  inTrouble: Named | null,
  calledFor: (Named | null)[],
) {
  const able = it?.ric.standingBy.filter((unit) => !isSame(unit, inTrouble)) ?? [];
  return able.find((unit) => !isAmong(calledFor, unit)) ?? able[0] ?? null;
}
