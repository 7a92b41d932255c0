import { InvalidArgumentError } from 'commander';
import type { z } from 'zod';

/** Makes a command's action of the function that `load` gives, which returns the exit status. */
export type Run = <Args extends unknown[]>(
  load: () => Promise<(...args: Args) => Promise<number>>,
) => (...args: Args) => Promise<void>;

export const numberFrom =
  (min: number, max: number, pattern = /^\d+(\.\d+)?$/) =>
  (value: string) => {
    if (pattern.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };

export const checked = (schema: z.ZodType<string>) => (value: string) => {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new InvalidArgumentError(`It ${parsed.error.issues[0]?.message ?? 'is not valid'}.`);
};
