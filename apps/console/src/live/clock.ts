import { useSyncExternalStore } from 'react';
import { ticks } from './ticker';

let ahead: number | undefined;

/** A reading is stale by the time it arrives, so the latest-seeming stands unless it is far out. */
export function setClock(serverTime: string): void {
  const seen = Date.parse(serverTime) - performance.now();
  if (ahead === undefined || seen > ahead || ahead - seen > 2000) ahead = seen;
}

/** The platform's time. This machine's own stands in only until the platform is first heard. */
const serverNow = (): number => ticks.get() + (ahead ?? performance.timeOrigin);

/** This machine's own time, which alone runs on through its sleep, in steps of that length. */
export const useMachineTime = (stepMs: number): number =>
  useSyncExternalStore(ticks.subscribe, () => Math.floor(Date.now() / stepMs) * stepMs);

/** Whole seconds since a moment, which are negative while it is yet to come. */
export const useSecondsSince = (at: string | number): number =>
  useSyncExternalStore(ticks.subscribe, () =>
    Math.floor((serverNow() - new Date(at).getTime()) / 1000),
  );
