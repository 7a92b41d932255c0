import {
  type Deadline,
  type DomainEvent,
  type EvacuationView,
  event,
  type IncidentRef,
  mustExist,
  setClock,
  stopClock,
} from '#libs/contracts';
import { citeOf, onPackClock, respond, sceneOf, type Surroundings, windUp } from '#libs/policy';

export type Evacuation = Omit<EvacuationView, 'clocks' | 'unacknowledged'>;

const PAR = 'par';

export function evolveEvacuation(state: Evacuation | undefined, event: DomainEvent): Evacuation {
  if (event.type === 'evacuation.ordered') {
    const { evacuationId: id, incident, ecc, pack, startedAt } = event.data;
    return { id, incident, ecc, pack, startedAt, status: 'open', acknowledged: [] };
  }
  const it = mustExist(state, event);
  if (event.type === 'evacuation.completed') return { ...it, status: 'complete' };
  if (event.type !== 'evacuation.acknowledged') return it;
  return { ...it, acknowledged: [...it.acknowledged, event.data.unit] };
}

export const ofEvacuation = ({ id, incident }: Pick<Evacuation, 'id' | 'incident'>) => ({
  evacuationId: id,
  incident,
});

const sceneFor = (id: string, around: Surroundings) =>
  sceneOf(around, { owner: id, holds: 'evacuation' });

/** An evacuation is always either waiting for its PAR to start, or has one running. */
export const awaitPar = ({ now, pack }: Surroundings) =>
  setClock(PAR, now, pack.evacuation.parAfter);
export const parHasStarted = () => stopClock(PAR);

export function decideOrder(
  id: string,
  incident: IncidentRef,
  around: Surroundings,
  parIsRunning: boolean,
) {
  const { centre, pack, now } = around;
  const begun = { ecc: centre.id, pack: pack.ref, startedAt: now, ...citeOf(pack.evacuation) };
  return [
    event('evacuation.ordered', { ...ofEvacuation({ id, incident }), ...begun }),
    ...respond('evacuation-ordered', sceneFor(id, around)),
    ...(parIsRunning ? [] : [awaitPar(around)]),
  ];
}

/** Giving the order again sounds it again, and moves no clock. */
export const decideRepeatOrder = (it: Evacuation, around: Surroundings): DomainEvent[] => [
  event('evacuation.repeated', ofEvacuation(it)),
  ...respond('evacuation-ordered', sceneFor(it.id, around)),
];

/** It is complete, and its restriction ends, when its PAR is (rule C15). */
export function decideEvacuated(it: Evacuation, around: Surroundings): DomainEvent[] {
  const scene = sceneFor(it.id, around);
  return [
    event('evacuation.completed', { ...ofEvacuation(it), ...citeOf(around.pack.evacuation) }),
    ...windUp(scene),
    ...respond('evacuation-completed', scene),
  ];
}

export function decideEvacuationDeadline(it: Evacuation, around: Surroundings, deadline: Deadline) {
  if (deadline.clock !== PAR) return onPackClock(deadline, sceneFor(it.id, around));
  return [
    event('par.requested', {
      incident: it.incident,
      unit: null,
      ...citeOf(around.pack.evacuation),
    }),
  ];
}
