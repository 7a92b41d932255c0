import {
  distinct,
  type IssuedTask,
  type RecordedEvent,
  type Scope,
  type TaskView,
} from '#libs/contracts';
import {
  type Documents,
  project,
  type Projection,
  type ReadModel,
  tagged,
} from '#libs/event-store';
import { activations } from '../activations';

export interface Task extends TaskView {
  group?: string;
  scope: Scope;
  /** Desks that it was on before a hand-off, which must hear that it has left. */
  formerDesks: IssuedTask['desks'];
  issuedBy: string;
  changedBy: string;
}

export const deskTag = (jurisdiction = '*', role = '*'): string => `desk:${jurisdiction}/${role}`;

export const deskTags = (desks: IssuedTask['desks']): string[] =>
  distinct(
    desks.flatMap(({ jurisdiction, role }) => [
      deskTag(jurisdiction, role),
      deskTag(jurisdiction),
      deskTag(undefined, role),
      deskTag(),
    ]),
  );

export const tasks: ReadModel<Task> = {
  table: 'tasks_v1',
  // A desk that handed an activation off still sees it, and must hear that its tasks have left.
  seen: { tag: deskTag('%'), through: { tag: 'about', model: activations } },
  key: (task) => task.id,
  sort: (task) => task.issuedBy,
  narrow: ['status:open', 'about:'],
  tags: (task) => [
    ...deskTags(task.desks),
    ...tagged({
      status: task.status,
      about: task.about.map((stream) => stream.slice(stream.indexOf('/') + 1)),
      // A whole owner's groups lapse together when it ends.
      group: [task.group, task.group?.split('/')[0]],
      changedBy: task.changedBy,
    }),
  ],
};

async function changeOpen(
  to: Documents,
  event: RecordedEvent,
  any: string[],
  change: (task: Task) => Partial<Task> | undefined,
): Promise<void> {
  for (const task of await to.find(tasks, { all: tagged({ status: 'open' }), any })) {
    const changed = change(task);
    if (changed) to.put(tasks, { ...task, ...changed, changedBy: event.id });
  }
}

/** The tasks of every service, so that a desk has one list. */
export const taskBoard: Projection = {
  models: [tasks],
  handlers: [
    project(['task.issued'], async (to, issued) => {
      const { taskId: id, ...task } = issued.data;
      const { jurisdiction, sharedWith, about, recordedAt } = issued;
      const before = await to.get(tasks, id);
      to.put(tasks, {
        ...task,
        id,
        about,
        status: 'open',
        issuedAt: before?.issuedAt ?? recordedAt,
        lastIssuedAt: recordedAt,
        times: (before?.times ?? 0) + 1,
        settled: null,
        scope: { jurisdiction, sharedWith, about },
        formerDesks: before?.formerDesks ?? [],
        issuedBy: before?.issuedBy ?? issued.id,
        changedBy: issued.id,
      });
    }),

    project(['task.done', 'task.declined'], async (to, { id, type, data, recordedAt }) => {
      const task = await to.get(tasks, data.taskId);
      if (!task) return;
      const note = type === 'task.done' ? data.note : data.reason;
      const status = type === 'task.done' ? 'done' : 'declined';
      to.put(tasks, {
        ...task,
        status,
        settled: { by: data.by, at: recordedAt, note },
        changedBy: id,
      });
    }),

    project(['tasks.lapsed'], (to, event) =>
      changeOpen(to, event, tagged({ group: event.data.groups }), () => ({ status: 'lapsed' })),
    ),

    project(['tasks.reworded'], async (to, { id, data }) => {
      for (const { taskId, ...words } of data.tasks) {
        const task = await to.get(tasks, taskId);
        if (task?.status === 'open') to.put(tasks, { ...task, ...words, changedBy: id });
      }
    }),

    project(['activation.handed-off'], (to, event) => {
      const { activationId, from, ecc } = event.data;
      return changeOpen(to, event, tagged({ about: activationId }), (task) => {
        // A Mayday stays with the ECC of its incident.
        if (task.ecc !== from || task.about[0]?.startsWith('mayday/')) return undefined;
        const desks = task.desks.map((desk) =>
          desk.jurisdiction === from && desk.role !== 'commander'
            ? { ...desk, jurisdiction: ecc }
            : desk,
        );
        return { ecc, desks, formerDesks: [...task.formerDesks, ...task.desks] };
      });
    }),
  ],
};
