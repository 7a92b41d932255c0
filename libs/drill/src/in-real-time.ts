import { setTimeout as sleep } from 'node:timers/promises';
import { catchUp, type Connection, HttpApi } from '#libs/api-client';
import { routes, serviceRoutes } from '#libs/contracts';
import { REAL_TIME } from './patterns';
import type { Drill } from './read-drill';
import { playDrill, type Result, type Stage, startExercise } from './run-drill';

/** Drills mostly press at the same second, which is a burst that no region would see. */
const STAGGER_MS = 600;
const SIDE_BY_SIDE = 64;

/**
 * Deadlines trail a drill's clock by as long as its steps took to land. Later steps trail by as
 * much, within this limit, so that one due with a deadline comes after it, as on the virtual clock.
 */
const MAX_TRAIL_MS = 300;
const MARGIN_MS = 10;

function stageOn(api: HttpApi, startsInMs: number): Stage {
  let [began, trail] = [0, 0];
  let previous: { seconds: number } | undefined;
  return {
    api,
    tolerance: REAL_TIME,
    async begin() {
      await sleep(startsInMs);
      const { now } = await api.call(serviceRoutes['activation-intake'].status);
      began = performance.now();
      return now;
    },
    async reach(seconds) {
      const elapsed = performance.now() - began;
      if (previous) trail = Math.min(MAX_TRAIL_MS, elapsed - previous.seconds * 1000 + MARGIN_MS);
      previous = { seconds };
      await sleep(Math.max(0, seconds * 1000 + trail - elapsed));
    },
    settle: () => catchUp(api),
  };
}

async function runTogether(
  drills: Drill[],
  connection: Connection,
  onResult: (result: Result) => void,
) {
  const api = new HttpApi(connection);
  const end = (id: string) => api.call(routes.endExercise, { id });
  // All are set up first, so that loading one region does not make another's deadline late.
  const ready: { drill: Drill; exercise: string }[] = [];
  for (const drill of drills) ready.push({ drill, exercise: await startExercise(api, drill) });
  await catchUp(api, 120_000);
  const outcomes = await Promise.allSettled(
    ready.map(async ({ drill, exercise }, index) => {
      try {
        onResult(
          await playDrill(drill, stageOn(new HttpApi(connection), index * STAGGER_MS), exercise),
        );
      } finally {
        await end(exercise);
      }
    }),
  );
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}

/** Runs drills side by side through a platform's public API, each in an exercise of its own. */
export async function runInRealTime(
  drills: Drill[],
  connection: Connection,
  onResult: (result: Result) => void,
) {
  // The longest start first, so that spreading the starts adds little to the whole.
  const inOrder = drills.toSorted((a, b) => b.until - a.until);
  for (let from = 0; from < drills.length; from += SIDE_BY_SIDE) {
    await runTogether(inOrder.slice(from, from + SIDE_BY_SIDE), connection, onResult);
  }
}
