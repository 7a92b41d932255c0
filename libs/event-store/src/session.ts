import {
  type Actor,
  type CloudEvent,
  type Deadline,
  type DomainEvent,
  EVERY_CLOCK,
  eventSchemas,
  type Instant,
  type LogEntry,
  type RecordedEvent,
  type Scope,
  serviceActor,
  sourceOf,
  stopClock,
  toCloudEvent,
} from '#libs/contracts';
import { Pace } from '#libs/input';
import type { DocumentBuffer } from './document-buffer';
import { clocksAfter, type Projector } from './projector';
import { eventOf } from './read-event';
import { RealmReader } from './reader';
import { type Aggregate, handles, type Rules, type Work } from './rules';
import type { LogRecord } from './store';
import { inSpan, traceparentFor } from './tracing';

export interface Cause {
  actor: Actor;
  correlationId?: string;
  causationId?: string;
  /** When it happened, if that was before now. */
  time?: Instant;
}

export interface Setting {
  rules: Rules;
  projector: Projector;
  newId: () => string;
}

/** Reactions that feed one another without end are a fault, and must not hold the realm for ever. */
const MAX_EVENTS = 20_000;

/** Records a stop only for a clock that is running. */
function withRealStops(clocks: Deadline[], events: DomainEvent[]): DomainEvent[] {
  let running = clocks;
  return events.flatMap((event) => {
    const real =
      event.type === 'clock.stopped'
        ? running
            .filter(({ clock }) => [clock, EVERY_CLOCK].includes(event.data.clock))
            .map(({ clock }) => stopClock(clock))
        : [event];
    running = real.reduce(clocksAfter, running);
    return real;
  });
}

const recordOf = (event: CloudEvent, body: string, position?: number): LogRecord => ({
  source: sourceOf(event),
  position,
  realm: event.realm,
  stream: event.subject,
  version: event.streamversion,
  type: event.type,
  body,
});

/** One transaction: what it decides and receives, and everything that follows in this service. */
export class Session extends RealmReader {
  readonly records: LogRecord[] = [];
  readonly decided: RecordedEvent[] = [];
  private reactedTo = 0;
  /** Long work that reads nothing new must still let its replica show that it is alive. */
  private readonly pace = new Pace(100);

  constructor(
    private readonly setting: Setting,
    readonly documents: DocumentBuffer,
    realm: string,
    now: Instant,
  ) {
    super(documents, realm, now);
  }

  /** Runs a handler, then the service's reactions to whatever it appended. */
  async run<T>(cause: Cause, handler: (work: Work) => Promise<T>): Promise<T> {
    const result = await handler(this.workFor(cause));
    for (let next; (next = this.decided[this.reactedTo]);) {
      this.reactedTo += 1;
      if (this.reactedTo > MAX_EVENTS) throw new Error(`Reactions to ${next.type} do not end`);
      await this.react(next, cause.time);
    }
    return result;
  }

  /** Keeps another service's event, projects it and reacts to it. */
  async receive(entry: LogEntry, wire: CloudEvent): Promise<void> {
    this.records.push(recordOf(wire, entry.body, entry.position));
    const event = eventOf(wire);
    if (!event) return;
    const { rules, projector } = this.setting;
    const attributes = { 'signal1.service': rules.name, 'cloudevents.event_id': event.id };
    await inSpan(`receive ${event.type}`, event.traceparent, attributes, async () => {
      await projector.apply(this.documents, event);
      await this.run({ actor: serviceActor(rules.name) }, () => this.react(event));
    });
  }

  private async react(event: RecordedEvent, time?: Instant): Promise<void> {
    const { name, reactions } = this.setting.rules;
    const { correlationId, id: causationId } = event;
    for (const reaction of reactions.filter((each) => handles(each, event.type))) {
      const cause = { actor: serviceActor(name), correlationId, causationId, time };
      await reaction.handle(this.workFor(cause), event);
    }
  }

  private workFor(cause: Cause): Work {
    const newId = () => this.documents.noteNew(this.setting.newId());
    const correlated = { ...cause, correlationId: cause.correlationId ?? this.setting.newId() };
    const append: Work['append'] = (...args) => this.append(correlated, ...args);
    const reader = new RealmReader(this.documents, this.realm, this.now);
    return Object.assign(reader, { actor: cause.actor, newId, append });
  }

  private async append<State>(
    cause: Cause & { correlationId: string },
    to: Aggregate<State>,
    id: string,
    decided: DomainEvent[],
    given?: Scope,
  ): Promise<void> {
    if (decided.length === 0) return;
    if (this.pace.isDue()) await this.pace.rest();
    const { rules, projector, newId } = this.setting;
    const before = await this.get(to.model, id);
    // Parsing drops stray fields, and stops an event that no reader could take from being stored.
    const events = withRealStops(before?.clocks ?? [], decided).map(
      ({ type, data }) => ({ type, data: eventSchemas[type].parse(data) }) as DomainEvent,
    );
    const after = events.reduce((state, event) => to.evolve(state, event), before?.state);
    const scope = given ?? (after === undefined ? undefined : to.scope?.(after));
    if (!scope) throw new Error(`Events of ${to.category} need a scope`);
    const origin = to.oneTrace ? before?.traceparent : undefined;
    const traceparent = traceparentFor(`continue ${to.category}`, origin);

    for (const [index, event] of events.entries()) {
      const recorded: RecordedEvent = {
        ...cause,
        ...event,
        jurisdiction: scope.jurisdiction,
        sharedWith: scope.sharedWith,
        about: scope.about,
        id: newId(),
        source: rules.name,
        realm: this.realm,
        stream: `${to.category}/${id}`,
        version: (before?.version ?? 0) + index + 1,
        time: cause.time ?? this.now,
        recordedAt: this.now,
        traceparent,
      };
      const wire = toCloudEvent(recorded);
      this.records.push(recordOf(wire, JSON.stringify(wire)));
      this.decided.push(recorded);
      await projector.apply(this.documents, recorded);
    }
  }
}
