import type { Deadline, DomainEvent, EventType, RecordedEvent } from '#libs/contracts';
import type { Documents, ReadModel } from './read-model';
import { type Aggregate, type Handler, handles, type Rules } from './rules';
import { exerciseProjection, projectTimer } from './timers';

export function clocksAfter(clocks: Deadline[], event: DomainEvent): Deadline[] {
  if (
    event.type !== 'clock.set' &&
    event.type !== 'clock.stopped' &&
    event.type !== 'clock.fired'
  ) {
    return clocks;
  }
  const others = clocks.filter(({ clock }) => clock !== event.data.clock);
  return event.type === 'clock.set' ? [...others, event.data] : others;
}

/** Applies an event to all of a service's read models: the same code live and in a rebuild. */
export class Projector {
  readonly models: ReadModel<unknown>[];
  private readonly handlers: Handler<Documents>[];

  constructor(private readonly rules: Rules) {
    const projections = [exerciseProjection, ...rules.projections];
    this.handlers = projections.flatMap((projection) => projection.handlers);
    this.models = [
      ...rules.aggregates.map((each) => each.model),
      ...projections.flatMap((projection) => projection.models),
    ];
  }

  handles(type: EventType): boolean {
    return this.handlers.some((handler) => handles(handler, type));
  }

  aggregateOf(stream: string): { of: Aggregate<unknown>; id: string } {
    const category = stream.slice(0, stream.indexOf('/'));
    const of = this.rules.aggregates.find((each) => each.category === category);
    if (!of) throw new Error(`${this.rules.name} has no aggregate for the stream ${stream}`);
    return { of, id: stream.slice(category.length + 1) };
  }

  async apply(documents: Documents, event: RecordedEvent): Promise<void> {
    if (event.source === this.rules.name) {
      await this.fold(documents, event);
      await projectTimer(documents, event);
    }
    for (const handler of this.handlers) {
      if (handles(handler, event.type)) await handler.handle(documents, event);
    }
  }

  private async fold(documents: Documents, event: RecordedEvent): Promise<void> {
    const { of, id } = this.aggregateOf(event.stream);
    const before = await documents.get(of.model, id);
    documents.put(of.model, {
      id,
      version: event.version,
      state: of.evolve(before?.state, event),
      clocks: clocksAfter(before?.clocks ?? [], event),
      firstEvent: before?.firstEvent ?? event.id,
      traceparent: before ? before.traceparent : event.traceparent,
    });
  }
}
