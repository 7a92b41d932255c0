import {
  type Actor,
  type DomainEvent,
  event,
  Problem,
  refuse,
  routes,
  type TaskRole,
} from '#libs/contracts';
import { handles, plainStream, type Reader, tagged, type Work } from '#libs/event-store';
import {
  belongsTo,
  command,
  mustBelongTo,
  ownJurisdiction,
  page,
  query,
  stream,
  visible,
} from '#libs/operations';
import { activations } from '../activations';
import { attend } from '../handle-activation/commands';
import { deskTag, deskTags, type Task, taskBoard, tasks } from './task-board';

export const taskStreams = plainStream('task', 'task_streams_v1');

function deskOf(caller: Actor, { jurisdiction, role }: { jurisdiction?: string; role?: TaskRole }) {
  if (jurisdiction !== undefined) mustBelongTo(caller, jurisdiction);
  return deskTag(jurisdiction ?? ownJurisdiction(caller), role);
}

const taskFor = async (reader: Reader, caller: Actor, id: string): Promise<Task> =>
  visible(caller, 'task', await reader.get(tasks, id), (task) =>
    task.desks.map((desk) => desk.jurisdiction),
  );

/** A lapsed task can still be settled: what was done late is still worth the record. */
async function settle(
  work: Work,
  { caller, id }: { caller: Actor; id: string },
  step: string,
  settled: (task: Task) => DomainEvent,
): Promise<Task> {
  const task = await taskFor(work, caller, id);
  // The ECC records what a commander tells it by radio, but not the other way round.
  const isCommands = task.desks.some(
    (it) => it.role === 'commander' && belongsTo(caller, [it.jurisdiction]),
  );
  if (caller.role === 'commander' && !isCommands)
    throw Problem.of('forbidden', "This is the ECC's task");

  const events = task.settled
    ? refuse(step, `${task.settled.by} has already marked it ${task.status}`)
    : [settled(task)];
  await work.append(taskStreams, id, events, task.scope);
  const [kind, activationId = ''] = task.about[0]?.split('/') ?? [];
  const activation = kind === 'activation' && (await work.load(activations, activationId));
  if (activation) await attend(work, caller, activation);
  return taskFor(work, caller, id);
}

export const taskOperations = [
  query(routes.listTasks, async (reader, { caller, input }) => {
    // Read first: a change between the two reads is then sent again, never missed.
    const { sequence: streamCursor } = await reader.log.head();
    const all = [deskOf(caller, input), ...tagged({ status: input.status, about: input.about })];
    return { ...(await page(reader, tasks, { all }, input, (task) => task)), streamCursor };
  }),

  query(routes.getTask, (reader, { caller, id }) => taskFor(reader, caller, id)),

  // Each message is the task as it now stands, so a subscriber that resumes gets each task once.
  stream(routes.streamTasks, (request) => {
    const desk = deskOf(request.caller, request.input);
    return async (reader, { id, type }) => {
      if (!taskBoard.handlers.some((handler) => handles(handler, type))) return [];
      const changed = await reader.find(tasks, { all: tagged({ changedBy: id }) });
      return changed.filter((task) =>
        deskTags([...task.desks, ...task.formerDesks]).includes(desk),
      );
    };
  }),

  command(routes.completeTask, (work, request) => {
    const { by = request.caller.name, note } = request.input;
    return settle(work, request, 'done', ({ id, action }) =>
      event('task.done', { taskId: id, action, by, note }),
    );
  }),

  command(routes.declineTask, (work, request) => {
    const { by = request.caller.name, reason } = request.input;
    return settle(work, request, 'decline', ({ id, action }) =>
      event('task.declined', { taskId: id, action, by, reason }),
    );
  }),
];
