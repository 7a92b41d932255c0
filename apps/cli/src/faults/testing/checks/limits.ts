import type { Fault } from '../evidence';

export const ON_TIME_MS = 2000;
/** Under the 5 s after which Postgres itself ends a silent transaction, so the replicas must cope. */
export const WHILE_FROZEN_MS = 3000;
/** For reconnecting, and for all that fell due meanwhile. */
export const RECOVERY_MS = 5000;

const ON_THE_ALARM_PATH = ['activation-intake', 'law-enforcement-request'];

export const isPostgres = ({ kind }: Fault) => kind.startsWith('postgres-');
export const freezesAWriter = ({ kind, target = '' }: Fault) =>
  kind === 'freeze' && ON_THE_ALARM_PATH.includes(target);

/** Whether a fault could have touched what fell due then. */
export const touches = ({ from, to }: Fault, dueAt: number, afterMs = 0) =>
  from <= dueAt + ON_TIME_MS && dueAt <= to + afterMs;

/** When what fell due must have happened by. Only these faults buy any time. */
export function limitFor(dueAt: number, faults: Fault[], alarm?: string): number {
  const limits = faults.map((fault) => {
    if (isPostgres(fault) && touches(fault, dueAt, RECOVERY_MS))
      return Math.max(dueAt + ON_TIME_MS, fault.to + RECOVERY_MS);
    if (freezesAWriter(fault) && touches(fault, dueAt)) return dueAt + WHILE_FROZEN_MS;
    if (alarm && fault.observed.alarm === alarm) return fault.to + ON_TIME_MS;
    return 0;
  });
  return Math.max(dueAt + ON_TIME_MS, ...limits);
}
