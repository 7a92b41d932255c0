import type { Evidence, Fault } from '../evidence';
import { type Case, iso } from './cases';
import { isPostgres } from './limits';

export const AT_ONCE_MS = 1000;
export const SHOWN_WITHIN_MS = 7000;
/** A console that moves to another replica is told nothing for its first two heartbeats. */
const MOSTLY = 0.8;

export const named = ({ kind, target, from }: Fault) =>
  `${[kind, target].filter(Boolean).join(' of ')} at ${iso(from)}`;

/** The attempts made while Postgres was known to be down, and would be for a while yet. */
export const attemptsWhileDown = (cases: Case[], { observed }: Fault) =>
  cases.flatMap(({ key: alarm, attempts }) =>
    attempts
      .filter(
        ({ sentAt }) => sentAt >= observed.downAt && sentAt + AT_ONCE_MS <= observed.heldUntil,
      )
      .map((attempt) => ({ alarm, ...attempt })),
  );

export function* honestRefusal(cases: Case[], { faults, console }: Evidence) {
  for (const fault of faults.filter(isPostgres)) {
    const attempts = attemptsWhileDown(cases, fault);
    if (attempts.length === 0) yield { detail: `no alarm was tried during ${named(fault)}` };
    for (const { alarm, status, sentAt, answeredAt } of attempts) {
      if (status !== 503 || answeredAt - sentAt > AT_ONCE_MS)
        yield { alarm, detail: `${status} after ${answeredAt - sentAt} ms, in ${named(fault)}` };
    }
    if (!console.some(({ at, databaseDown }) => databaseDown && at >= fault.from && at <= fault.to))
      yield { detail: `the console was not sent to paper during ${named(fault)}` };
  }
}

/** The heartbeats of a fault, from the first that told of the trouble. */
export function beatsSinceTold({ console }: Evidence, { from, to }: Fault, trouble: string) {
  const beats = console.filter(({ at, troubles }) => troubles && at >= from && at <= to);
  const first = beats.findIndex(({ troubles }) => troubles.includes(trouble));
  return first < 0 ? [] : beats.slice(first);
}

/** How long after a consumer was killed the console first heard of it, if that was in time. */
export function noticeOfKill(evidence: Evidence, fault: Fault): number | undefined {
  const from = Number(fault.observed.consumerKilledAt);
  const [first] = beatsSinceTold(evidence, { ...fault, from, to: from + SHOWN_WITHIN_MS }, 'kafka');
  return first && first.at - from;
}

export const killsAConsumer = ({ observed }: Fault) => observed.consumerKilledAt !== undefined;

export function* showsDegraded(_: Case[], evidence: Evidence) {
  for (const fault of evidence.faults.filter(killsAConsumer))
    if (noticeOfKill(evidence, fault) === undefined)
      yield { detail: `the console was not told in time of ${named(fault)}` };
  for (const fault of evidence.faults.filter(({ kind }) => kind.startsWith('kafka-'))) {
    const beats = beatsSinceTold(evidence, fault, 'kafka');
    const telling = beats.filter(({ troubles }) => troubles.includes('kafka')).length;
    if (!beats[0] || beats[0].at - fault.from > SHOWN_WITHIN_MS)
      yield { detail: `the console was not told in time of ${named(fault)}` };
    else if (telling < MOSTLY * beats.length)
      yield { detail: `${telling} of ${beats.length} heartbeats told of ${named(fault)}` };
    if (!(fault.observed.carriers as string[] | undefined)?.includes('log'))
      yield { detail: `the status showed nothing of ${named(fault)}` };
  }
}

export function* parking(cases: Case[], evidence: Evidence) {
  for (const fault of evidence.faults.filter(({ kind }) => kind === 'poison')) {
    const { alarm, streams = [], gauge = 0, parkedAfterRetry, retriedAt } = fault.observed;
    const own = cases.find(({ key }) => key === alarm)?.taken[0];
    const wrong = (detail: string) => ({ alarm: String(alarm), detail });
    if (String(streams) !== own?.stream) yield wrong(`the streams parked were [${streams}]`);
    if (gauge < 1) yield wrong('the gauge of parked events did not rise');
    if (beatsSinceTold(evidence, fault, 'parked').length === 0)
      yield wrong('the console was not told that it was parked');
    if (parkedAfterRetry !== 0) yield wrong(`${parkedAfterRetry} were parked after the retry`);
    const passed = evidence.events.some(
      ({ type, recordedAt }) =>
        type === 'law.requested' && recordedAt > fault.observed.parkedAt && recordedAt < retriedAt,
    );
    if (!passed) yield wrong('no other request was made while it was parked');
  }
}

export function* recovered(_: Case[], { unhealed, crashes }: Evidence) {
  for (const detail of [...unhealed, ...crashes]) yield { detail };
}
