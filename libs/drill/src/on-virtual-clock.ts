import { plusSeconds } from '#libs/contracts';
import type { Service } from '#libs/operations';
import { MemoryPlatform } from './memory-platform';
import { EXACT } from './patterns';
import type { Drill } from './read-drill';
import { playDrill, type Result, type Stage, startExercise } from './run-drill';

export async function runOnVirtualClock(drill: Drill, services: Service[]): Promise<Result> {
  const platform = new MemoryPlatform(services);
  const began = platform.now;
  const stage: Stage = {
    api: platform.api(),
    tolerance: EXACT,
    begin: () => Promise.resolve(began),
    reach: (seconds) => platform.advanceTo(plusSeconds(began, seconds)),
    settle: () => platform.settle(),
  };
  return playDrill(drill, stage, await startExercise(stage.api, drill));
}
