import { notifyManager, QueryClient } from '@tanstack/react-query';
import { Problem } from '#libs/contracts';
import { HttpApi } from '#libs/http-api';
import { pause } from '../live/ticker';
import { sessions } from '../session/session';
import { refresherOf } from './refresher';

/** Asked afresh for each request, so that a renewed token is used at once. */
export function currentToken(): Promise<string> {
  const token = sessions.get()?.token;
  return token ? Promise.resolve(token) : Promise.reject(Problem.of('unauthenticated', 'Sign in'));
}

/** Long enough to ride out a restart, short enough that a person soon hears of a failure. */
const RETRY_MS = 2000;

const connect = (retryMs: number) =>
  new HttpApi({ url: location.origin, token: currentToken, retryMs }, sessions.get()?.exercise);

/** For queries. It waits for no other service, so one that is down never slows the rest. */
export const reader = (): HttpApi => connect(0);

let commands: { exercise?: string; api: HttpApi } | undefined;

/** For commands, each of which waits for the effects of this tab's earlier ones. */
export function commander(): HttpApi {
  const exercise = sessions.get()?.exercise;
  if (!commands || commands.exercise !== exercise) commands = { exercise, api: connect(RETRY_MS) };
  return commands.api;
}

// A hidden tab's timers are slowed, and it must still sound an alarm at once.
notifyManager.setScheduler(queueMicrotask);

export const queries = new QueryClient({
  defaultOptions: {
    // The browser's idea of being offline is about the internet, which an ECC may not have.
    queries: { networkMode: 'always', retry: false, refetchOnWindowFocus: false },
  },
});

export const refresh = refresherOf(queries, pause);
