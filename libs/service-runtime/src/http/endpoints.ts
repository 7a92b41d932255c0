import { Inject, type Type } from '@nestjs/common';
import { CommandHandler, QueryHandler } from '@nestjs/cqrs';
import {
  audienceOf,
  formatPositions,
  HEADERS,
  isOnTimeline,
  parkedRoutes,
  type ProblemDetails,
  routes,
  type ServiceName,
  serviceRoutes,
  toTimelineEntry,
} from '#libs/contracts';
import { logOf } from '#libs/messaging';
import {
  admit,
  belongsTo,
  type Incoming,
  type Operation,
  type Outcome,
  performCommand,
  performQuery,
  stream,
  type StreamOperation,
} from '#libs/operations';
import { laneOf } from '../access/lanes';
import { openSession } from '../access/sessions';
import { listParked, retryParked } from '../parked-events';
import { Runtime } from '../runtime';
import { controllerFor } from './controller';
import { sendProblem } from './problem.filter';
import { serveStream } from './serve-stream';

export interface Endpoint {
  controller: Type;
  handler?: Type;
}

async function perform(
  runtime: Runtime,
  operation: Exclude<Operation, StreamOperation>,
  incoming: Incoming,
) {
  if (operation.kind === 'maintenance') {
    admit(operation.route, incoming);
    return { status: 200, body: await operation.handle(runtime) };
  }
  const { engine, door } = runtime;
  const run = () =>
    operation.kind === 'command'
      ? performCommand(engine, operation, incoming)
      : performQuery(engine, operation, incoming, runtime.settings.log);
  const lane = laneOf(operation, incoming.realm);
  return door.lanes[operation.route.alarm ? 'wait' : 'join'](lane, incoming.caller, run);
}

/** Each use case gets a message and a handler of its own on the command bus or the query bus. */
export function endpointOf(operation: Operation): Endpoint {
  const { route } = operation;
  if (operation.kind === 'stream') {
    const controller = controllerFor(route, (exchange) =>
      exchange.runtime.door.holdStream(exchange.incoming.caller, () =>
        serveStream(operation, exchange),
      ),
    );
    return { controller };
  }
  const onABus = operation;
  const isQuery = operation.kind === 'query';

  class Message {
    constructor(readonly incoming: Incoming) {}
  }

  @(isQuery ? QueryHandler(Message) : CommandHandler(Message))
  class Handler {
    constructor(@Inject(Runtime) private readonly runtime: Runtime) {}

    execute({ incoming }: Message): Promise<Outcome> {
      return perform(this.runtime, onABus, incoming);
    }
  }

  const controller = controllerFor(route, async ({ commands, queries, incoming, reply }) => {
    const message = new Message(incoming);
    const { status, body, position } = await (isQuery
      ? queries.execute<Message, Outcome>(message)
      : commands.execute<Message, Outcome>(message));
    if (position !== undefined) {
      reply.header(HEADERS.position, formatPositions(new Map([[route.service, position]])));
    }
    if (status >= 400) sendProblem(reply, body as ProblemDetails);
    else await reply.code(status).send(body);
  });
  return { controller, handler: Handler };
}

function parkedControllers(service: ServiceName): Type[] {
  const { list, retry } = parkedRoutes[service];
  return [
    controllerFor(list, async ({ runtime: { door, engine, inboxes }, incoming, reply }) => {
      const { input } = admit(list, incoming);
      const read = () => listParked(engine, inboxes, input);
      await reply.send(await door.lanes.join('query', incoming.caller, read));
    }),
    controllerFor(retry, async ({ runtime: { door, engine, inboxes }, incoming, reply }) => {
      admit(retry, incoming);
      const run = () => retryParked(engine, inboxes);
      await reply.code(200).send(await door.lanes.join('slow', incoming.caller, run));
    }),
  ];
}

/** What every service answers about itself. */
export function ownEndpoints(service: ServiceName): Endpoint[] {
  const own = serviceRoutes[service];
  const status = controllerFor(own.status, async ({ runtime, incoming, reply }) => {
    admit(own.status, incoming);
    await reply.send(
      await runtime.door.lanes.join('query', incoming.caller, () => runtime.status()),
    );
  });
  const health = controllerFor(own.health, async ({ runtime, incoming, reply }) => {
    admit(own.health, incoming);
    await reply.send(await runtime.health());
  });
  const log = controllerFor(own.log, async ({ runtime, incoming, reply, ended }) => {
    const { after, waitMs } = admit(own.log, incoming).input;
    await reply.send({ entries: await logOf(runtime.engine)(after, waitMs, ended()) });
  });
  const entries = stream(own.stream, ({ caller }) => (_, event) => {
    const shown =
      event.source === service && isOnTimeline(event.type) && belongsTo(caller, audienceOf(event));
    return Promise.resolve(shown ? [toTimelineEntry(event)] : []);
  });
  // What it hears from the others changes its answers too: their tasks are on intake's list.
  const changes = stream(own.changes, ({ caller }) => (_, { type, about, ...scope }) => {
    const shown = !type.startsWith('access.') && belongsTo(caller, audienceOf(scope));
    return Promise.resolve(shown ? [{ type, about }] : []);
  });
  const controllers = [
    status,
    health,
    log,
    ...parkedControllers(service),
    ...(service === routes.openSession.service ? [openSession] : []),
  ];
  return [
    ...controllers.map((controller) => ({ controller })),
    endpointOf(entries),
    endpointOf(changes),
  ];
}
