import { HttpApi, signToken } from '#libs/api-client';
import { Problem, serviceActor, type ServiceName, serviceRoutes } from '#libs/contracts';
import type { Environment, Settings } from './settings';

const TOKEN_SECONDS = 300;
const NEW_TOKEN_EVERY_MS = 30_000;
/** Short, to get past a frozen replica, and doubled after each failure, to let a large answer through. */
const ANSWER_WITHIN_MS = { least: 1000, most: 16_000 };

/** How a service that runs alone reads the others' logs, and asks how they are. */
export function peersOf(self: ServiceName, env: Environment): Pick<Settings, 'logOf' | 'healthOf'> {
  let signed: { at: number; token: Promise<string> } | undefined;
  const token = () => {
    // By the clock that it is signed with, which may be put forward.
    if (!signed || Math.abs(Date.now() - signed.at) > NEW_TOKEN_EVERY_MS) {
      const token = signToken(env.SIGNAL1_TOKEN_SECRET, serviceActor(self), TOKEN_SECONDS);
      signed = { at: Date.now(), token };
    }
    return signed.token;
  };
  const apiOf = (peer: ServiceName) => {
    const url = env.SIGNAL1_PEERS[peer];
    return url === undefined ? undefined : new HttpApi({ url, token });
  };
  const allowed = new Map<ServiceName, number>();

  return {
    logOf: (source) => async (after, waitMs, signal) => {
      const api = apiOf(source);
      if (!api) throw new Error(`SIGNAL1_PEERS does not say where ${source} is`);
      const input = { after, waitMs };
      const ms = allowed.get(source) ?? ANSWER_WITHIN_MS.least;
      const began = performance.now();
      try {
        const read = (limit: AbortSignal) => api.call(serviceRoutes[source].log, { input }, limit);
        const { entries } = await within(waitMs + ms, signal, read);
        if (performance.now() - began < waitMs + ANSWER_WITHIN_MS.least) allowed.delete(source);
        return entries;
      } catch (error) {
        if (performance.now() - began > ms / 2)
          allowed.set(source, Math.min(2 * ms, ANSWER_WITHIN_MS.most));
        throw error;
      }
    },
    async healthOf(service, signal) {
      try {
        return await apiOf(service)?.call(serviceRoutes[service].health, {}, signal);
      } catch (error) {
        // During an upgrade, a replica of an earlier release is up but has no such route.
        if (error instanceof Problem && error.details.status === 404) return undefined;
        throw error;
      }
    },
  };
}

/** Leaves nothing behind on the service's own signal, which lasts as long as it does. */
async function within<T>(ms: number, signal: AbortSignal, job: (limit: AbortSignal) => Promise<T>) {
  signal.throwIfAborted();
  const limit = new AbortController();
  const end = () => limit.abort();
  const timer = setTimeout(end, ms);
  signal.addEventListener('abort', end);
  try {
    return await job(limit.signal);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', end);
  }
}
