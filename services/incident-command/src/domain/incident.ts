import {
  type DomainEvent,
  type IncidentView,
  isSame,
  mustExist,
  type Named,
  nameKey,
  type PackRef,
  type Scope,
} from '#libs/contracts';
import { evolveFacts, openedFacts } from '#libs/local-copies';
import { type Scene, sceneOf, type Surroundings } from '#libs/policy';

export interface Incident extends IncidentView {
  pack: PackRef;
  /** When command was first established, which outlasts a commander's release. */
  commandedSince: string | null;
}

const without = (units: Named[], unit: Named) => units.filter((each) => !isSame(each, unit));

function withCrew(it: Incident, unit: Named, as?: 'standingBy' | 'deployed'): Incident {
  const { standingBy, deployed } = it.ric;
  const ric = {
    ...it.ric,
    standingBy: without(standingBy, unit),
    deployed: without(deployed, unit),
  };
  return { ...it, ric: as ? { ...ric, [as]: [...ric[as], unit] } : ric };
}

export function evolve(state: Incident | undefined, event: DomainEvent): Incident {
  if (event.type === 'incident.opened') {
    const ric = { standingBy: [], deployed: [], controlledBy: null };
    return {
      ...openedFacts(event.data),
      pack: event.data.pack,
      commandedSince: null,
      divisions: [],
      ric,
    };
  }
  const it = evolveFacts(mustExist(state, event), event);
  switch (event.type) {
    case 'division.rated': {
      const { division: name, hazard } = event.data;
      const others = it.divisions.filter((each) => nameKey(each.name) !== nameKey(name));
      return { ...it, divisions: [...others, { name, hazard }] };
    }
    case 'command.established':
      return { ...it, commandedSince: event.data.since };
    case 'ric.assigned':
    case 'ric.returned':
      return withCrew(it, event.data.unit, 'standingBy');
    case 'ric.deployed':
      return withCrew(it, event.data.unit, 'deployed');
    case 'unit.released':
      return withCrew(it, event.data.unit);
    case 'ric.control-given':
      return { ...it, ric: { ...it.ric, controlledBy: event.data.to } };
    default:
      return it;
  }
}

export const scopeOf = ({ id, ecc }: Pick<Incident, 'id' | 'ecc'>): Scope => ({
  jurisdiction: ecc,
  sharedWith: [],
  about: [`incident/${id}`],
});

export const sceneFor = (it: Incident, around: Surroundings, unit?: Named): Scene =>
  sceneOf({ ...around, incident: it }, { owner: it.id, holds: 'incident', unit });
