// Chooses which readings and languages are scored in full, because scoring all of them would be
// slow. A reading is estimated in every language that its code pages can write. The estimate is a
// plain sum of costs, without the trained weights. See rank.ts for the terms.
import { cachedFor } from '../../page/memo';
import { type Character, isInnerCapital } from '../model/characters';
import { type LanguageModel, model, NOT_A_LETTER, perLanguage } from '../model/languages';
import type { AsciiTextCosts } from './ascii-text';
import { BITS, type Evidence, type EvidencePart, emptyPart, MASK } from './evidence';
import { rarityCosts, spellingCost } from './language-costs';
import { breaksLine, oddRunsIn, placementCost } from './layout';
import type { Reading } from './readings';

/**
 * `PAIR_BUDGET` divided by the number of distinct byte pairs gives the number of readings that are
 * scored in full. That number is at least `MIN_READINGS`.
 */
const PAIR_BUDGET = 600;
const MIN_READINGS = 9;
/** Each reading is scored in full in at most this many languages. */
const MAX_LANGUAGES = 4;
/**
 * A reading or language is dropped if its estimate exceeds the best one by `BASE_MARGIN`, plus
 * `MARGIN_PER_PAIR` for each distinct byte pair.
 */
const BASE_MARGIN = 28;
const MARGIN_PER_PAIR = 0.5;
/** Sampled pairs can mislead, so the margin is doubled if the best code page is rarer than this. */
const MIN_TRUSTED_COMMONNESS = 0.5;
/** The cost of a pair that real text seldom has, such as a Latin and a Cyrillic letter. */
const ODDITY_PENALTY = 5;
/** A capital after a lowercase letter costs less, because real text has names such as McDonald. */
const INNER_CAPITAL_PENALTY = ODDITY_PENALTY / 2;
const ODD_RUN_PENALTY = 3 * ODDITY_PENALTY;
const SAMPLED_PAIRS = 16;

export interface Estimate {
  readonly reading: Reading;
  /** The result of `rarityCosts` for the reading. */
  readonly rarities: readonly number[];
  readonly cost: number;
}

/**
 * Returns every nth pair, at most `SAMPLED_PAIRS` in all. Each weight is multiplied by n, so that a
 * weighted sum over the result approximates the sum over all pairs.
 */
function samplePairs({ pairs, weights }: EvidencePart): EvidencePart {
  const sample = emptyPart();
  const step = Math.ceil(pairs.length / SAMPLED_PAIRS);
  for (let at = 0; at < pairs.length; at += step) {
    sample.pairs.push(pairs[at]);
    sample.weights.push(step * weights[at]);
  }
  return sample;
}

/** Estimates what `LayoutTally` measures exactly: how unusual the pair of characters is. */
function estimatedPairCost(first: Character, second: Character): number {
  if (first.letterId === NOT_A_LETTER || second.letterId === NOT_A_LETTER)
    return placementCost(first, second) + (breaksLine(first, second) ? ODDITY_PENALTY : 0);
  const changesScript = first.isNonLatinLetter !== second.isNonLatinLetter;
  return changesScript ? ODDITY_PENALTY : isInnerCapital(first, second) ? INNER_CAPITAL_PENALTY : 0;
}

/**
 * Returns a language's models. Hebrew and Arabic have a second one for text in visual order, which
 * has the same letters, so only the spelling can tell the two apart.
 */
const bothOrdersOf = /* @__PURE__ */ cachedFor((language: LanguageModel) =>
  language.isPool ? [language] : model().languages.filter(({ tag }) => tag === language.tag),
);

export class Estimator {
  private readonly bytes: readonly number[];
  private readonly pairSample: EvidencePart;
  private readonly pairCount: number;
  private readonly margin: number;
  /** For each language, the cost of the input's ASCII text. */
  private readonly asciiCosts: readonly number[];

  /** `hasAsciiLetters` is `true` for ASCII-based code pages, and `false` for EBCDIC. */
  constructor(
    private readonly evidence: Evidence,
    { overall, inAccentedWords }: AsciiTextCosts,
    hasAsciiLetters: boolean,
  ) {
    const { low, high } = evidence;
    this.bytes = hasAsciiLetters ? high.bytes : [...low.bytes, ...high.bytes];
    this.pairSample = hasAsciiLetters ? samplePairs(high) : emptyPart();
    this.pairCount = high.pairs.length + (hasAsciiLetters ? 0 : low.pairs.length);
    this.margin = BASE_MARGIN + MARGIN_PER_PAIR * this.pairCount;
    this.asciiCosts = overall.map((cost, at) => cost + inAccentedWords[at]);
  }

  /** Returns the best estimates, and those of the pinned readings. */
  shortlist(readings: readonly Reading[]): Estimate[] {
    const count = Math.max(MIN_READINGS, PAIR_BUDGET / this.pairCount);
    const estimates = readings.map((reading) => this.estimate(reading));
    estimates.sort((a, b) => a.cost - b.cost);
    const isRare = estimates[0].reading.candidate.commonness < MIN_TRUSTED_COMMONNESS;
    const maxCost = estimates[0].cost + (isRare ? 2 : 1) * this.margin;
    return estimates.filter(
      ({ reading, cost }, place) =>
        cost < Infinity && (reading.isPinned || (place < count && cost <= maxCost)),
    );
  }

  /** Returns the indexes of a reading's likeliest languages. `bonuses` comes from `wordBonuses`. */
  likelyLanguages({ reading, rarities }: Estimate, bonuses: readonly number[]): number[] {
    const { priors } = reading;
    const costs = perLanguage(Infinity);
    for (let at = 0; at < costs.length; at++)
      if (priors[at])
        costs[at] = rarities[at] + this.asciiCosts[at] - bonuses[at] - Math.log(priors[at]);
    const indexes: number[] = [];
    for (let limit = Infinity; indexes.length < MAX_LANGUAGES; ) {
      let best = 0;
      for (let at = 1; at < costs.length; at++) if (costs[at] < costs[best]) best = at;
      if (costs[best] >= limit) break;
      limit = Math.min(limit, costs[best] + this.margin);
      indexes.push(best);
      costs[best] = Infinity;
    }
    return indexes;
  }

  private estimate(reading: Reading): Estimate {
    const { evidence, asciiCosts } = this;
    const { priors, candidate } = reading;
    const table = candidate.characters;
    const rarities = rarityCosts(candidate, this.bytes, evidence);
    let best = 0;
    let cost = Infinity;
    for (let at = 0; at < priors.length; at++) {
      const textCost = rarities[at] + asciiCosts[at];
      // The prior only adds to the cost, so most languages need no logarithm.
      if (!priors[at] || textCost >= cost || textCost - Math.log(priors[at]) >= cost) continue;
      cost = textCost - Math.log(priors[at]);
      best = at;
    }
    const { pairs, weights } = this.pairSample;
    let spelling = Infinity;
    for (const language of bothOrdersOf(model().languages[best]))
      spelling = Math.min(spelling, spellingCost(table, this.pairSample, language));
    cost += spelling;
    for (let at = 0; at < pairs.length; at++)
      cost += weights[at] * estimatedPairCost(table[pairs[at] >> BITS], table[pairs[at] & MASK]);
    return { reading, rarities, cost: cost + ODD_RUN_PENALTY * oddRunsIn(table, evidence) };
  }
}
