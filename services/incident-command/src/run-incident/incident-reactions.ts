import { keyOf } from '#libs/contracts';
import { react } from '#libs/event-store';
import { HEARD_BY_INCIDENT, stopResponses } from '#libs/policy';
import { sceneFor } from '../domain/incident';
import { warn } from '../domain/incident-rules';
import { openMaydays } from '../run-mayday/maydays';
import { decideOnIncident } from './incidents';

const HEARD = Object.keys(HEARD_BY_INCIDENT) as (keyof typeof HEARD_BY_INCIDENT)[];

export const incidentReactions = [
  react(HEARD, async (work, { type, data: { incident } }) => {
    if (!incident) return;
    await decideOnIncident(work, incident.id, (it, around) =>
      stopResponses(HEARD_BY_INCIDENT[type], sceneFor(it, around)),
    );
  }),

  // CAD may move a unit at any time, so it is not refused. Its Mayday stays where it is.
  react(['unit.released'], async (work, { data: { incident, unit } }) => {
    if ((await openMaydays(work, { unit: keyOf(unit) })).length === 0) return;
    const message = `${unit.name} has left the incident with a Mayday still open`;
    await decideOnIncident(work, incident.id, (it) => [
      warn(it, 'unit-has-mayday', message, { unit }),
    ]);
  }),
];
