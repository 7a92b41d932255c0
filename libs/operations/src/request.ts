import { type Actor, LIVE, Problem, type Route } from '#libs/contracts';
import { type DocumentReader, exercises } from '#libs/event-store';
import { describeIssues, fieldName } from '#libs/input';
import { authorise } from './access';
import type { Request } from './operation';

/** A call as it arrived, by HTTP or from a drill on the virtual clock. */
export interface Incoming {
  caller: Actor;
  realm: string;
  params: Record<string, string>;
  input: unknown;
  idempotencyKey?: string;
}

export function admit<R extends Route>(
  route: R,
  { caller, params, input = {} }: Incoming,
): Request<R> {
  authorise(caller, route);
  const [name = '', id = ''] = Object.entries(params)[0] ?? [];
  if (/\p{Cc}/u.test(id)) throw Problem.inField(name, 'must not contain control characters');
  const parsed = route.input.safeParse(input);
  if (parsed.success) return { caller, id, input: parsed.data as Request<R>['input'] };
  throw Problem.malformed(
    describeIssues(parsed.error, input, route.input).map(({ path, message }) => ({
      field: fieldName(path) || 'body',
      detail: message,
    })),
  );
}

export async function enter(reader: DocumentReader, realm: string, to: 'act' | 'read') {
  if (realm === LIVE) return;
  const exercise = await reader.get(exercises, realm);
  if (!exercise) throw Problem.of('not-found', 'There is no such exercise');
  if (exercise.ended && to === 'act') throw Problem.of('refused', 'The exercise has ended');
}
