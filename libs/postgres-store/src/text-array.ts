const TEXT = 25;
const HEADER_BYTES = 20;

/**
 * A `text[]` parameter in Postgres's binary form, which `pg` sends as it is. In the text form each
 * quote of each JSON document is escaped here and unescaped there.
 */
export function textArray(values: string[]): Buffer {
  const size = values.reduce((sum, value) => sum + 4 + Buffer.byteLength(value), HEADER_BYTES);
  const bytes = Buffer.allocUnsafe(size);
  // One dimension, no nulls, the elements' type, how many there are, and the first one's index.
  let at = [1, 0, TEXT, values.length, 1].reduce((to, n) => bytes.writeInt32BE(n, to), 0);
  for (const value of values) {
    const length = bytes.write(value, at + 4);
    at = bytes.writeInt32BE(length, at) + length;
  }
  return bytes;
}

/** An array as the text of one value, since Postgres has no arrays of arrays of different lengths. */
export const arrayText = (values: string[]): string =>
  `{${values.map((value) => `"${value.replace(/["\\]/g, '\\$&')}"`).join()}}`;
