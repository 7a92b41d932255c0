import {
  type Deadline,
  type DomainEvent,
  event,
  mustExist,
  type PassAlarmView,
  setClock,
} from '#libs/contracts';
import {
  citeOf,
  idFrom,
  including,
  issueTasks,
  sceneOf,
  type Surroundings,
  windUp,
} from '#libs/policy';

export type PassAlarm = Omit<PassAlarmView, 'clocks'>;
type Sounding = Pick<PassAlarm, 'id' | 'incident' | 'unit' | 'member'>;

const [CHECK, REPORT] = ['check', 'report'];

export function evolvePassAlarm(state: PassAlarm | undefined, event: DomainEvent): PassAlarm {
  if (event.type === 'pass.sounded') {
    const { passId: id, ...sounded } = event.data;
    return { ...sounded, id, status: 'open' };
  }
  const it = mustExist(state, event);
  if (event.type === 'pass.cleared') return { ...it, status: 'cleared' };
  return event.type === 'pass.escalated' ? { ...it, status: 'escalated' } : it;
}

export const ofPassAlarm = ({ id, incident, unit, member }: Sounding) => ({
  passId: id,
  incident,
  unit,
  member,
});

const sceneFor = ({ id, unit, member }: PassAlarm, around: Surroundings) =>
  including(sceneOf(around, { owner: id, unit }), { words: { member } });

export const decideSounded = (it: Sounding, { centre, pack, now }: Surroundings): DomainEvent[] => [
  event('pass.sounded', { ...ofPassAlarm(it), ecc: centre.id, pack: pack.ref, startedAt: now }),
  setClock(CHECK, now, pack.pass.check.after),
];

export const decideAllRight = (it: PassAlarm, around: Surroundings, by: string): DomainEvent[] => [
  event('pass.cleared', { ...ofPassAlarm(it), by }),
  ...windUp(sceneFor(it, around)),
];

/** An alarm that lasts is checked on; if nobody then reports on the member, it is a Mayday (rule C16). */
export function decidePassDeadline(
  it: PassAlarm,
  around: Surroundings,
  { clock, dueAt }: Deadline,
) {
  const { check, noReport } = around.pack.pass;
  if (clock === CHECK) {
    return [
      ...issueTasks(check, sceneFor(it, around), CHECK),
      setClock(REPORT, dueAt, noReport.after),
    ];
  }
  const { unit, member, incident, ecc } = it;
  const mayday = { maydayId: idFrom(it.id, 'mayday'), unit, member, incident, ecc, channel: null };
  const report = { situation: 'A PASS alarm is sounding' };
  return [
    event('pass.escalated', { ...ofPassAlarm(it), ...citeOf(noReport) }),
    event('mayday.requested', {
      ...mayday,
      origin: 'pass',
      kind: 'missing',
      byCommand: false,
      report,
      ...citeOf(noReport),
    }),
  ];
}
