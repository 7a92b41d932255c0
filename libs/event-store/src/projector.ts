import {
  type Deadline,
  type DomainEvent,
  type EventType,
  knownType,
  type RecordedEvent,
} from '#libs/contracts';
import type { Documents, ReadModel } from './read-model';
import { type Aggregate, type Handler, handles, type Projection, type Rules } from './rules';
import { exerciseProjection, projectTimer, timers } from './timers';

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

/** Replicas trust a projection's list of models, to tell which of their remembered rows still hold. */
function confined(documents: Documents, { models }: Projection): Documents {
  const checked = <Doc>(model: ReadModel<Doc>) => {
    if (models.some(({ table }) => table === model.table)) return model;
    throw new Error(`${model.table} is not among its projection's models`);
  };
  return {
    get: (model, key) => documents.get(model, key),
    find: (model, query) => documents.find(model, query),
    put: (model, doc) => documents.put(checked(model), doc),
    remove: (model, key) => documents.remove(checked(model), key),
  };
}

const categoryOf = (stream: string) => stream.slice(0, stream.indexOf('/'));

/** Applies an event to all of a service's read models: the same code live and in a rebuild. */
export class Projector {
  readonly models: ReadModel<unknown>[];
  private readonly projections: Projection[];
  private readonly byType = new Map<EventType, { of: Projection; handler: Handler<Documents> }[]>();

  constructor(private readonly rules: Rules) {
    this.projections = [exerciseProjection, ...rules.projections];
    this.models = [
      ...rules.aggregates.map((each) => each.model),
      ...this.projections.flatMap((projection) => projection.models),
    ];
  }

  handles(type: EventType): boolean {
    return this.handlersOf(type).length > 0;
  }

  /** The tables that a stored event may have changed. One of a later release may have changed any. */
  tablesChangedBy(event: { type: string; stream: string }): string[] {
    const type = knownType(event);
    if (!type) return this.models.map((model) => model.table);
    const category = categoryOf(event.stream);
    return [
      ...this.rules.aggregates.filter((each) => each.category === category),
      ...(type.startsWith('clock.') ? [timers] : []),
      ...this.handlersOf(type).flatMap(({ of }) => of.models),
    ].map(({ table }) => table);
  }

  aggregateOf(stream: string): { of: Aggregate<unknown>; id: string } {
    const category = categoryOf(stream);
    const of = this.rules.aggregates.find((each) => each.category === category);
    if (!of) throw new Error(`${this.rules.name} has no aggregate for the stream ${stream}`);
    return { of, id: stream.slice(category.length + 1) };
  }

  async apply(documents: Documents, event: RecordedEvent): Promise<void> {
    if (event.source === this.rules.name) {
      await this.fold(documents, event);
      await projectTimer(documents, event);
    }
    for (const { of, handler } of this.handlersOf(event.type))
      await handler.handle(confined(documents, of), event);
  }

  private handlersOf(type: EventType) {
    const found =
      this.byType.get(type) ??
      this.projections.flatMap((of) =>
        of.handlers.filter((handler) => handles(handler, type)).map((handler) => ({ of, handler })),
      );
    this.byType.set(type, found);
    return found;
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
