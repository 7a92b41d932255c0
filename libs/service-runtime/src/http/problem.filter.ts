import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem, problem, type ProblemDetails } from '#libs/contracts';
import { type Logger, StoreUnavailable } from '#libs/event-store';
import { TooMany } from '../access/rate-limit';

const [KIB, MIB] = [1024, 1024 * 1024];
const MAX_DRAINED_BYTES = 64 * MIB;

const sizeOf = (bytes: number): string =>
  bytes < MIB ? `${bytes / KIB} KiB` : `${Math.floor((bytes / MIB) * 10) / 10} MiB`;

export function sendProblem(reply: FastifyReply, details: ProblemDetails): void {
  // Fastify would close the socket under a caller who is still sending, who then gets a broken
  // pipe instead of this answer. Left open, Node discards the rest of the body.
  const declared = Number(reply.request.headers['content-length']);
  if (details.status === 413 && declared <= MAX_DRAINED_BYTES) reply.removeHeader('connection');
  if (details.status === 401) reply.header('www-authenticate', 'Bearer');
  if ([429, 503].includes(details.status) && !reply.hasHeader('retry-after'))
    reply.header('retry-after', '1');
  void reply.code(details.status).type('application/problem+json').send(details);
}

/** The status of an error that Nest or Fastify raised before any handler ran. */
function statusOf(error: unknown): unknown {
  if (error instanceof HttpException) return error.getStatus();
  return error instanceof Error && 'statusCode' in error ? error.statusCode : undefined;
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    if (error instanceof TooMany) reply.header('retry-after', error.retryAfterSeconds);
    sendProblem(reply, this.detailsOf(error, reply.request));
  }

  private detailsOf(err: unknown, { routeOptions: route }: FastifyRequest): ProblemDetails {
    if (err instanceof Problem) return err.details;
    switch (statusOf(err)) {
      case 404:
        return problem('not-found', 'There is no such route; see /api/v1/openapi.json');
      case 413:
        return problem('too-large', `This route takes a body of up to ${sizeOf(route.bodyLimit)}`);
      case 400:
      case 415:
        return problem(
          'malformed',
          err instanceof Error ? err.message : 'The request is unreadable',
        );
    }
    this.log.error({ err, route: route.url }, 'a request failed');
    if (!(err instanceof StoreUnavailable))
      return problem(
        'internal',
        'The cause is in the service log. Retry with the same Idempotency-Key',
      );
    const detail =
      'The database is unreachable. Follow the written procedure, and retry with the same Idempotency-Key';
    return { ...problem('unavailable', detail), databaseDown: true };
  }
}
