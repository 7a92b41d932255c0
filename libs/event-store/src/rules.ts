import type {
  Actor,
  Deadline,
  DomainEvent,
  EventType,
  Instant,
  RecordedEvent,
  Scope,
  ServiceName,
} from '#libs/contracts';
import type { DocumentReader, Documents, Query, ReadModel } from './read-model';
import type { Seen } from './seen';

/** A stream folded so far. It is a projection, so loading an aggregate is one read. */
export interface Snapshot<State> {
  id: string;
  version: number;
  state: State;
  clocks: Deadline[];
  /** The first event's id, which orders snapshots, and its trace. */
  firstEvent: string;
  traceparent?: string;
}

export interface AggregateRules<State> {
  /** Its streams are `category/id`. */
  category: string;
  table: string;
  evolve(state: State | undefined, event: DomainEvent): State;
  /** Without it, whoever appends says what the events' scope is. */
  scope?(state: State): Scope;
  tags?(state: State): string[];
  narrow?: string[];
  seen?: Seen;
  onDeadline?(work: Work, state: State, deadline: Deadline): Promise<DomainEvent[]>;
  /** Keeps all of a stream in the trace that began it. */
  oneTrace?: boolean;
}

export interface Aggregate<State> extends AggregateRules<State> {
  model: ReadModel<Snapshot<State>>;
}

export const aggregate = <State>(rules: AggregateRules<State>): Aggregate<State> => ({
  ...rules,
  model: {
    table: rules.table,
    key: (snapshot) => snapshot.id,
    sort: (snapshot) => snapshot.firstEvent,
    tags: (snapshot) => rules.tags?.(snapshot.state) ?? [],
    narrow: rules.narrow,
    seen: rules.seen,
  },
});

/** Streams whose events only projections fold. */
export const plainStream = (category: string, table: string): Aggregate<null> =>
  aggregate({ category, table, evolve: () => null });

export interface Reader extends DocumentReader {
  readonly realm: string;
  readonly now: Instant;
  load<State>(of: Aggregate<State>, id: string): Promise<State | undefined>;
  search<State>(of: Aggregate<State>, query: Query): Promise<State[]>;
}

/** One command, event or deadline being handled. All that it appends commits together. */
export interface Work extends Reader {
  readonly actor: Actor;
  newId(): string;
  append<State>(
    to: Aggregate<State>,
    id: string,
    events: DomainEvent[],
    scope?: Scope,
  ): Promise<void>;
}

/** Folds events into read models. It decides nothing, so replaying it repeats no side effect. */
export interface Projection {
  models: ReadModel<unknown>[];
  handlers: Handler<Documents>[];
}

export interface Handler<Context> {
  types: readonly EventType[] | 'every';
  handle(context: Context, event: RecordedEvent): Promise<void> | void;
}

const handlerOf =
  <Context>() =>
  <Type extends EventType = EventType>(
    types: readonly Type[] | 'every',
    handle: (context: Context, event: RecordedEvent<Type>) => Promise<void> | void,
  ): Handler<Context> => ({ types, handle: handle as Handler<Context>['handle'] });

export const project = handlerOf<Documents>();

/** Decides what follows from an event, the service's own or another's. Never replayed. */
export const react = handlerOf<Work>();

export const handles = <Context>(handler: Handler<Context>, type: EventType): boolean =>
  handler.types === 'every' || handler.types.includes(type);

/** All that a service decides, with no word of where it runs. */
export interface Rules {
  name: ServiceName;
  learnsFrom: ServiceName[];
  /** No alarm waits on it, so it takes the others' events in spare time. */
  givesWay?: boolean;
  aggregates: Aggregate<unknown>[];
  projections: Projection[];
  reactions: Handler<Work>[];
}
