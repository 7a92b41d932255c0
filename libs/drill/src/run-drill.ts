import {
  type Api,
  everyItem,
  type Instant,
  Problem,
  routes,
  secondsBetween,
} from '#libs/contracts';
import type { Fault } from '#libs/input';
import { type Entry, type Tolerance, whyNotAbsent, whyNotMet } from './patterns';
import type { Drill } from './read-drill';
import { type Play, playStep } from './steps';

/** Where a drill is played, and by whose clock. The steps and the judging are the same on any. */
export interface Stage {
  api: Api;
  network?: Play['network'];
  tolerance: Tolerance;
  /** Starts the drill's clock, and gives the platform's time at that moment. */
  begin(): Promise<Instant>;
  /** Lets time pass until the drill is this many seconds old, and its deadlines up to then fire. */
  reach(seconds: number): Promise<void>;
  /** Waits for everything recorded so far to reach audit. */
  settle(): Promise<void>;
}

export interface Result {
  drill: Drill;
  timeline: Entry[];
  failures: Fault[];
}

/** Enough for every other drill of a run to be set up first. */
const SPARE_SECONDS = 600;

export async function startExercise(api: Api, { name, region, until }: Drill): Promise<string> {
  const input = { ...region, name, seconds: until + SPARE_SECONDS };
  return (await api.call(routes.startExercise, { input })).id;
}

function judge({ source, expect, never }: Drill, timeline: Entry[], tolerance: Tolerance): Fault[] {
  const check = (section: string, patterns: Drill['expect'], why: typeof whyNotMet) =>
    patterns.flatMap((pattern, index) => {
      const reason = why(pattern, timeline, tolerance);
      return reason
        ? [source.fault([section, index], `${JSON.stringify(pattern)}: ${reason}`)]
        : [];
    });
  return [...check('expect', expect, whyNotMet), ...check('never', never, whyNotAbsent)];
}

/** Plays a drill in its exercise. The timeline is audit's, read through the API. */
export async function playDrill(drill: Drill, stage: Stage, exercise: string): Promise<Result> {
  const api = stage.api.inExercise(exercise);
  const play: Play = { api, network: stage.network, incidents: new Map(), refs: new Map() };
  const unrecorded: Entry[] = [];
  const began = await stage.begin();

  for (const step of drill.steps) {
    await stage.reach(step.at);
    try {
      await playStep(step, play);
    } catch (error) {
      if (!(error instanceof Problem) || ![400, 404, 409].includes(error.details.status))
        throw error;
      // A step that named nothing real reached no stream, so only the drill can note its refusal.
      const { recorded, detail: reason } = error.details;
      if (!recorded) unrecorded.push({ at: step.at, type: 'refused', step: step.do, reason });
    }
  }
  // What was due at the very end may be late; what is due a second after it must not be counted.
  const end = drill.until + stage.tolerance.late - stage.tolerance.early;
  await stage.reach(end);
  await stage.settle();

  const entries = await everyItem((cursor) =>
    api.call(routes.listTimelineEntries, { input: { cursor, limit: 500 } }),
  );
  const timeline = entries
    .map((entry): Entry => ({ at: secondsBetween(began, entry.time), ...entry }))
    .concat(unrecorded)
    .filter(({ at }) => at <= end)
    .sort((a, b) => a.at - b.at);
  return { drill, timeline, failures: judge(drill, timeline, stage.tolerance) };
}
