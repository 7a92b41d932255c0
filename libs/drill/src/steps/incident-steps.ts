import { z } from 'zod';
import { crewSize, incidentKind, label, type Route, routes, slug } from '#libs/contracts';
import { incidentId, maybe, name, step } from './step';

/** A step that says which incident, and passes its other fields to a route. */
export const onIncident = (route: Route, shape: z.ZodRawShape) =>
  step({ incident: name, ...shape }, (fields, play) => {
    const { incident, ...input } = fields;
    return play.api.call(route, { id: incidentId(play, incident), input });
  });

export const incidentSteps = {
  'open-incident': step(
    {
      incident: name,
      ecc: slug,
      kind: incidentKind,
      location: label(500),
      channel: name,
      units: z.array(name),
      commandChannel: maybe,
    },
    async ({ incident, ...input }, { api, incidents }) => {
      const { id } = await api.call(routes.openIncident, { input: { number: incident, ...input } });
      incidents.set(incident, id);
    },
  ),
  assign: onIncident(routes.assignUnit, {
    unit: name,
    division: maybe,
    hazard: z.number().optional(),
    crew: crewSize.optional(),
  }),
  'release-unit': onIncident(routes.releaseUnit, { unit: name }),
  'establish-command': onIncident(routes.establishCommand, { unit: name, name, radio: maybe }),
  'move-incident': onIncident(routes.moveIncident, { channel: name }),
  benchmark: onIncident(routes.reachBenchmark, { benchmark: slug }),
  'close-incident': onIncident(routes.closeIncident, {}),
  locate: step({ unit: name, location: label(500), by: maybe }, (input, { api }) =>
    api.call(routes.reportPosition, { input }),
  ),
  restrict: step({ channel: name }, (input, { api }) =>
    api.call(routes.restrictChannel, { input }),
  ),
  release: step({ channel: name }, (input, { api }) => api.call(routes.releaseChannel, { input })),
  'set-condition': step({ ecc: slug, condition: z.literal([1, 2]) }, ({ ecc, ...input }, { api }) =>
    api.call(routes.setCondition, { id: ecc, input }),
  ),
  failsoft: step({ ecc: slug }, ({ ecc }, { api }) => api.call(routes.reportFailsoft, { id: ecc })),
};
