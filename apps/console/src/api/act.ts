import type { z } from 'zod';
import { type Call, Problem, remarks, type Route } from '#libs/contracts';
import { notify, tellOfFailure } from '../ui/notices';
import { commander, refresh } from './client';
import { NotRecorded } from './not-recorded';

const ANSWER_WITHIN_MS = 8000;

/** Sends a command, shows its warnings, and refreshes what it changed. It throws a refusal. */
export async function send<R extends Route>(
  route: R,
  call?: Call<R>,
  withinMs = ANSWER_WITHIN_MS,
): Promise<z.output<R['output']>> {
  try {
    const answer = await commander().call(route, call, AbortSignal.timeout(withinMs));
    const { warnings = [], ignored = [] } = remarks.safeParse(answer).data ?? {};
    for (const { message } of warnings) notify('warning', message);
    if (ignored.length > 0) notify('warning', `Taken, but without: ${ignored.join(', ')}`);
    return answer;
  } catch (error) {
    const isUnconfirmed = error instanceof Problem && error.details.status >= 500;
    throw isUnconfirmed && route.method !== 'GET' ? new NotRecorded(error.details, route) : error;
  } finally {
    void refresh(route.service);
  }
}

/** Runs something that has no form to show its failure in. */
export async function attempt<T>(action: () => Promise<T>, what?: string): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    tellOfFailure(error, what && `${what}.`);
    return undefined;
  }
}

/** What a button does: the command is sent, and a failure stays on screen until it is dismissed. */
export const act = <R extends Route>(route: R, call?: Call<R>): void =>
  void attempt(() => send(route, call));
