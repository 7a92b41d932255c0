import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type Bearer, verifyToken } from '#libs/api-client';
import { Problem } from '#libs/contracts';
import { Runtime } from '../runtime';

export type SignedRequest = FastifyRequest & { bearer: Bearer };

@Injectable()
export class BearerGuard implements CanActivate {
  constructor(@Inject(Runtime) private readonly runtime: Runtime) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<SignedRequest>();
    const [, token] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    if (!token)
      throw Problem.of('unauthenticated', 'Send the header "Authorization: Bearer TOKEN"');
    request.bearer = await verifyToken(this.runtime.settings.tokenSecret, token);
    return true;
  }
}
