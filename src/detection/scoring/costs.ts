// Turns the measurements (features) of each reading into its cost. A reading has been measured in a
// few languages, and each `Hypothesis` holds the features for one of them.
import { type TextFeatures, weightedSum } from './features';
import type { Hypothesis, MeasuredReading } from './hypotheses';

export interface ScoredReading extends MeasuredReading {
  /** The `combinedCost` of all the reading's hypotheses. */
  readonly cost: number;
  /**
   * The lowest cost of any hypothesis, when two features are left out of the costs:
   * - `prior`, which says how uncommon the code page and the language are.
   * - `literals`, which says how rare the characters in literals are.
   */
  readonly textCost: number;
  /** The hypothesis with the lowest cost. */
  readonly best: Hypothesis;
  /**
   * The BCP 47 tag of the likeliest language. The detector also scores mixes of languages, which
   * have the tag `und`. That tag is used only if no hypothesis is for a single language.
   */
  readonly tag: string;
}

/** Adds up the probabilities that `costs` stand for, and returns the cost of that sum. */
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
