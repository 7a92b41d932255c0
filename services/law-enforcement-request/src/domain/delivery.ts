import {
  type DataOf,
  type DeliveryView,
  type DomainEvent,
  event,
  type Instant,
  mustExist,
  type OutboundMessage,
  type PageMessage,
  type RequestMessage,
  secondsBetween,
} from '#libs/contracts';

/** One message that is owed to one endpoint. */
export type Delivery = DataOf<'delivery.requested'> &
  Pick<DeliveryView, 'status' | 'attempts' | 'failure'>;

export interface Failure {
  /** Fit for a timeline: it names no address, and quotes nothing that the receiver said. */
  reason: string;
  /** Trying again cannot help. */
  final?: boolean;
  retryAfterSeconds?: number;
}

export const REMOVED: Failure = { reason: 'the endpoint was removed', final: true };

const MAX_BACK_OFF_SECONDS = 30;
const MAX_RETRY_AFTER_SECONDS = 120;
/** By then a person has long since telephoned, and old news of an emergency only misleads. */
const REQUEST_LIFE_SECONDS = 3600;
const PAGE_LIFE_SECONDS = 900;

export const isOfRequest = (message: OutboundMessage): message is RequestMessage =>
  message.type.startsWith('law.');

export const isPage = (message: OutboundMessage): message is PageMessage =>
  message.type.startsWith('page.');

export const isOwed = ({ status }: Delivery): boolean => ['queued', 'retrying'].includes(status);

export const requestIdOf = ({ message }: Delivery): string | undefined =>
  isOfRequest(message) ? message.data.requestId : undefined;

/**
 * The messages of a line go one at a time, in order. Each request has its own line to each
 * endpoint, so that a message which an agency keeps refusing holds back no other emergency.
 */
export const lineOf = (it: Delivery): string =>
  `${it.endpointId} ${requestIdOf(it) ?? it.deliveryId}`;

export const sequenceOf = ({ message }: Delivery): number =>
  isOfRequest(message) ? message.data.sequence : 0;

export const bySequence = (a: Delivery, b: Delivery): number => sequenceOf(a) - sequenceOf(b);

export function evolveDelivery(state: Delivery | undefined, event: DomainEvent): Delivery {
  if (event.type === 'delivery.requested') {
    return { ...event.data, status: 'queued', attempts: 0, failure: null };
  }
  const it = mustExist(state, event);
  switch (event.type) {
    case 'delivery.succeeded':
      return { ...it, status: 'delivered', attempts: event.data.attempts };
    case 'delivery.failed':
    case 'delivery.abandoned': {
      const status = event.type === 'delivery.failed' ? 'retrying' : 'abandoned';
      return { ...it, status, attempts: event.data.attempts, failure: event.data.reason };
    }
    default:
      return it;
  }
}

export function backOffSeconds(attempts: number, { retryAfterSeconds = 0 }: Failure): number {
  const own = Math.min(2 ** (attempts - 1), MAX_BACK_OFF_SECONDS);
  return Math.max(own, Math.min(retryAfterSeconds, MAX_RETRY_AFTER_SECONDS));
}

const outcomeOf = (it: Delivery, attempts: number) => ({
  deliveryId: it.deliveryId,
  endpointId: it.endpointId,
  recipient: it.recipient,
  message: it.message.type,
  requestId: requestIdOf(it),
  attempts,
});

function hasExpired({ message }: Delivery, now: Instant): boolean {
  if (message.type === 'endpoint.test') return true;
  const life = isPage(message) ? PAGE_LIFE_SECONDS : REQUEST_LIFE_SECONDS;
  return secondsBetween(message.timestamp, now) >= life;
}

/** However often a message is tried, the log gets its first failed attempt and its end. */
export function decideAttempt(
  it: Delivery,
  attempts: number,
  failure: Failure | undefined,
  now: Instant,
): DomainEvent[] {
  if (!isOwed(it)) return [];
  if (!failure) return [event('delivery.succeeded', outcomeOf(it, attempts))];
  const failed = { ...outcomeOf(it, attempts), reason: failure.reason };
  if (failure.final || hasExpired(it, now)) return [event('delivery.abandoned', failed)];
  return it.attempts === 0 ? [event('delivery.failed', failed)] : [];
}

/** A message behind one that is failing is not getting through either, though it is yet to be tried. */
export const decideHeldUp = (it: Delivery): DomainEvent[] =>
  it.status === 'queued'
    ? [event('delivery.failed', { ...outcomeOf(it, 0), reason: 'an earlier message is failing' })]
    : [];
