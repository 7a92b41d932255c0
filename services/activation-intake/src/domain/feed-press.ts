import {
  type DataOf,
  type DomainEvent,
  event,
  type FeedReport,
  type Instant,
  secondsBetween,
} from '#libs/contracts';
import { respond } from '#libs/policy';
import { type Activation, steps, who } from './activation';
import { reconsider } from './facts';
import { type Around, sceneFor } from './scene';

/** What feeds have said of an activation. */
export interface Presses {
  activationId: string;
  radio: string | null;
  system: string | null;
  /** Who reported it, and their own names for its presses. */
  reporters: string[];
  pressIds: string[];
  /** On the feeds' clocks. */
  times: Instant[];
  closedAt: Instant | null;
}

/** Two receivers' times for one press differ by their clocks, and by which message each caught. */
const SAME_PRESS_SECONDS = 5;
/** Decoders write whole seconds, so a press may be this much later than it says. */
const ROUNDING_SECONDS = 1;
const SLOW_REPORT_SECONDS = 120;

/**
 * Whether a report is surely of a press that has been dealt with. Anything less than sure opens a
 * new activation (rule C7). `isNamed` says that its feed gave it the name of one of those presses.
 */
export function isAlreadyCleared(
  { closedAt, times }: Presses,
  { pressedAt }: FeedReport,
  { now, isNamed }: { now: Instant; isNamed: boolean },
): boolean {
  if (!closedAt || !pressedAt) return false;
  // A feed that repeats both name and time is retrying, whatever its clock is worth.
  if (isNamed && times.includes(pressedAt)) return true;
  return (
    secondsBetween(closedAt, now) <= SLOW_REPORT_SECONDS &&
    secondsBetween(pressedAt, closedAt) >= ROUNDING_SECONDS &&
    times.some((time) => Math.abs(secondsBetween(time, pressedAt)) <= SAME_PRESS_SECONDS)
  );
}

export const reportedAgain = (it: Activation, report: FeedReport): DomainEvent =>
  event('activation.reported-again', { ...who(it), ...report });

export type HeardRadio = Omit<DataOf<'activation.radio-heard'>, 'activationId' | 'unit'>;

export const radioHeard = (it: Activation, heard: HeardRadio): DomainEvent =>
  event('activation.radio-heard', { ...who(it), ...heard });

/** The ID has come, but no alias has it: its home is told, and asked whose it is (rule C3). */
export const decideUnlistedRadio = (it: Activation, around: Around): DomainEvent[] =>
  steps(
    it,
    (now) => reconsider(now, around),
    (now) => (now.unit ? [] : respond('radio-unidentified', sceneFor(now, around))),
  );
