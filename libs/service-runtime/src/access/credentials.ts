import { decodeProtectedHeader } from 'jose';
import { type Bearer, verifyToken } from '#libs/api-client';
import { CAD_KEY_PREFIX, FEED_KEY_PREFIX, LIVE, Problem, type ServiceName } from '#libs/contracts';
import type { Engine } from '#libs/event-store';
import { hashOfKey, type Service } from '#libs/operations';
import type { Identity } from './identity';
import type { Lanes, Who } from './lanes';
import type { IdentityProvider } from './provider';

const KEYS: { prefix: string; service: ServiceName; whose: string; use: string }[] = [
  {
    prefix: FEED_KEY_PREFIX,
    service: 'activation-intake',
    whose: 'feed',
    use: 'alarms and heartbeats',
  },
  { prefix: CAD_KEY_PREFIX, service: 'incident-command', whose: 'CAD', use: 'EIDOs' },
];

/** More than a replica has consoles and feeds. */
const MAX_TOKENS = 2000;

interface Parts {
  service: Service;
  engine: Engine;
  lanes: Lanes;
  tokenSecret: string;
  provider?: IdentityProvider;
}

function isSignedHere(token: string): boolean {
  try {
    return decodeProtectedHeader(token).alg === 'HS256';
  } catch {
    return true;
  }
}

/** Tells whose a bearer token is: a key's, the provider's, or one that this installation signed. */
export class Credentials {
  /** By hash, whose each good key was, so that it waits in its own line and not with guesses. */
  private readonly familiar = new Map<string, Who>();
  /** Checking a signature takes a turn on another thread, and a caller sends the same all day. */
  private readonly verified = new Map<string, Bearer>();

  constructor(private readonly parts: Parts) {}

  identify(authorization: string | undefined, address: string): Promise<Identity> {
    const [, token] = /^Bearer +(\S+)$/i.exec(authorization ?? '') ?? [];
    if (!token) {
      const detail = 'Send the header "Authorization: Bearer TOKEN"';
      return Promise.reject(Problem.of('unauthenticated', detail));
    }
    const kind = KEYS.find(({ prefix }) => token.startsWith(prefix));
    if (kind) return this.ofKey(token, kind, address);
    const { provider } = this.parts;
    return provider && !isSignedHere(token) ? provider.identify(token) : this.ofOwnToken(token);
  }

  private async ofOwnToken(token: string): Promise<Identity> {
    const { caller, expiresAtMs, issuedAtMs, origin } = await this.verify(token);
    if (origin?.method === 'sample' && this.parts.provider)
      throw Problem.of('unauthenticated', 'Sample roles ended when a sign-in provider was set');
    const { id, name, ...grant } = caller;
    const isSignIn = caller.role !== 'service' && origin?.method !== 'oidc';
    const signIn = isSignIn ? { method: 'token' as const, ...origin, issuedAtMs } : undefined;
    return { id, name, grants: [grant], expiresAtMs, signIn };
  }

  private async verify(token: string): Promise<Bearer> {
    const known = this.verified.get(token);
    if (known && Date.now() < known.expiresAtMs) return known;
    const bearer = await verifyToken(this.parts.tokenSecret, token);
    if (this.verified.size >= MAX_TOKENS) this.verified.clear();
    this.verified.set(token, bearer);
    return bearer;
  }

  /** Read afresh from the service's own database, so that a revocation holds at once everywhere. */
  private async ofKey(key: string, kind: (typeof KEYS)[number], address: string) {
    const { service, engine, lanes } = this.parts;
    if (service.name !== kind.service)
      throw Problem.of('unauthenticated', `A ${kind.whose}'s key is only for ${kind.use}`);
    const hash = hashOfKey(key);
    const lookUp = async () => service.bearerOfKey?.(engine.reader(LIVE), key);
    const known = this.familiar.get(hash);
    const bearer = await (known
      ? lanes.wait('key', known, lookUp)
      : lanes.wait('stranger', { jurisdiction: '', id: address }, lookUp));
    if (!bearer) {
      this.familiar.delete(hash);
      const detail = `The ${kind.whose} key is revoked, or is not one of this installation`;
      throw Problem.of('unauthenticated', detail);
    }
    this.familiar.set(hash, bearer);
    const { id, name, only, ...grant } = bearer;
    return { id, name, only, grants: [grant], expiresAtMs: Infinity };
  }
}
