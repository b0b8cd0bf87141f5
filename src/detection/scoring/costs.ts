// Computes the cost of each "reading", which is the text that one code page gives for the input. A
// cost is a weighted sum of measurements. A lower cost means that the reading is more likely.
import { type TextFeatures, weightedSum } from './features';
import type { Hypothesis, MeasuredReading } from './hypotheses';

export interface ScoredReading extends MeasuredReading {
  /** The negative log probability of this decoded text, combined over all the languages tried. */
  readonly cost: number;
  /**
   * How unnatural the decoded text looks in the language that fits it best. Lower is more
   * natural. Unlike `cost`, this value ignores how common the code page and the language are. It
   * also ignores literals, which can be any character, so readings that differ only in them tie.
   */
  readonly textCost: number;
  readonly best: Hypothesis;
  /**
   * The BCP 47 tag of the most likely language, such as `de`. The detector also tries a mix
   * of all the languages of one script, which has the tag `und`. That tag is used here only
   * if no individual language was scored.
   */
  readonly tag: string;
}

/**
 * Takes the negative log probabilities of several alternatives, and returns the negative log of the
 * sum of those probabilities.
 */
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

/** Scores each way of decoding the input, and sorts the results with the most likely first. */
export function scoreReadings(
  readings: readonly MeasuredReading[],
  weights: TextFeatures,
): ScoredReading[] {
  return readings.map((each) => scoreReading(each, weights)).sort((a, b) => a.cost - b.cost);
}
