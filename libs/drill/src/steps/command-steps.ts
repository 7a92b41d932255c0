import { z } from 'zod';
import {
  crewSize,
  everyItem,
  label,
  maydayProgress,
  type Route,
  routes,
  slug,
} from '#libs/contracts';
import { asSpoken } from '#libs/policy';
import { onIncident } from './incident-steps';
import { found, incidentId, maybe, meant, name, type Play, referredTo, step, words } from './step';

interface Which {
  ref?: string;
  unit?: string;
  member?: string;
}

async function maydayId(play: Play, { ref, unit, member }: Which): Promise<string> {
  const known = referredTo(play, ref, member, unit);
  if (known?.maydayId) return known.maydayId;
  const input = known ? {} : { unit };
  const all = await everyItem((cursor) =>
    play.api.call(routes.listMaydays, { input: { ...input, cursor } }),
  );
  const matches = all.filter((it) => {
    if (known) return it.activations.includes(known.activationId ?? '');
    return (
      ref === undefined && (member === undefined || asSpoken(it.member ?? '') === asSpoken(member))
    );
  });
  return found(
    meant(matches, (it) => it.status === 'open'),
    `Mayday for ${ref ?? member ?? unit ?? 'anyone'}`,
  ).id;
}

const which = { ref: maybe, unit: maybe, member: maybe };

/** A step that says which Mayday, and passes its other fields to a route. */
const onMayday = (route: Route, shape: z.ZodRawShape) =>
  step({ ...which, ...shape }, async (fields, play) => {
    const { ref, unit, member, ...input } = fields;
    return play.api.call(route, { id: await maydayId(play, { ref, unit, member }), input });
  });

const mayday = step(
  {
    ...which,
    channel: maybe,
    incident: maybe,
    kind: slug.optional(),
    by: z.literal('command').optional(),
    report: z.record(z.string(), label(500)).optional(),
  },
  async ({ ref, by, ...said }, play) => {
    const input = { ...said, incident: said.incident && incidentId(play, said.incident) };
    // A label that is already in use makes this call more news of that emergency.
    const { activationId: id, maydayId: labelled } = referredTo(play, ref) ?? {};
    const pressed =
      id === undefined ? undefined : await play.api.call(routes.getActivation, { id });
    const open = labelled ?? pressed?.maydayId;
    if (open) return play.api.call(routes.updateMayday, { id: open, input });
    const receipt = await play.api.call(routes.declareMayday, {
      input: { unit: pressed?.unit?.name, ...input, by },
    });
    if (ref !== undefined) play.refs.set(ref, { activationId: id, maydayId: receipt.maydayId });
    return receipt;
  },
);

const people = z.array(label()).optional();

export const commandSteps = {
  mayday,
  'acknowledge-mayday': onMayday(routes.acknowledgeMayday, {}),
  'progress-mayday': onMayday(routes.progressMayday, { progress: maydayProgress }),
  'clear-mayday': onMayday(routes.clearMayday, { found: words }),
  'reopen-mayday': onMayday(routes.reopenMayday, { reason: words }),
  'join-mayday': step(
    { ...which, into: name, reason: words },
    async ({ into, reason = '', ...meaning }, play) =>
      play.api.call(routes.joinMayday, {
        id: await maydayId(play, meaning),
        input: { into: await maydayId(play, { ref: into }), reason },
      }),
  ),

  'assign-ric': onIncident(routes.assignRic, { unit: name }),
  'deploy-ric': onIncident(routes.deployRic, { unit: name }),

  'start-par': onIncident(routes.startPar, {}),
  'par-answer': step(
    {
      incident: name,
      unit: name,
      count: z.int().min(0).optional(),
      names: people,
      elsewhere: people,
    },
    ({ incident, ...answer }, play) =>
      play.api.call(routes.answerPar, {
        id: incidentId(play, incident),
        input: { answers: [answer] },
      }),
    ['count', 'names'],
  ),
  'pause-par': onIncident(routes.pausePar, {}),
  'resume-par': onIncident(routes.resumePar, {}),
  'abandon-par': onIncident(routes.abandonPar, { by: words, reason: words }),
  'correct-crew': onIncident(routes.correctCrew, {
    unit: name,
    crew: crewSize,
    by: words,
    reason: words,
  }),

  evacuate: onIncident(routes.orderEvacuation, {}),
  'acknowledge-evacuation': onIncident(routes.acknowledgeEvacuation, { unit: name }),

  'pass-alarm': onIncident(routes.reportPassAlarm, { unit: maybe, member: maybe }),
  'pass-ok': onIncident(routes.clearPassAlarm, { unit: maybe, member: maybe }),
};
