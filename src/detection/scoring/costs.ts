// Turns the measurements of a reading into its cost.
import { type TextFeatures, weightedSum } from './features';
import type { Hypothesis, MeasuredReading } from './hypotheses';

export interface ScoredReading extends MeasuredReading {
  /** Its cost in all of its languages together. */
  readonly cost: number;
  /** The lowest cost of its text alone, however uncommon the code page and the language are. */
  readonly textCost: number;
  readonly best: Hypothesis;
  /** The tag of its cheapest language that is not a pool, if it has one. */
  readonly tag: string;
}

/** Returns the cost of "one of these is true", given the cost of each. */
export function combinedCost(costs: readonly number[]): number {
  const lowest = Math.min(...costs);
  if (lowest === Infinity) return lowest;
  return lowest - Math.log(costs.reduce((sum, cost) => sum + Math.exp(lowest - cost), 0));
}

function scoreReading(measured: MeasuredReading, weights: TextFeatures): ScoredReading {
  const { reading, nonAscii, hypotheses } = measured;
  const shared = weightedSum(measured.features, weights);
  const costs = hypotheses.map(({ features }) => shared + weightedSum(features, weights));
  const textCosts = hypotheses.map(
    ({ features }, at) => costs[at] - weights.prior * (features.prior ?? 0),
  );
  const namedCosts = hypotheses.map(({ language }, at) => (language.isPool ? Infinity : costs[at]));
  const cheapestBy = (list: number[]): Hypothesis => hypotheses[list.indexOf(Math.min(...list))];
  return {
    reading,
    nonAscii,
    features: measured.features,
    hypotheses,
    cost: combinedCost(costs),
    textCost: Math.min(...textCosts),
    best: cheapestBy(costs),
    tag: cheapestBy(namedCosts).language.tag,
  };
}

/** Returns the readings with their costs, cheapest first. */
export function scoreReadings(
  readings: readonly MeasuredReading[],
  weights: TextFeatures,
): ScoredReading[] {
  return readings.map((each) => scoreReading(each, weights)).sort((a, b) => a.cost - b.cost);
}
