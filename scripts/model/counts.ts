// Small helpers that the parts of the model generator share.

/** A map from strings to counts. A missing key has the count 0. Counts can be fractions. */
export class Counts extends Map<string, number> {
  of(key: string): number {
    return this.get(key) ?? 0;
  }

  add(key: string, count: number): void {
    this.set(key, this.of(key) + count);
  }

  sum(): number {
    return [...this.values()].reduce((sum, count) => sum + count, 0);
  }
}

/** Rounds `steps`, limits the result to the range from 0 to `max`, and returns a base-36 digit. */
export function toDigit(steps: number, max = 35): string {
  return Math.min(Math.max(Math.round(steps), 0), max).toString(36);
}
