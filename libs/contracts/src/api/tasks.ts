import { z } from 'zod';
import { issuedTask, taskRole } from '../events';
import { slug, text } from '../fields';
import { instant } from '../values';
import { nothing, pageOf, paging, READERS, RESPONDERS, routesOf } from './route';

const { get, post } = routesOf('activation-intake');

export const taskStatus = z.enum(['open', 'done', 'declined', 'lapsed']);

export const taskView = issuedTask.omit({ taskId: true, group: true }).extend({
  id: z.string(),
  status: taskStatus,
  about: z.array(z.string()),
  issuedAt: instant,
  lastIssuedAt: instant,
  times: z.int().describe('How often it has been issued; the higher, the more urgent'),
  settled: z.object({ by: z.string(), at: instant, note: z.string().optional() }).nullable(),
});
export type TaskView = z.infer<typeof taskView>;

export const streamCursor = {
  after: z.coerce
    .number<number>()
    .int()
    .min(0)
    .optional()
    .describe('Resume after this cursor; `Last-Event-ID` overrides it. Without either, from now'),
};

const desk = { jurisdiction: slug.optional(), role: taskRole.optional() };
const by = text().optional().describe("Who did it; the token's name by default");

export const taskRoutes = {
  listTasks: get('/tasks', {
    summary: 'List tasks by jurisdiction and role, oldest first',
    roles: READERS,
    input: z.strictObject({
      ...desk,
      status: taskStatus.optional(),
      about: text().optional().describe('The id of an activation, incident, Mayday or request'),
      ...paging,
    }),
    output: pageOf(taskView).extend({
      streamCursor: z.int().describe('Follow the stream after this to miss no later change'),
    }),
  }),
  streamTasks: get('/tasks/stream', {
    summary: 'Follow tasks as they are issued and settled',
    roles: READERS,
    stream: true,
    input: z.strictObject({ ...desk, ...streamCursor }),
    output: taskView,
  }),
  getTask: get('/tasks/{id}', {
    summary: 'Read a task',
    roles: READERS,
    input: nothing,
    output: taskView,
  }),
  completeTask: post('/tasks/{id}/done', {
    summary: 'Mark a task done',
    roles: RESPONDERS,
    input: z.strictObject({ by, note: text(1000).optional() }),
    output: taskView,
  }),
  declineTask: post('/tasks/{id}/decline', {
    summary: 'Decline a task, with the reason',
    roles: RESPONDERS,
    input: z.strictObject({ by, reason: text(1000) }),
    output: taskView,
  }),
};
