import {
  type DomainEvent,
  inSequence,
  isSame,
  mustExist,
  type Named,
  type ParView,
  type Scope,
} from '#libs/contracts';

export type Par = Omit<ParView, 'clocks'>;
export type Line = Par['roll'][number];

const uncalled = (unit: Named, crew: number | null): Line => ({
  unit,
  crew,
  status: 'waiting',
  calls: 0,
  answer: null,
});

export const lineOf = (it: Par, unit: Named | null): Line | undefined =>
  it.roll.find((line) => isSame(line.unit, unit));

const amend = (it: Par, unit: Named, change: Partial<Line>): Par => ({
  ...it,
  roll: it.roll.map((line) => (isSame(line.unit, unit) ? { ...line, ...change } : line)),
});

const STANDING = {
  'par.answered': 'answered',
  'par.short': 'short',
  'par.unverified': 'unverified',
} as const;

export function evolvePar(state: Par | undefined, event: DomainEvent): Par {
  if (event.type !== 'par.started') return change(mustExist(state, event), event);
  const { parId: id, incident, ecc, pack, startedAt, order, crews } = event.data;
  const roll = order.map((unit, index) => uncalled(unit, crews[index] ?? null));
  return { id, incident, ecc, pack, startedAt, status: 'running', paused: false, roll };
}

function change(it: Par, { type, data }: DomainEvent): Par {
  switch (type) {
    case 'par.joined':
      return { ...it, roll: [...it.roll, uncalled(data.unit, data.crew)] };
    case 'par.left':
      return { ...it, roll: it.roll.filter((line) => !isSame(line.unit, data.unit)) };
    case 'par.crew-corrected':
      return amend(it, data.unit, { crew: data.crew });
    case 'par.step-started':
      return amend(it, data.unit, { status: 'calling', calls: data.attempt });
    case 'par.answered':
    case 'par.short':
    case 'par.unverified': {
      const { present: count, names, elsewhere } = data;
      return amend(it, data.unit, { status: STANDING[type], answer: { count, names, elsewhere } });
    }
    case 'par.unanswered':
      return amend(it, data.unit, { status: 'unanswered' });
    case 'par.voided': {
      const isVoid = (line: Line) => data.units.some((unit) => isSame(unit, line.unit));
      const afresh = it.roll.filter(isVoid).map(({ unit, crew }) => uncalled(unit, crew));
      return { ...it, roll: [...it.roll.filter((line) => !isVoid(line)), ...afresh] };
    }
    case 'par.paused':
    case 'par.resumed':
      return { ...it, paused: type === 'par.paused' };
    case 'par.completed':
      return { ...it, status: 'complete', paused: false };
    case 'par.abandoned':
      return { ...it, status: 'abandoned', paused: false };
    default:
      return it;
  }
}

export const parSteps = inSequence<Par>(evolvePar);

/** The scope of a PAR, evacuation or PASS alarm, which is always its incident's. */
export const onIncident =
  (category: string) =>
  ({ id, ecc, incident }: Pick<Par, 'id' | 'ecc' | 'incident'>): Scope => ({
    jurisdiction: ecc,
    sharedWith: [],
    about: [`${category}/${id}`, `incident/${incident.id}`],
  });
