/** A whole number from the environment, so that a mistyped one cannot quietly shrink a run. */
export function setting(name: string, usual: number, min: number, max: number): number {
  const value = Number(process.env[name] || usual);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new Error(`${name} must be a whole number from ${min} to ${max}`);
}

export const seedOr = (usual: number) => setting('FAULTS_SEED', usual, 0, Number.MAX_SAFE_INTEGER);
