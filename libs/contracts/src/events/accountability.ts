import { z } from 'zod';
import { cited, incidentRef, instant, named, packRef } from '../values';

const begun = { incident: incidentRef, ecc: z.string(), pack: packRef, startedAt: instant };

const par = { parId: z.string(), incident: incidentRef };
const inPar = { ...par, unit: named };
const crew = z.number().nullable();

const answer = z.object({
  ...inPar,
  crew,
  /** Those who are with the unit. */
  present: z.number(),
  names: z.array(z.string()).optional(),
  elsewhere: z.array(z.string()),
  /** The division's supervisor, where one answered for the unit. */
  by: z.string().optional(),
  ...cited,
});

const evacuation = { evacuationId: z.string(), incident: incidentRef };
const pass = {
  passId: z.string(),
  incident: incidentRef,
  unit: named.nullable(),
  member: z.string().nullable(),
};

export const accountabilityEvents = {
  'par.started': z.object({
    ...par,
    ...begun,
    order: z.array(named),
    crews: z.array(crew),
    ...cited,
  }),
  'par.joined': z.object({ ...inPar, crew }),
  'par.left': z.object(inPar),
  'par.crew-corrected': z.object({
    ...inPar,
    crew,
    by: z.string().optional(),
    reason: z.string().optional(),
  }),
  'par.step-started': z.object({ ...inPar, attempt: z.number() }),
  'par.answered': answer,
  'par.short': answer,
  /** An answer that cannot count yet, because nobody has said how large the crew is. */
  'par.unverified': answer,
  'par.unanswered': z.object({ ...inPar, ...cited }),
  'par.voided': z.object({ ...par, units: z.array(named), cause: z.string() }),
  'par.paused': z.object({ ...par, ...cited }),
  'par.resumed': z.object(par),
  'par.completed': z.object({ ...par, ...cited }),
  'par.abandoned': z.object({ ...par, by: z.string(), reason: z.string() }),

  'evacuation.ordered': z.object({ ...evacuation, ...begun, ...cited }),
  'evacuation.repeated': z.object(evacuation),
  'evacuation.acknowledged': z.object({ ...evacuation, unit: named }),
  'evacuation.completed': z.object({ ...evacuation, ...cited }),

  'pass.sounded': z.object({ ...pass, ...begun }),
  'pass.repeated': z.object(pass),
  'pass.cleared': z.object({ ...pass, by: z.string() }),
  'pass.escalated': z.object({ ...pass, ...cited }),
};
