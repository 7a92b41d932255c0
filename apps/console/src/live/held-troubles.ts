import { type HeardTrouble, isSameTrouble } from '#libs/contracts';

/** Replicas see differently, so one heartbeat that is silent on a trouble does not end it. */
export const HOLD_MS = 6000;

export interface Held extends HeardTrouble {
  heardAt: number;
}

/** What is still to be shown, in the order in which it began, so that the words stay in place. */
export function held(before: Held[], heard: HeardTrouble[], now: number): Held[] {
  const isIn = (list: HeardTrouble[], it: HeardTrouble) =>
    list.some((each) => isSameTrouble(each, it));
  return [
    ...before,
    ...heard.filter((it) => !isIn(before, it)).map((it) => ({ ...it, heardAt: now })),
  ]
    .map((it) => (isIn(heard, it) ? { ...it, heardAt: now } : it))
    .filter(({ heardAt }) => now - heardAt < HOLD_MS);
}
