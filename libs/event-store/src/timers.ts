import { type Deadline, LIVE, type RecordedEvent } from '#libs/contracts';
import { type DocumentReader, type Documents, type ReadModel, tagged } from './read-model';
import { project, type Projection } from './rules';

/** A running clock. The row is a projection of `clock.*` events, so it survives anything they do. */
export interface Timer extends Deadline {
  realm: string;
  stream: string;
  setBy: string;
  correlationId: string;
  traceparent?: string;
}

/** A clock that is set to run longer than this is found by polling, in good time. */
export const NOTICE_MS = 800;

/** For logs and traces. After its kind, a stream or a clock may go on to name a unit. */
export const describeTimer = ({ stream, clock, setBy }: Timer) => ({
  category: stream.replace(/\/.*/s, ''),
  clock: clock.replace(/:.*/s, ''),
  setBy,
});

const keyOf = (timer: Pick<Timer, 'realm' | 'stream' | 'clock'>) =>
  `${timer.realm} ${timer.stream} ${timer.clock}`;

export const timers: ReadModel<Timer> = {
  table: 'timers_v1',
  acrossRealms: true,
  key: keyOf,
  // Clocks that run out together fire in the order they were set.
  sort: (timer) => `${timer.dueAt} ${timer.setBy}`,
  tags: (timer) => tagged({ realm: timer.realm }),
};

export const exercises: ReadModel<{ id: string; ended: boolean }> = {
  table: 'exercises_v1',
  acrossRealms: true,
  key: (exercise) => exercise.id,
};

async function hasEnded(documents: DocumentReader, realm: string): Promise<boolean> {
  return realm !== LIVE && ((await documents.get(exercises, realm))?.ended ?? false);
}

export async function projectTimer(documents: Documents, event: RecordedEvent): Promise<void> {
  const { realm, stream, correlationId, traceparent } = event;
  if (event.type === 'clock.set' && !(await hasEnded(documents, realm))) {
    const timer = { ...event.data, realm, stream, setBy: event.id, correlationId, traceparent };
    documents.put(timers, timer);
  } else if (event.type === 'clock.stopped' || event.type === 'clock.fired') {
    documents.remove(timers, keyOf({ realm, stream, clock: event.data.clock }));
  }
}

/** An exercise's emergencies are left open, so its end must stop their clocks. */
export const exerciseProjection: Projection = {
  models: [exercises, timers],
  handlers: [
    project(['exercise.started'], (documents, { realm }) => {
      documents.put(exercises, { id: realm, ended: false });
    }),
    project(['exercise.ended'], async (documents, { realm }) => {
      documents.put(exercises, { id: realm, ended: true });
      for (const timer of await documents.find(timers, { all: tagged({ realm }) })) {
        documents.remove(timers, keyOf(timer));
      }
    }),
  ],
};
