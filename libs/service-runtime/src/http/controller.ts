import {
  Controller,
  Inject,
  Req,
  RequestMapping,
  RequestMethod,
  Res,
  type Type,
  UseGuards,
} from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import { API_BASE, HEADERS, parsePositions, type Route } from '#libs/contracts';
import { inSpan } from '#libs/event-store';
import { type Incoming } from '#libs/operations';
import { Runtime } from '../runtime';
import { BearerGuard, Serves, type SignedRequest } from './bearer.guard';
import { headerOf, incomingOf } from './incoming';

export interface Exchange {
  runtime: Runtime;
  commands: CommandBus;
  queries: QueryBus;
  incoming: Incoming;
  request: SignedRequest;
  reply: FastifyReply;
  /** Aborts when the caller hangs up or the service stops. */
  ended: () => AbortSignal;
}

/** How long a request waits for `Signal1-After`, before going on with what is known. */
const CATCH_UP_MS = 2000;
const CATCH_UP_FOR_AN_ALARM_MS = 500;

export const fastifyPath = (route: Route): string =>
  API_BASE + route.path.replace(/{(\w+)}/g, ':$1');

async function catchUpFirst(runtime: Runtime, { alarm }: Route, after: string | undefined) {
  try {
    await runtime.catchUp(parsePositions(after), alarm ? CATCH_UP_FOR_AN_ALARM_MS : CATCH_UP_MS);
  } catch (error) {
    // The header only asks for a wait, which is nothing to refuse a call for help over.
    if (!alarm) throw error;
  }
}

function endOf(reply: FastifyReply, { stopping }: Runtime): AbortSignal {
  const ended = new AbortController();
  const end = () => ended.abort();
  if (stopping.aborted || reply.raw.destroyed) end();
  stopping.addEventListener('abort', end, { signal: ended.signal });
  reply.raw.once('close', end);
  return ended.signal;
}

/** Controllers are made from the routes, so none can lack its guard or differ from the OpenAPI. */
export function controllerFor(route: Route, answer: (exchange: Exchange) => Promise<void>): Type {
  @Controller()
  @Serves(route)
  @UseGuards(BearerGuard)
  class RouteController {
    constructor(
      @Inject(Runtime) private readonly runtime: Runtime,
      @Inject(CommandBus) private readonly commands: CommandBus,
      @Inject(QueryBus) private readonly queries: QueryBus,
    ) {}

    @RequestMapping({ method: RequestMethod[route.method], path: fastifyPath(route) })
    async handle(@Req() request: SignedRequest, @Res() reply: FastifyReply): Promise<void> {
      const { runtime, commands, queries } = this;
      const incoming = incomingOf(route, request);
      const run = async () => {
        await catchUpFirst(runtime, route, headerOf(request, HEADERS.after));
        const ended = () => endOf(reply, runtime);
        try {
          await answer({ runtime, commands, queries, incoming, request, reply, ended });
        } catch (error) {
          runtime.door.noteIfRefusal(error, request.knock, request.bearer);
          throw error;
        }
      };
      // Services poll one another all day, which would bury the traces that matter.
      if (incoming.caller.role === 'service') return run();
      const attributes = { 'signal1.service': route.service, 'http.route': API_BASE + route.path };
      return inSpan(
        `${route.method} ${route.path}`,
        headerOf(request, 'traceparent'),
        attributes,
        route.stream ? run : () => runtime.attend(run),
      );
    }
  }
  return RouteController;
}
