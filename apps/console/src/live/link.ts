import { useEffect } from 'react';
import type { Change, HeardTrouble, ProblemDetails, ServiceName } from '#libs/contracts';
import { refresh } from '../api/client';
import { store, useStore } from '../store';
import { follow } from './follow';
import { type Held, held } from './held-troubles';
import { every, ticks } from './ticker';

/** Two heartbeats missed, and still inside the 3 s in which a person must be told. */
const LOST_AFTER_MS = 2500;
/** For what changes without an event, such as when a feed was last heard. */
const READ_AGAIN_MS = 5000;

export interface Loss {
  service: ServiceName;
  why?: string;
  /** The service said so itself. Then nothing is being recorded, for this console or any other. */
  databaseDown?: boolean;
}

const losses = store<Loss[]>([]);
export const useLosses = (): Loss[] => useStore(losses);

let holding: Held[] = [];
const troubles = store<HeardTrouble[]>([]);
export const useTroubles = (): HeardTrouble[] => useStore(troubles);

function onTroubles(heard: HeardTrouble[]): void {
  holding = held(holding, heard, performance.now());
  const shown = holding.map(({ kind, service }) => ({ kind, service }));
  if (JSON.stringify(shown) !== JSON.stringify(troubles.get())) troubles.set(shown);
}
ticks.subscribe(() => onTroubles([]));

/**
 * Over HTTP/1.1 a browser has six connections for all its tabs together. One tab takes three for
 * streams, and the others poll, so that there is always one left for a Mayday.
 */
function claimStreams(stop: AbortSignal): () => boolean {
  const [page] = performance.getEntriesByType('navigation');
  if (page instanceof PerformanceNavigationTiming && /^h[23]/.test(page.nextHopProtocol))
    return () => true;
  let holds = false;
  const untilStopped = () => {
    holds = true;
    return new Promise((resolve) => stop.addEventListener('abort', resolve));
  };
  // Only a secure page has locks.
  if ('locks' in navigator) {
    navigator.locks.request('signal-one:streams', { signal: stop }, untilStopped).catch(() => {
      holds = false;
    });
  }
  return () => holds;
}

function link(
  service: ServiceName,
  mayHold: () => boolean,
  onChange: (change: Change) => void,
  stop: AbortSignal,
) {
  let heardAt = performance.now();
  let refusal: ProblemDetails | undefined;
  const others = () => losses.get().filter((each) => each.service !== service);
  const own = () => losses.get().find((each) => each.service === service);
  const unwatch = ticks.subscribe(() => {
    const { detail: why, databaseDown } = refusal ?? {};
    const isLost = databaseDown === true || performance.now() - heardAt >= LOST_AFTER_MS;
    if (!isLost || (own() && own()?.why === why)) return;
    losses.set([...others(), { service, why, databaseDown }]);
  });
  const stopReading = every(READ_AGAIN_MS, () => void refresh(service));
  stop.addEventListener('abort', () => {
    unwatch();
    stopReading();
    losses.set(others());
  });
  const onHeard = () => {
    [heardAt, refusal] = [performance.now(), undefined];
    const loss = own();
    // The warning stays until what is on screen is current again.
    if (loss) void refresh(service).then(() => own() === loss && losses.set(others()));
  };
  const changed = (change?: Change) => {
    void refresh(service);
    if (change) onChange(change);
  };
  void follow(
    service,
    { mayHold, onHeard, onTroubles, onChange: changed, onRefusal: (it) => (refusal = it) },
    stop,
  );
}

const ignore = () => undefined;

/** Keeps all that is on screen from these services current. Both arguments must be constants. */
export function useLink(
  services: readonly ServiceName[],
  onChange: (change: Change) => void = ignore,
): void {
  useEffect(() => {
    const stopping = new AbortController();
    const mayHold = claimStreams(stopping.signal);
    for (const service of services) link(service, mayHold, onChange, stopping.signal);
    return () => stopping.abort();
  }, [services, onChange]);
}
