import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type Bearer, verifyToken } from '#libs/api-client';
import { feedIdIn, LIVE, Problem } from '#libs/contracts';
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
    request.bearer =
      feedIdIn(token) === undefined
        ? await verifyToken(this.runtime.settings.tokenSecret, token)
        : await this.verifyKey(token);
    return true;
  }

  /** Read afresh from the service's own database, so that a revocation holds at once everywhere. */
  private async verifyKey(key: string): Promise<Bearer> {
    const { service, engine } = this.runtime;
    if (!service.bearerOfKey) {
      throw Problem.of('unauthenticated', "A feed's key is only for alarms and heartbeats");
    }
    const caller = await service.bearerOfKey(engine.reader(LIVE), key);
    if (caller) return { caller, expiresAtMs: Infinity };
    throw Problem.of(
      'unauthenticated',
      'The feed key is revoked, or is not one of this installation',
    );
  }
}
