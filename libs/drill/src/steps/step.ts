import { z } from 'zod';
import { type Api, label, Problem, type ServiceName } from '#libs/contracts';

/** Control over how events travel from one service to another. */
export interface Network {
  delay(from: ServiceName, to: ServiceName): void;
  deliver(from: ServiceName, to: ServiceName, count?: number): Promise<void>;
}

/** What a drill has learnt while it runs: the ids behind its own labels. */
export interface Play {
  api: Api;
  /** Only on the virtual clock. */
  network?: Network;
  incidents: Map<string, string>;
  refs: Map<string, { activationId?: string; maydayId?: string }>;
}

export interface StepKind {
  schema: z.ZodObject;
  /** Fields of which the step must have at least one. */
  needsOneOf?: string[];
  play(step: never, play: Play): Promise<unknown>;
}

export const step = <Shape extends z.ZodRawShape>(
  shape: Shape,
  play: (step: z.output<z.ZodObject<Shape>>, play: Play) => Promise<unknown>,
  needsOneOf?: string[],
): StepKind => ({ schema: z.strictObject(shape), play, needsOneOf });

/** Passed on as it is, even if empty, so that a drill can show the platform refusing it. */
export const words = z.union([z.string(), z.number().transform(String)]).optional();

export const name = label();
export const maybe = label().optional();

/** A label may be given as `ref`, or where the radio, unit or member would be. */
export function referredTo(play: Play, ...labels: (string | undefined)[]) {
  return labels.flatMap((each) => (each === undefined ? [] : (play.refs.get(each) ?? [])))[0];
}

export function incidentId({ incidents }: Play, incident: string): string {
  return found(incidents.get(incident), `incident ${incident}`);
}

export function found<T>(value: T | null | undefined, what: string): T {
  if (value === undefined || value === null) throw Problem.of('not-found', `There is no ${what}`);
  return value;
}

/** The oldest open match. With none, the latest closed one, so that the platform's refusal is recorded. */
export const meant = <T>(matches: T[], isOpen: (each: T) => boolean): T | undefined =>
  matches.find(isOpen) ?? matches.at(-1);
