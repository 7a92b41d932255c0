import type { Evidence } from '../evidence';
import type { Case } from './cases';
import { named } from './outages';

const replaced = ({ before = [], after = [] }) =>
  before.length > 0 && after.length === before.length && !after.some((it) => before.includes(it));
const wentDown = (observed) => replaced(observed) && observed.refused === true;
const froze = ({ state, thawed }) => state === 'T' && thawed === true;
const published = ({ offsetsGained }) => offsetsGained > 0;

/** What shows that each kind of fault took hold. A run that hurt nothing proves nothing. */
const PROOFS = {
  kill: replaced,
  freeze: froze,
  'rolling-restart': replaced,
  'audit-and-directory-down': wentDown,
  'clock-skew': ({ offsetMs }) => Math.abs(offsetMs) > 55_000,
  'kafka-killed': wentDown,
  'kafka-frozen': froze,
  'postgres-killed': wentDown,
  'postgres-restarted': wentDown,
  'redis-lost': wentDown,
  duplicates: published,
  junk: published,
  poison: ({ parkedAt }) => parkedAt > 0,
  'long-transaction': ({ openMs, heldMs }) => openMs >= heldMs,
};

export function* faultsHappened(cases: Case[], { faults }: Evidence) {
  for (const fault of faults) {
    const { kind, from, to, observed } = fault;
    if (observed.error || !PROOFS[kind]?.(observed))
      yield { detail: `${named(fault)} did not go as planned: ${JSON.stringify(observed)}` };
    if (
      !cases.some(({ attempts }) => attempts.some(({ sentAt }) => sentAt >= from && sentAt <= to))
    )
      yield { detail: `no alarm was sent during ${named(fault)}` };
  }
}
