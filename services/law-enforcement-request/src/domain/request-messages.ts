import {
  type DomainEvent,
  event,
  type Instant,
  type RecordedEvent,
  type RequestMessage,
} from '#libs/contracts';
import { fill, idFrom, type Surroundings } from '#libs/policy';
import { type Delivery, sequenceOf } from './delivery';
import type { Endpoint } from './endpoint';
import { isOpen, type LawRequest } from './request';
import { OVERDUE, sceneFor } from './request-rules';

export type Change = RecordedEvent<RequestMessage['type']>;

/**
 * What an endpoint is told of a change. `it` is the request at `version`, which may be past the
 * change. An agency that has been told of a request hears of it to the end, even once another is
 * asked instead, since its officers may be on their way.
 */
export function messageFor(
  endpoint: Endpoint,
  earlier: Delivery[],
  { state: it, version }: { state: LawRequest; version: number },
  change: Change,
  now: Instant,
): RequestMessage | undefined {
  const isAsked = endpoint.jurisdiction === it.jurisdiction;
  const isFirst = earlier.length === 0;
  if (isFirst && !(isAsked && isOpen(it))) return undefined;
  if (earlier.some((sent) => sequenceOf(sent) >= change.version)) return undefined;
  return {
    type: isFirst ? 'law.requested' : change.type,
    timestamp: now,
    data: {
      ...it,
      requestId: it.id,
      sequence: isFirst ? version : change.version,
      needsAcknowledgement: isAsked && it.status === 'requested',
      ...(change.type === 'law.cancelled' && { reason: change.data.reason }),
      ...(change.type === 'law.merged' && { into: change.data.into }),
    },
  };
}

const NEWS: Record<RequestMessage['type'], string> = {
  'law.requested': 'Our request for {unit} at {location}',
  'law.renewed': 'Our renewed request for {unit} at {location}',
  'law.updated': 'An update to our request for {unit}, at {location},',
  'law.merged': 'Word that our request for {unit} is merged with another',
  'law.cancelled': 'The cancellation of our request for {unit} at {location}',
  'law.secured': 'Word that the scene of our request for {unit} is secured',
};

/** What could not be sent must be telephoned, without waiting for the overdue clock (rule C9). */
export function decideUndelivered(
  it: LawRequest,
  around: Surroundings,
  { type, data }: RequestMessage,
  { endpointId, recipient }: Delivery,
): DomainEvent[] {
  const isEnding = ['law.merged', 'law.cancelled', 'law.secured'].includes(type);
  // The message that ends the request is behind this one, and has a task of its own if it fails.
  if (!isEnding && !isOpen(it)) return [];
  // An acknowledgement shows that the agency has the request, but not that it has a later change.
  const isAsking = data.needsAcknowledgement && type !== 'law.updated';
  const group = isAsking && it.status === 'requested' ? OVERDUE : 'undelivered';
  return [
    event('task.issued', {
      taskId: idFrom(it.id, 'undelivered', endpointId, type),
      action: 'phone',
      title: around.pack.actions.phone ?? 'phone',
      ecc: it.ecc,
      desks: [{ jurisdiction: it.ecc, role: 'dispatcher' }],
      to: 'law-enforcement',
      say: `${fill(NEWS[type], sceneFor(it, around).words)} could not be delivered to ${recipient}`,
      group: isEnding ? undefined : `${it.id}/${group}`,
      rule: 'C9',
      basis: 'default',
    }),
  ];
}
