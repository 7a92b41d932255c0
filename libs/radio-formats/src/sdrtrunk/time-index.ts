/** Values filed by name and second. Rows are not in time order, and a search must not scan them. */
export class TimeIndex<T> {
  private readonly byName = new Map<string, Map<number, T[]>>();

  add(name: string, second: number, value: T): void {
    const seconds = this.byName.get(name) ?? new Map<number, T[]>();
    const values = seconds.get(second) ?? [];
    values.push(value);
    this.byName.set(name, seconds.set(second, values));
  }

  /** The value nearest to `second`: the earlier of two as near, and the last filed of a second. */
  nearest(name: string, second: number, withinSeconds: number): T | undefined {
    const seconds = this.byName.get(name);
    for (let gap = 0; seconds && gap <= withinSeconds; gap++) {
      const values = seconds.get(second - gap) ?? seconds.get(second + gap);
      if (values) return values.at(-1);
    }
    return undefined;
  }

  /** Removes and returns every value near `second`. */
  take(name: string, second: number, withinSeconds: number): T[] {
    const seconds = this.byName.get(name);
    const taken: T[][] = [];
    for (let at = second - withinSeconds; seconds && at <= second + withinSeconds; at++) {
      taken.push(seconds.get(at) ?? []);
      seconds.delete(at);
    }
    return taken.flat();
  }
}
