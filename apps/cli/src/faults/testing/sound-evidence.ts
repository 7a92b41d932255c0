import type { Evidence } from './evidence';

const [INTAKE, LAW] = ['activation-intake', 'law-enforcement-request'];
const SILENCE_MS = 3000;

/** Adds an alarm that nobody answers, sent at that time and handled without a flaw. */
function addAlarm(to: Evidence, id: string, sentAt: number, kind = 'silent', requestAt?: number) {
  const [key, jurisdiction, stream] = [`alarm-${id}`, 'ash', `activation/${id}`];
  const at = sentAt + 10;
  const dueAt = kind === 'spoken' ? at : at + SILENCE_MS;
  const seenAt = requestAt ?? dueAt + 50;
  const record = (service, type, time, recordedAt, more) => {
    const position = to.events.filter((it) => it.service === service).length + 1;
    to.events.push({ service, position, stream, type, time, recordedAt, ...more });
    if (!more.clock) to.shown.push({ at: recordedAt + 5, jurisdiction, type, activationId: id });
    return position;
  };
  const attempts = [{ sentAt, answeredAt: sentAt + 20, status: 201, activationId: id }];
  to.alarms.push({ key, kind, jurisdiction, attempts, neighbourGot: 404 });
  const [pressed, spoken] = kind === 'spoken' ? [undefined, key] : [key, undefined];
  record(INTAKE, 'activation.opened', at, at, { activationId: id, alarm: pressed });
  if (pressed) {
    record(INTAKE, 'clock.set', at, at, { clock: 'step', dueAt });
    record(INTAKE, 'clock.fired', dueAt, dueAt + 4, { clock: 'step', dueAt, lateMs: 4 });
  }
  record(INTAKE, 'distress.declared', dueAt, dueAt + 4, { activationId: id, alarm: spoken });
  const position = record(LAW, 'law.requested', seenAt - 9, seenAt - 9, { activationId: id });
  to.sightings.push({ at: seenAt, position });
  to.timelines.before[stream] = to.timelines.after[stream] = `digest of ${id}`;
}

const replaced = { before: [1], after: [2], refused: true };
const poison = { alarm: 'alarm-p', streams: ['activation/p'], gauge: 1, parkedAfterRetry: 0 };

/** A small run with nothing wrong, for the checker's tests to doctor. */
export function soundEvidence(): Evidence {
  const evidence: Evidence = structuredClone({
    silenceMs: SILENCE_MS,
    alarms: [],
    shown: [],
    events: [],
    sightings: [],
    console: [
      ...[11_000, 12_000].map((at) => ({ at, troubles: [] })),
      ...[13_000, 14_000, 18_000, 19_000].map((at) => ({ at, troubles: ['kafka'] })),
      { at: 31_000, databaseDown: true },
      { at: 53_000, troubles: ['parked'] },
    ],
    faults: [
      {
        kind: 'kafka-killed',
        from: 10_000,
        to: 20_000,
        observed: { ...replaced, carriers: ['log'] },
      },
      {
        kind: 'postgres-killed',
        from: 30_000,
        to: 35_000,
        observed: { ...replaced, downAt: 30_300, heldUntil: 34_000 },
      },
      {
        kind: 'poison',
        from: 50_000,
        to: 56_000,
        observed: { ...poison, parkedAt: 50_200, retriedAt: 55_900 },
      },
      {
        kind: 'freeze',
        target: LAW,
        from: 70_000,
        to: 80_000,
        observed: { state: 'T', thawed: true },
      },
    ],
    readAt: 100_000,
    timelines: { before: {}, after: {} },
    rebuild: { status: 0, output: '', tablesReplaced: true },
    verdict: { verified: true, findings: [] },
    unhealed: [],
    crashes: [],
  });
  addAlarm(evidence, 'a', 11_000);
  addAlarm(evidence, 'b', 35_500);
  evidence.alarms[1].attempts.unshift({ sentAt: 31_000, answeredAt: 31_010, status: 503 });
  addAlarm(evidence, 'c', 51_000);
  addAlarm(evidence, 'p', 50_100, 'spoken', 55_990);
  addAlarm(evidence, 'f', 71_000);
  return evidence;
}
