import { type DomainEvent, type EndpointSettings, type Instant, mustExist } from '#libs/contracts';

/** An agency's system or a contact: anywhere that messages are sent. */
export type Endpoint = EndpointSettings & {
  id: string;
  keyId: string;
  former?: { keyId: string; until: Instant };
  removed: boolean;
};

export const isMailbox = ({ url }: { url: string }): boolean => url.startsWith('mailto:');

export function evolveEndpoint(state: Endpoint | undefined, event: DomainEvent): Endpoint {
  if (event.type === 'endpoint.added') {
    const { endpointId: id, settings, keyId } = event.data;
    return { ...settings, id, keyId, removed: false };
  }
  const it = mustExist(state, event);
  switch (event.type) {
    case 'endpoint.changed':
      return { ...it, ...event.data.settings };
    case 'endpoint.secret-rotated': {
      const { keyId, formerUntil: until } = event.data;
      return { ...it, keyId, former: { keyId: it.keyId, until } };
    }
    case 'endpoint.removed':
      return { ...it, removed: true };
    default:
      return it;
  }
}

/** Both keys sign for a while after a rotation, so that the receiver can change over in its own time. */
export const keysInUse = ({ keyId, former }: Endpoint, now: Instant): string[] =>
  former && now < former.until ? [keyId, former.keyId] : [keyId];
