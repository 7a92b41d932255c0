import type { core } from 'zod';

type Schema = core.$ZodType;

/** The value under `key`. Inherited names such as `constructor` are not part of the input. */
export function childOf(value: unknown, key: PropertyKey): unknown {
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
  return (value as Record<PropertyKey, unknown>)[key];
}

/** The keys that `schema` takes at `path`. Zod's issues do not carry them. */
export function allowedKeys(schema: Schema, input: unknown, path: PropertyKey[]): string[] {
  const def = (schema as core.$ZodTypes)._zod.def;
  const [key, ...rest] = path;
  const within = (inner: Schema) => allowedKeys(inner, input, path);
  const below = (inner: Schema | undefined) =>
    inner && key !== undefined ? allowedKeys(inner, childOf(input, key), rest) : [];

  switch (def.type) {
    case 'object':
      if (key === undefined) return Object.keys(def.shape);
      return below((childOf(def.shape, key) as Schema | undefined) ?? def.catchall);
    case 'record':
      if (key === undefined) return [...(def.keyType._zod.values ?? [])].map(String);
      return below(def.valueType);
    case 'array':
      return below(def.element);
    case 'tuple':
      return below(def.items[Number(key)]);
    case 'union':
      return def.options.filter((option) => isChosen(option, def, input)).flatMap(within);
    case 'intersection':
      return [def.left, def.right].flatMap(within);
    case 'pipe':
      return [def.in, def.out].flatMap(within);
    case 'lazy':
      return within(def.getter());
    default:
      return 'innerType' in def ? within(def.innerType) : [];
  }
}

function isChosen(option: Schema, union: object, input: unknown): boolean {
  if (!('discriminator' in union) || typeof union.discriminator !== 'string') return true;
  const values: ReadonlySet<unknown> | undefined = option._zod.propValues?.[union.discriminator];
  return values?.has(childOf(input, union.discriminator)) ?? true;
}
