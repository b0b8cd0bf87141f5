// Turns the measurements of each reading into its cost. See rank.ts for the terms.
import { type TextFeatures, weightedSum } from './features';
import type { Hypothesis, MeasuredReading } from './hypotheses';

export interface ScoredReading extends MeasuredReading {
  /** The cost of the reading in all its languages together. */
  readonly cost: number;
  /**
   * The lowest cost in any one language, without the features `prior` and `literals`. So readings
   * tie if they differ only in how common they are, or only in literals.
   */
  readonly textCost: number;
  readonly best: Hypothesis;
  /** The tag of the likeliest language. It is `und` only if no single language was scored. */
  readonly tag: string;
}

/** Turns the costs of several alternatives into the cost that any one of them is right. */
export function combinedCost(costs: readonly number[]): number {
  const lowest = Math.min(...costs);
  if (lowest === Infinity) return lowest;
  return lowest - Math.log(costs.reduce((sum, cost) => sum + Math.exp(lowest - cost), 0));
}

function scoreReading(measured: MeasuredReading, weights: TextFeatures): ScoredReading {
  const { reading, nonAscii, hypotheses } = measured;
  const shared = weightedSum(measured.features, weights);
  const costs = hypotheses.map(({ features }) => shared + weightedSum(features, weights));
  const literalCost = weights.literals * (measured.features.literals ?? 0);
  const textCosts = hypotheses.map(
    ({ features }, at) => costs[at] - literalCost - weights.prior * (features.prior ?? 0),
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

/** Returns the readings with their costs, the most likely first. */
export function scoreReadings(
  readings: readonly MeasuredReading[],
  weights: TextFeatures,
): ScoredReading[] {
  return readings.map((each) => scoreReading(each, weights)).sort((a, b) => a.cost - b.cost);
}
