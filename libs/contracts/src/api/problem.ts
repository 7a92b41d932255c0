import { z } from 'zod';

const KINDS = {
  malformed: [400, 'The request is malformed'],
  unauthenticated: [401, 'A valid bearer token is needed'],
  forbidden: [403, 'This token may not do that'],
  'not-found': [404, 'There is no such thing'],
  refused: [409, 'The procedure does not allow that now'],
  'too-large': [413, 'The request is too large'],
  'key-reused': [422, 'The Idempotency-Key was used for another request'],
  'too-many': [429, 'Too many requests; wait and retry'],
  internal: [500, 'The platform failed'],
  unavailable: [503, 'The platform cannot take this now'],
} as const;
export type ProblemKind = keyof typeof KINDS;

const fieldError = z.object({ field: z.string(), detail: z.string() });
export type FieldError = z.infer<typeof fieldError>;

/** RFC 9457 problem details. */
export const problemDetails = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z.array(fieldError).optional(),
  recorded: z.boolean().optional().describe('True when the refusal is on the timeline'),
  databaseDown: z.boolean().optional().describe('True when the cause is the database being away'),
});
export type ProblemDetails = z.infer<typeof problemDetails>;

export function problem(kind: ProblemKind, detail: string, errors?: FieldError[]): ProblemDetails {
  const [status, title] = KINDS[kind];
  return { type: `urn:signal-one:problem:${kind}`, title, status, detail, errors };
}

/** Thrown by a handler to undo its transaction, and by a client that got such an answer. */
export class Problem extends Error {
  constructor(readonly details: ProblemDetails) {
    super(details.detail);
  }

  static of(kind: ProblemKind, detail: string): Problem {
    return new Problem(problem(kind, detail));
  }

  static malformed(errors: FieldError[]): Problem {
    const shown = errors.slice(0, 50);
    const detail = shown.map((error) => `${error.field}: ${error.detail}`).join('; ');
    return new Problem(problem('malformed', detail, shown));
  }

  static inField(field: string, detail: string): Problem {
    return Problem.malformed([{ field, detail }]);
  }
}
