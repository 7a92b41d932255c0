import { keyOf, type Named } from '#libs/contracts';
import type { Work } from '#libs/event-store';
import { issueTasks } from '#libs/policy';
import { sceneFor } from '../domain/incident';
import { warn } from '../domain/incident-rules';
import { decideOnIncident } from '../run-incident/incidents';

interface Notice {
  code: string;
  to: 'home-jurisdiction' | 'command';
  /** Only the ECCs' IDs are written into it: a unit's name goes in as a word of the scene. */
  say: string;
}

function tell(work: Work, incidentId: string, unit: Named, { code, to, say }: Notice) {
  return decideOnIncident(work, incidentId, (it, around) => [
    warn(
      it,
      code,
      say.replace('{unit}', () => unit.name),
      { unit },
    ),
    ...issueTasks(
      { rule: 'C4', basis: 'default', tasks: [{ do: 'notify', to, say }] },
      sceneFor(it, around, unit),
      `cad/${keyOf(unit)}`,
    ),
  ]);
}

/** CAD may have meant a namesake, and the unit's next alarm would send help to this address. */
export async function tellOfBorrowing(work: Work, at: { id: string; ecc: string }, unit: Named) {
  const home = unit.jurisdiction;
  if (!home || home === at.ecc) return;
  const say = `The CAD of ${at.ecc} has assigned {unit} of ${home}, whose alarms now go with that incident; check that it was sent`;
  await tell(work, at.id, unit, { code: 'unit-borrowed', to: 'home-jurisdiction', say });
}

/** The unit drops out of this incident's roll calls, which its commander must know. */
export function tellOfRecall(work: Work, incidentId: string, unit: Named, home: string) {
  const say = `The CAD of ${home} has taken {unit} back from this incident; check that it has left`;
  return tell(work, incidentId, unit, { code: 'unit-recalled', to: 'command', say });
}
