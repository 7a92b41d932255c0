import { type DomainEvent, event } from './events';
import { type Instant, plusSeconds, secondsBetween } from './values';

export type Decision<State> = (state: State) => DomainEvent[];

/** Runs decisions one after another, each on the state that the earlier ones leave. */
export const inSequence =
  <State>(evolve: (state: State, event: DomainEvent) => State) =>
  (start: State, ...decisions: Decision<State>[]): DomainEvent[] => {
    let state = start;
    return decisions.flatMap((decision) => {
      const events = decision(state);
      state = events.reduce(evolve, state);
      return events;
    });
  };

/** A refusal is recorded like any other decision. `step` names what was asked. */
export const refuse = (step: string, reason: string): DomainEvent[] => [
  event('refused', { step, reason }),
];

export const setClock = (clock: string, from: Instant, seconds: number): DomainEvent =>
  event('clock.set', { clock, dueAt: plusSeconds(from, seconds) });

/** Keeps a repeating clock's rhythm, but after an outage fires once, not once for each miss. */
export function repeatClock(clock: string, due: Instant, every: number, now: Instant): DomainEvent {
  const missed = Math.max(0, Math.floor(secondsBetween(due, now) / every));
  return setClock(clock, due, every * (missed + 1));
}

/** Stopping a clock that is not running records nothing. */
export const stopClock = (clock: string): DomainEvent => event('clock.stopped', { clock });

export const EVERY_CLOCK = '*';

/** A clock that has run out. */
export interface Deadline {
  clock: string;
  dueAt: Instant;
}

/** The state before a stream's first event does not exist, so any other first event is a fault. */
export function mustExist<State>(state: State | undefined, first: DomainEvent): State {
  if (state === undefined) throw new Error(`${first.type} cannot begin a stream`);
  return state;
}
