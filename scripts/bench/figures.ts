// Collects the numeric results of a benchmark run. The docs and the chart are based on them.

/**
 * Results by name. The name of a time or a memory size ends with its unit, as in
 * `first-call/page, ms`. A result without a unit is a ratio.
 */
export type Figures = Record<string, number>;

/** The results of this process so far. Each benchmark adds its own. */
export const figures: Figures = {};

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * Records and prints the geometric mean of the figures whose names match `pattern`.
 * It does nothing if no name matches.
 */
export function recordMean(name: string, pattern: RegExp): void {
  const matches = Object.keys(figures).filter((other) => pattern.test(other));
  if (!matches.length) return;
  figures[name] = geometricMean(matches.map((other) => figures[other]));
  console.log(`${name}: ${figures[name].toFixed(2)}x, of ${matches.length} figures`);
}
