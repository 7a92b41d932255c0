const MAX_SHOWN_LENGTH = 60;

/** A value as a message quotes it: short, and on one line. */
export function showValue(value: unknown): string {
  if (typeof value === 'string') {
    const long = value.length > MAX_SHOWN_LENGTH;
    return JSON.stringify(long ? `${value.slice(0, MAX_SHOWN_LENGTH)}...` : value);
  }
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value === null || value === undefined) return 'nothing';
  return Array.isArray(value) ? 'a list' : 'a set of fields';
}

/** `a, b or c`. */
export function alternatives(words: string[]): string {
  const unique = [...new Set(words)];
  const last = unique.pop() ?? '';
  return unique.length > 0 ? `${unique.join(', ')} or ${last}` : last;
}

/** The candidate that `word` is most likely a slip for, if any is near enough. */
export function closestWord(word: string, candidates: Iterable<string>): string | undefined {
  const plain = (text: string) => text.toLowerCase().replace(/[\s_-]/g, '');
  const typed = plain(word);
  let limit = typed.length > 5 ? 2 : 1;
  let closest: string | undefined;
  for (const candidate of candidates) {
    const meant = plain(candidate);
    if (Math.abs(meant.length - typed.length) > limit) continue;
    const distance = editDistance(typed, meant);
    if (distance <= limit) [closest, limit] = [candidate, distance - 1];
  }
  return closest;
}

/** Two neighbours swapped count as one edit, since that is the commonest slip. */
function editDistance(a: string, b: string): number {
  const at = (row: number[], index: number) => row[index] ?? Infinity;
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replace = at(previous, j) + (a[i] === b[j] ? 0 : 1);
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? at(older, j - 1) + 1 : Infinity;
      row.push(Math.min(replace, swap, at(previous, j + 1) + 1, at(row, j) + 1));
    }
    [older, previous] = [previous, row];
  }
  return at(previous, b.length);
}
