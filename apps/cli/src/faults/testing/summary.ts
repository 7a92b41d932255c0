import { casesOf, ofType } from './checks/cases';
import { requestTimes } from './checks/deadlines';
import { freezesAWriter, isPostgres, RECOVERY_MS, touches } from './checks/limits';
import { attemptsWhileDown, beatsSinceTold, killsAConsumer, noticeOfKill } from './checks/outages';
import type { Evidence, Fault, Finding } from './evidence';

const OF_A_KIND = 5;

function line(name: string, values: number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1] ?? '-';
  const cells = [sorted.length, at(0.5), at(0.99), at(1)];
  return `  ${name.padEnd(44)}${cells.map((cell) => String(cell).padStart(8)).join('')}`;
}

const labelOf = (fault: Fault) =>
  fault.kind === 'kill' || freezesAWriter(fault) ? `${fault.kind} ${fault.target}` : fault.kind;

/** A request counts under each fault that it met, unless one that allows it longer hides the rest. */
function requestLines(cases, evidence: Evidence): string[] {
  const { faults } = evidence;
  const labelled = requestTimes(cases, evidence).flatMap(({ alarm, dueAt, seenAt }) => {
    const met = faults.filter((it) => touches(it, dueAt, isPostgres(it) ? RECOVERY_MS : 0));
    const excusing = met.filter((it) => isPostgres(it) || freezesAWriter(it));
    const labels = faults.some(({ observed }) => observed.alarm === alarm)
      ? ['the poisoned alarm itself']
      : [...new Set((excusing.length > 0 ? excusing : met).map(labelOf))];
    return (labels.length > 0 ? labels : ['no fault']).map((label) => ({
      label,
      ms: seenAt - dueAt,
    }));
  });
  return [...Map.groupBy(labelled, ({ label }) => label)]
    .map(([label, all]) =>
      line(
        `  ${label}`,
        all.map(({ ms }) => ms),
      ),
    )
    .sort();
}

function timings(cases, evidence: Evidence): string[] {
  const { faults, events, shown } = evidence;
  const openings = shown.filter(({ type }) => type === 'activation.opened');
  const shownAt = new Map(openings.map(({ activationId, at }) => [activationId, at]));
  const answered = cases.filter(({ answers }) => shownAt.has(answers[0]?.activationId));
  const sinceSent = (when) => answered.map((it) => when(it.answers[0]) - it.attempts[0].sentAt);
  const refusals = faults.filter(isPostgres).flatMap((fault) => attemptsWhileDown(cases, fault));
  const told = faults
    .filter(({ kind }) => kind.startsWith('kafka-'))
    .flatMap((it) =>
      beatsSinceTold(evidence, it, 'kafka')
        .slice(0, 1)
        .map(({ at }) => at - it.from),
    );
  return [
    `  ${'Milliseconds'.padEnd(44)}${['count', 'median', 'p99', 'worst'].map((it) => it.padStart(8)).join('')}`,
    line(
      'First try to acknowledgement',
      sinceSent(({ answeredAt }) => answeredAt),
    ),
    line(
      "First try to the dispatcher's stream",
      sinceSent((it) => shownAt.get(it.activationId)),
    ),
    line(
      'Lateness of deadlines',
      ofType(events, 'clock.fired').map(({ lateMs }) => lateMs),
    ),
    line(
      'Refusal with Postgres down',
      refusals.map((it) => it.answeredAt - it.sentAt),
    ),
    line("Kafka's loss to the console's notice", told),
    line(
      "A consumer's death to the console's notice",
      faults.filter(killsAConsumer).flatMap((it) => noticeOfKill(evidence, it) ?? []),
    ),
    '  Deadline to request, under:',
    ...requestLines(cases, evidence),
  ];
}

export function summarise(seed: number, evidence: Evidence, findings: Finding[], machine): string {
  const cases = casesOf(evidence);
  const { faults, events, readAt } = evidence;
  const attempts = cases.flatMap((it) => it.attempts).length;
  const answers = cases.flatMap((it) => it.answers).length;
  const resent = cases.filter((it) => it.answers.length > 1).length;
  const seconds = Math.round((readAt - cases[0].attempts[0].sentAt) / 1000);
  return [
    `Seed ${seed}: ${cases.length} alarms and ${faults.length} faults in ${seconds} s`,
    `  ${attempts - answers} tries failed, ${resent} alarms were sent again after their answer, ` +
      `${ofType(events, 'law.requested').length} requests were made`,
    ...timings(cases, evidence),
    `  The test's own longest stall was ${Math.round(machine.stallMs)} ms; load average ${machine.load}`,
    `${findings.length} findings`,
    ...[...Map.groupBy(findings, ({ check }) => check)].flatMap(([check, all]) => [
      `  ${check}: ${all.length}`,
      ...all
        .slice(0, OF_A_KIND)
        .map(({ alarm, detail }) => `    ${[alarm, detail].join(' ').trim()}`),
    ]),
  ].join('\n');
}
