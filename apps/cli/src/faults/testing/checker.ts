// Nothing here, or under checks/, imports the product: a fault in its rules must not hide itself.
import { doubled, keptApart, lost, reachedDispatcher, trueTime } from './checks/alarms';
import { casesOf } from './checks/cases';
import { deadlines, escalated, oneRequest, requestOnTime } from './checks/deadlines';
import { faultsHappened } from './checks/happened';
import { honestRefusal, parking, recovered, showsDegraded } from './checks/outages';
import { logVerifies, rebuilt } from './checks/record';
import type { Evidence, Finding } from './evidence';

export const CHECKS = {
  lost,
  doubled,
  'true-time': trueTime,
  'reached-dispatcher': reachedDispatcher,
  'kept-apart': keptApart,
  deadlines,
  escalated,
  'one-request': oneRequest,
  'request-on-time': requestOnTime,
  'honest-refusal': honestRefusal,
  'shows-degraded': showsDegraded,
  parking,
  recovered,
  rebuilt,
  'log-verifies': logVerifies,
  'faults-happened': faultsHappened,
};

export function check(evidence: Evidence): Finding[] {
  const cases = casesOf(evidence);
  return Object.entries(CHECKS).flatMap(([name, findingsOf]) =>
    [...findingsOf(cases, evidence)].map((finding) => ({ check: name, ...finding })),
  );
}
