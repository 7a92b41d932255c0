import type { Query, QueryClient } from '@tanstack/react-query';
import type { ServiceName } from '#libs/contracts';

/** A list is read at once a few times running, so a quiet board never waits, and then at this pace. */
export const AT_ONCE = 5;
export const THEN_EVERY_MS = 250;

/**
 * Gives a way to read again all that is on screen from a service, which resolves once each answer is
 * newer than the call. Each is read apart from the rest, so that one which hangs holds back no alarm.
 */
export function refresherOf(
  queries: QueryClient,
  pause: (ms: number) => Promise<void>,
): (service: ServiceName) => Promise<void> {
  const owed = new Map<Query, Promise<void>>();
  /** When each list's reads so far would have been done, had they all kept to the pace. */
  const paidUpAt = new WeakMap<Query, number>();
  const debtMs = (query: Query) => Math.max(0, (paidUpAt.get(query) ?? 0) - performance.now());
  const isIdle = (query: Query) => query.state.fetchStatus === 'idle';
  const readOrJoin = (query: Query) =>
    queries.invalidateQueries({ predicate: (each) => each === query }, { cancelRefetch: false });

  function read(query: Query): Promise<void> {
    paidUpAt.set(query, performance.now() + debtMs(query) + THEN_EVERY_MS);
    return readOrJoin(query);
  }

  /** A read that is under way may have begun before the change, so a burst earns one more after it. */
  async function readLater(query: Query, waitMs: number): Promise<void> {
    if (waitMs > 0) await pause(waitMs);
    if (!isIdle(query)) await readOrJoin(query);
    owed.delete(query);
    return read(query);
  }

  function readAgain(query: Query): Promise<void> {
    const waitMs = debtMs(query) - (AT_ONCE - 1) * THEN_EVERY_MS;
    if (!owed.has(query) && isIdle(query) && waitMs <= 0) return read(query);
    const next = owed.get(query) ?? readLater(query, waitMs);
    owed.set(query, next);
    return next;
  }

  return async (service) => {
    const shown = queries.getQueryCache().findAll({ queryKey: [service] });
    await Promise.all(shown.map(readAgain));
  };
}
