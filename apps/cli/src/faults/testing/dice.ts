import { createHash } from 'node:crypto';

/** The same seed and purpose give the same throws, whatever else has been thrown meanwhile. */
export function diceFor(seed: number, purpose: string) {
  let throws = 0;
  const fraction = () =>
    createHash('sha256').update(`${seed} ${purpose} ${throws++}`).digest().readUInt32BE() / 2 ** 32;
  return {
    fraction,
    between: (low: number, high: number) => Math.round(low + fraction() * (high - low)),
    pick: <T>(items: readonly T[]) => items[Math.floor(fraction() * items.length)],
    shuffled: <T>(items: T[]) =>
      items
        .map((item) => ({ item, place: fraction() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item),
  };
}
