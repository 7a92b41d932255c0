import { type Decision, type DomainEvent, event, keyOf, type Named, refuse } from '#libs/contracts';
import { asSpoken, citeOf, idFrom, issueTasks } from '#libs/policy';
import { assignmentOf } from './incident-rules';
import { type Line, lineOf, type Par, parSteps } from './par';
import {
  type AroundPar,
  maydaysOf,
  moveOn,
  named,
  parScene,
  promptsOf,
  requestMayday,
  stopCalling,
} from './roll-call';
import { rosterOf } from './roster';

export interface Answer {
  unit: Named;
  count?: number;
  names?: string[];
  elsewhere: string[];
}

export interface Answering extends AroundPar {
  /** Unique to this decision, for the ids of the Maydays that it may raise. */
  occasion: string;
}

const onceEach = (names: string[], already: string[] = []): string[] => {
  const seen = new Set(already.map(asSpoken));
  return names.filter((name) => !seen.has(asSpoken(name)) && seen.add(asSpoken(name)));
};

/** Nobody is counted twice, and where a count and its names disagree the smaller stands. */
export function tally({
  count = Infinity,
  names: given,
  elsewhere,
}: Answer): NonNullable<Line['answer']> {
  const names = given && onceEach(given);
  return {
    count: Math.min(count, names?.length ?? Infinity),
    names,
    elsewhere: onceEach(elsewhere, names),
  };
}

export const presentIn = ({ count, elsewhere }: NonNullable<Line['answer']>) =>
  count + elsewhere.length;

/** A short count is a Mayday for each member that the unit's open Maydays do not account for. */
function judge(
  it: Par,
  around: Answering,
  line: Line,
  answer: NonNullable<Line['answer']>,
  by?: string,
) {
  const { unit, crew } = line;
  const { par } = around.pack;
  const said = { ...named(it), unit, crew, ...answer, present: answer.count, by };
  if (crew === null) {
    return [
      event('par.unverified', said),
      ...issueTasks(par.crewUnknown, parScene(it, around, unit), promptsOf(unit)),
    ];
  }
  const missing = crew - presentIn(answer);
  if (missing <= 0) {
    const message = `${unit.name} answers with more than its crew of ${crew}`;
    const warning = event('warning', {
      code: 'count-exceeds-crew',
      message,
      incident: it.incident,
      unit,
    });
    return [event('par.answered', said), ...(missing < 0 ? [warning] : [])];
  }
  const maydays = Array.from(
    { length: Math.max(0, missing - maydaysOf(around, unit)) },
    (_, index) =>
      requestMayday(
        it,
        unit,
        idFrom(around.occasion, keyOf(unit), index),
        par.short,
        `${missing} of ${crew} unaccounted for`,
      ),
  );
  return [event('par.short', { ...said, ...citeOf(par.short) }), ...maydays];
}

/** None leaves the roster until it stands answered in full. */
const letLeave = (it: Par, { incident }: AroundPar): DomainEvent[] =>
  it.roll
    .filter(
      ({ unit, status }) => status === 'answered' && incident && !assignmentOf(incident, unit),
    )
    .map(({ unit }) => event('par.left', { ...named(it), unit }));

/** Answers count in any order, also late, and a later one replaces an earlier (rule C13). */
export function decideAnswers(
  it: Par,
  around: Answering,
  answers: Answer[],
  by?: string,
): DomainEvent[] {
  const latest = [...new Map(answers.map((answer) => [keyOf(answer.unit), answer])).values()];
  // One wrong name must not cost the other answers, nor be answered as if they had all failed.
  const notOnTheRoll = (unit: Named) => {
    const message = `${unit.name} is not on the roll`;
    if (latest.length === 1) return refuse('par-answer', message);
    return [event('warning', { code: 'not-on-the-roll', message, incident: it.incident, unit })];
  };
  return thenMoveOn(
    it,
    around,
    ...latest.map((answer) => (now: Par) => {
      const line = lineOf(now, answer.unit);
      if (!line) return notOnTheRoll(answer.unit);
      return [...stopCalling(now, line), ...judge(now, around, line, tally(answer), by)];
    }),
  );
}

type Crew = Pick<Line, 'unit' | 'crew'>;

/** An answer that stands is judged again against the new size. */
function correctCrew(
  it: Par,
  around: Answering,
  { unit, crew }: Crew,
  signed: object = {},
): DomainEvent[] {
  const line = lineOf(it, unit);
  if (!line || line.crew === crew) return [];
  const corrected = event('par.crew-corrected', { ...named(it), unit, crew, ...signed });
  if (!line.answer) return [corrected];
  return [
    corrected,
    ...stopCalling(it, line),
    ...judge(it, around, { ...line, crew }, line.answer),
  ];
}

const thenMoveOn = (it: Par, around: Answering, ...decisions: Decision<Par>[]) =>
  parSteps(
    it,
    ...decisions,
    (now) => letLeave(now, around),
    (now) => moveOn(now, around),
  );

/** Brings the roll into line with who is on the incident, and how large their crews are. */
export function decideRoster(it: Par, around: Answering): DomainEvent[] {
  const { incident } = around;
  if (!incident) return [];
  const newcomers = rosterOf(incident).filter(({ unit }) => !lineOf(it, unit));
  return thenMoveOn(
    it,
    around,
    () => newcomers.map(({ unit, crew }) => event('par.joined', { ...named(it), unit, crew })),
    ...incident.units.map((crew) => (now: Par) => correctCrew(now, around, crew)),
  );
}

/** A unit that has left the incident has its crew size only on the roll. */
export const decideCrewOfAbsentUnit = (
  it: Par,
  around: Answering,
  crew: Crew,
  signed: { by: string; reason: string },
) => thenMoveOn(it, around, (now) => correctCrew(now, around, crew, signed));

function voidLines(it: Par, around: AroundPar, lines: Line[], cause: string): DomainEvent[] {
  const voided = event('par.voided', { ...named(it), units: lines.map(({ unit }) => unit), cause });
  return parSteps(
    it,
    () => (lines.length > 0 ? [voided, ...lines.flatMap((line) => stopCalling(it, line))] : []),
    (now) => moveOn(now, around),
  );
}

/** After a new Mayday or an evacuation order, an earlier answer says nothing of where a crew is. */
export const decideVoid = (it: Par, around: AroundPar, cause: 'mayday' | 'evacuation') =>
  voidLines(
    it,
    around,
    it.roll.filter((line) => line.answer),
    cause,
  );

/** With one Mayday fewer, its unit's short or missing answer must be given again. */
export function decideMaydayEnded(it: Par, around: AroundPar, unit: Named | null, warn: boolean) {
  const line = lineOf(it, unit);
  const stale = line && (line.status === 'short' || line.status === 'unanswered') ? [line] : [];
  const message = 'The Mayday is cleared, but the PAR is not complete';
  const warning = event('warning', {
    code: 'par-incomplete',
    message,
    incident: it.incident,
    rule: 'C11',
    basis: 'default',
  });
  return parSteps(
    it,
    (now) => voidLines(now, around, stale, 'mayday-ended'),
    (now) => (warn && now.status === 'running' ? [warning] : []),
  );
}
