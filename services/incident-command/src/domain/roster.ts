import {
  type Assignment,
  type IncidentFacts,
  type IncidentView,
  isSame,
  type Named,
  nameKey,
} from '#libs/contracts';
import { assignmentOf } from './incident-rules';

/** Every unit on the incident, less a commander who has no crew (rule C13). */
export const rosterOf = ({ units, command }: IncidentFacts): Assignment[] =>
  units.filter(({ unit, crew }) => !(crew === 1 && isSame(unit, command?.unit)));

/**
 * First the division of the member in trouble, then the most hazardous division first, units with
 * no division last, and ties in order of assignment.
 */
export function orderOfCall(incident: IncidentView, inTrouble: Named | null): Assignment[] {
  const isNamed = (a: string, b: string | null | undefined) => nameKey(a) === nameKey(b ?? '');
  const troubled = assignmentOf(incident, inTrouble)?.division;
  const urgency = ({ division }: Assignment): number => {
    if (division === null) return -Infinity;
    if (isNamed(division, troubled)) return Infinity;
    return incident.divisions.find(({ name }) => isNamed(name, division))?.hazard ?? 0;
  };
  return rosterOf(incident).toSorted(
    (a, b) => Number(urgency(b) > urgency(a)) - Number(urgency(b) < urgency(a)),
  );
}
