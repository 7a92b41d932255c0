import { type DomainEvent, event, type Named, refOf, routes } from '#libs/contracts';
import { react } from '#libs/event-store';
import { command } from '#libs/operations';
import type { Surroundings } from '#libs/policy';
import type { Incident } from '../domain/incident';
import { decideAssignRic, decideDeployRic, decideReturnRic } from '../domain/ric';
import { assign } from '../run-incident/assign';
import { decideOnIncident, incidents, onOpenIncident, unitAt } from '../run-incident/incidents';
import { openMaydays } from '../run-mayday/maydays';

const withCrew = (
  route: typeof routes.assignRic,
  step: string,
  decision: (it: Incident, around: Surroundings, unit: Named) => DomainEvent[],
) =>
  command(route, (work, request) =>
    onOpenIncident(work, request, step, async (incident) => {
      const unit = await unitAt(work, incident, 'unit', request.input.unit);
      await assign(work, incident, { unit });
      await decideOnIncident(work, incident.id, (it, around) => decision(it, around, unit));
    }),
  );

export const ricOperations = [
  withCrew(routes.assignRic, 'assign-ric', decideAssignRic),
  withCrew(routes.deployRic, 'deploy-ric', decideDeployRic),
  command(routes.giveRicControl, (work, request) =>
    onOpenIncident(work, request, 'give-ric', (it) =>
      work.append(incidents, it.id, [
        event('ric.control-given', { incident: refOf(it), ...request.input }),
      ]),
    ),
  ),
];

export const ricReactions = [
  react(['mayday.cleared'], async (work, { data: { incident } }) => {
    if (incident && (await openMaydays(work, { incident: incident.id })).length === 0) {
      await decideOnIncident(work, incident.id, decideReturnRic);
    }
  }),
];
