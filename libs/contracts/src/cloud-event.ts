import { z } from 'zod';
import { type DomainEvent, type EventType, eventSchemas, isEventType } from './events';
import { type Actor, actor, type Instant, instant, type ServiceName, serviceName } from './values';

/** Who may see an event, and which timelines it is on. */
export interface Scope {
  jurisdiction: string;
  sharedWith: string[];
  /** Streams such as `activation/ID` and `incident/ID`, the most specific first. */
  about: string[];
}

export interface Envelope extends Scope {
  id: string;
  source: ServiceName;
  realm: string;
  stream: string;
  version: number;
  /** When it happened. For whatever a deadline caused, that is when the deadline fell due. */
  time: Instant;
  /** When the decision was made. */
  recordedAt: Instant;
  actor: Actor;
  correlationId: string;
  causationId?: string;
  traceparent?: string;
}

export type RecordedEvent<T extends EventType = EventType> = Envelope & DomainEvent<T>;

/** CloudEvents 1.0 in JSON. Extension attributes are lower-case scalars, so lists are joined. */
export const cloudEvent = z.looseObject({
  specversion: z.literal('1.0'),
  id: z.string(),
  source: z.string(),
  type: z.string(),
  subject: z.string(),
  time: instant,
  datacontenttype: z.literal('application/json'),
  recordedtime: instant,
  realm: z.string(),
  streamversion: z.int(),
  jurisdiction: z.string(),
  sharedwith: z.string(),
  about: z.string(),
  actorid: z.string(),
  actorname: z.string(),
  actorrole: actor.shape.role,
  actorjurisdiction: z.string(),
  correlationid: z.string(),
  causationid: z.string().optional(),
  traceparent: z.string().optional(),
  data: z.unknown(),
});
export type CloudEvent = z.infer<typeof cloudEvent>;

const SOURCE = '/signal-one/';
export const wireType = (type: EventType): string => `signal-one.${type}.v1`;
export const sourceOf = (event: CloudEvent): string => event.source.slice(SOURCE.length);

export function toCloudEvent(event: RecordedEvent): CloudEvent {
  return {
    specversion: '1.0',
    id: event.id,
    source: SOURCE + event.source,
    type: wireType(event.type),
    subject: event.stream,
    time: event.time,
    datacontenttype: 'application/json',
    recordedtime: event.recordedAt,
    realm: event.realm,
    streamversion: event.version,
    jurisdiction: event.jurisdiction,
    sharedwith: event.sharedWith.join(' '),
    about: event.about.join(' '),
    actorid: event.actor.id,
    actorname: event.actor.name,
    actorrole: event.actor.role,
    actorjurisdiction: event.actor.jurisdiction,
    correlationid: event.correlationId,
    causationid: event.causationId,
    traceparent: event.traceparent,
    data: event.data,
  };
}

/** The event's type as the rules know it, or undefined for one from a later release. */
export function knownType(event: Pick<CloudEvent, 'type'>): EventType | undefined {
  const type = /^signal-one\.(.+)\.v1$/.exec(event.type)?.[1];
  return type !== undefined && isEventType(type) ? type : undefined;
}

const list = (joined: string): string[] => (joined ? joined.split(' ') : []);

/** Undefined for a type this release does not know; throws for a known type with bad data. */
export function fromCloudEvent(event: CloudEvent): RecordedEvent | undefined {
  const type = knownType(event);
  if (!type) return undefined;
  return {
    ...({ type, data: eventSchemas[type].parse(event.data) } as DomainEvent),
    id: event.id,
    source: serviceName.parse(sourceOf(event)),
    realm: event.realm,
    stream: event.subject,
    version: event.streamversion,
    time: event.time,
    recordedAt: event.recordedtime,
    jurisdiction: event.jurisdiction,
    sharedWith: list(event.sharedwith),
    about: list(event.about),
    actor: {
      id: event.actorid,
      name: event.actorname,
      role: event.actorrole,
      jurisdiction: event.actorjurisdiction,
    },
    correlationId: event.correlationid,
    causationId: event.causationid,
    traceparent: event.traceparent,
  };
}

/** Sorts events of different services by when they were decided; ids rise with time. */
export const orderOf = (event: Pick<Envelope, 'recordedAt' | 'id'>): string =>
  `${event.recordedAt} ${event.id}`;

export const audienceOf = (scope: Omit<Scope, 'about'>): string[] => [
  scope.jurisdiction,
  ...scope.sharedWith,
];
