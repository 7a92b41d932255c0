import {
  type DomainEvent,
  event,
  EVERY_CLOCK,
  type Instant,
  mustExist,
  plusSeconds,
  Problem,
  routes,
  setClock,
  stopClock,
} from '#libs/contracts';
import { aggregate } from '#libs/event-store';
import { command } from '#libs/operations';
import { applyRegion, REGION_WIDE } from '../load-region/load-region';

interface Exercise {
  id: string;
  name: string;
  endsAt: Instant;
  ended: boolean;
}

const end = ({ id, ended }: Exercise): DomainEvent[] =>
  ended ? [] : [stopClock(EVERY_CLOCK), event('exercise.ended', { exerciseId: id })];

export const exercise = aggregate<Exercise>({
  category: 'exercise',
  table: 'exercise_streams_v1',
  evolve(state, next) {
    if (next.type === 'exercise.started') {
      const { exerciseId: id, name, endsAt } = next.data;
      return { id, name, endsAt, ended: false };
    }
    const before = mustExist(state, next);
    return next.type === 'exercise.ended' ? { ...before, ended: true } : before;
  },
  scope: () => REGION_WIDE,
  // An exercise ends by itself, so that a drill that was interrupted leaves no clock running.
  onDeadline: (_, state) => Promise.resolve(end(state)),
});

export const exerciseOperations = [
  command(
    routes.startExercise,
    async (work, { input: { name, seconds, ...upload } }) => {
      const { realm: id, now } = work;
      if (await work.load(exercise, id)) {
        throw Problem.of('key-reused', 'That Idempotency-Key has already started an exercise');
      }
      const endsAt = plusSeconds(now, seconds);
      await work.append(exercise, id, [
        event('exercise.started', { exerciseId: id, name, endsAt }),
        setClock('end', now, seconds),
      ]);
      await applyRegion(work, upload);
      return { id, name, endsAt, ended: false };
    },
    (_, newId) => newId(),
  ),
  command(
    routes.endExercise,
    async (work, { id }) => {
      const found = await work.load(exercise, id);
      if (!found) throw Problem.of('not-found', 'There is no such exercise');
      await work.append(exercise, id, end(found));
      return { ...found, ended: true };
    },
    ({ id }) => id,
  ),
];
