import { plusSeconds } from '#libs/contracts';
import type { Service } from '#libs/operations';
import { MemoryPlatform } from './memory-platform';
import { EXACT } from './patterns';
import type { Drill } from './read-drill';
import { playDrill, type Result, type Stage, startExercise } from './run-drill';

/** Looks at the platform between steps, and once more when every event has arrived. */
export type Watcher = (
  platform: MemoryPlatform,
  exercise: string,
  settled: boolean,
) => Promise<void>;

export async function runOnVirtualClock(
  drill: Drill,
  services: Service[],
  watch?: Watcher,
): Promise<Result> {
  const platform = new MemoryPlatform(services);
  const began = platform.now;
  const exercise = await startExercise(platform.api(), drill);
  const stage: Stage = {
    api: platform.api(),
    network: platform,
    tolerance: EXACT,
    begin: () => Promise.resolve(began),
    async reach(seconds) {
      await watch?.(platform, exercise, false);
      await platform.advanceTo(plusSeconds(began, seconds));
    },
    async settle() {
      await platform.settle();
      // An event that came late may have set a clock that is already due.
      await platform.advanceTo(platform.now);
      await watch?.(platform, exercise, true);
    },
  };
  return playDrill(drill, stage, exercise);
}
