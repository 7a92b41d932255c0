import { type Actor, event, isSame, refOf, refuse, routes } from '#libs/contracts';
import type { Work } from '#libs/event-store';
import { command, query } from '#libs/operations';
import type { Incident } from '../domain/incident';
import { assignmentOf } from '../domain/incident-rules';
import { lineOf, type Par } from '../domain/par';
import {
  type Answer,
  decideAnswers,
  decideCrewOfAbsentUnit,
  presentIn,
  tally,
} from '../domain/par-answers';
import { decideAbandon, decidePause, decideResume } from '../domain/roll-call';
import { rosterOf } from '../domain/roster';
import { incidentFor, incidents, onOpenIncident, unitAt } from '../run-incident/incidents';
import { listOn, openOn, refuseOnIncident, viewOf, withClocks } from '../run-incident/on-incident';
import { decideOnPar, pars, startPar } from './pars';

/** A unit that has left the incident may still be on the roll. */
const unitOnRoll = (
  work: Work,
  { ecc, units }: Incident,
  par: Par | undefined,
  field: string,
  name: string,
) => unitAt(work, { ecc, units: [...units, ...(par?.roll ?? [])] }, field, name);

async function onRunningPar(
  work: Work,
  { caller, id }: { caller: Actor; id: string },
  step: string,
  decision: Parameters<typeof decideOnPar>[2],
) {
  await incidentFor(work, caller, id);
  const [it] = await openOn(work, pars, id);
  if (!it) return refuseOnIncident(work, id, step, 'No PAR is running');
  await decideOnPar(work, it, decision);
  return viewOf(work, pars, it.id);
}

const isShort = (incident: Incident, answer: Answer) =>
  rosterOf(incident).some(
    ({ unit, crew }) => isSame(unit, answer.unit) && presentIn(tally(answer)) < (crew ?? 0),
  );

const answerPar = command(routes.answerPar, async (work, request) => {
  const { caller, id, input } = request;
  const incident = await incidentFor(work, caller, id);
  const [running] = await openOn(work, pars, id);
  const answers: Answer[] = [];
  for (const [index, answer] of input.answers.entries()) {
    answers.push({
      ...answer,
      unit: await unitOnRoll(work, incident, running, `answers[${index}].unit`, answer.unit),
    });
  }
  if (!running) {
    // A short count is a missing member even when it comes after the PAR has ended.
    const startsAnother = !incident.closedAt && answers.some((answer) => isShort(incident, answer));
    const reason = `No PAR is running. ${caller.name} sent ${JSON.stringify(input.answers)}`;
    if (!startsAnother) return refuseOnIncident(work, id, 'par-answer', reason);
    await startPar(work, incident, null);
  }
  return onRunningPar(work, request, 'par-answer', (it, around) =>
    decideAnswers(it, around, answers, input.by),
  );
});

export const parOperations = [
  answerPar,

  query(routes.listPars, (reader, request) => listOn(reader, pars, request, withClocks)),

  command(routes.startPar, async (work, { caller, id }) => {
    const incident = await incidentFor(work, caller, id);
    if (incident.closedAt) return refuseOnIncident(work, id, 'start-par', 'The incident is closed');
    const [running] = await openOn(work, pars, id);
    if (running)
      await work.append(pars, running.id, refuse('start-par', 'A PAR is already running'));
    return viewOf(work, pars, running?.id ?? (await startPar(work, incident, null)));
  }),

  command(routes.pausePar, (work, request) =>
    onRunningPar(work, request, 'pause-par', decidePause),
  ),
  command(routes.resumePar, (work, request) =>
    onRunningPar(work, request, 'resume-par', decideResume),
  ),

  command(routes.abandonPar, (work, request) =>
    onRunningPar(work, request, 'abandon-par', (it, around) =>
      decideAbandon(it, around, request.input),
    ),
  ),

  command(routes.correctCrew, (work, request) =>
    onOpenIncident(work, request, 'correct-crew', async (incident) => {
      const { unit: name, crew, ...signed } = request.input;
      const [par] = await openOn(work, pars, incident.id);
      const unit = await unitOnRoll(work, incident, par, 'unit', name);
      const assignment = assignmentOf(incident, unit);
      if (!assignment && par && lineOf(par, unit)) {
        return decideOnPar(work, par, (it, around) =>
          decideCrewOfAbsentUnit(it, around, { unit, crew }, signed),
        );
      }
      const events = assignment
        ? [event('unit.reassigned', { ...assignment, ...signed, crew, incident: refOf(incident) })]
        : refuse('correct-crew', `${unit.name} is not on the incident`);
      return work.append(incidents, incident.id, events);
    }),
  ),
];
