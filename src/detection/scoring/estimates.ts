// Scoring every reading in every language would be slow. So this file chooses the readings and
// languages that are scored in full. The choice rests on an estimate, which is a rough
// figure for a reading's cost in its best language. The estimate adds up these costs:
// - How rare the characters are, and how uncommon the code page and the language are.
// - How badly the ASCII text and a few sampled byte pairs fit the language.
// - Penalties, in nats, for things that real text seldom has, such as the repetition "ддддд".
import { cachedFor } from '../../page/memo';
import { type Character, isInnerCapital } from '../model/characters';
import { type LanguageModel, model, NOT_A_LETTER, perLanguage } from '../model/languages';
import type { AsciiTextCosts } from './ascii-text';
import { BITS, type Evidence, type EvidencePart, emptyPart, MASK } from './evidence';
import { rarityCosts, spellingCost } from './language-costs';
import { breaksLine, oddRunsIn, placementCost } from './layout';
import type { Reading } from './readings';

/**
 * At most `PAIR_BUDGET / n` readings are chosen by their estimate, where n is the number of
 * distinct byte pairs in the input. The limit is never below `MIN_READINGS`.
 */
const PAIR_BUDGET = 600;
const MIN_READINGS = 9;
/** Each reading is scored in full in at most this many languages. */
const MAX_LANGUAGES = 4;
/**
 * A reading or language is dropped if its estimate exceeds the best one by more than a margin. The
 * margin is `BASE_MARGIN` nats, plus `MARGIN_PER_PAIR` for each distinct byte pair.
 */
const BASE_MARGIN = 28;
const MARGIN_PER_PAIR = 0.5;
/**
 * A rare code page may get the best estimate by chance. So if the best estimate belongs to a rare
 * code page, the margin for dropping readings is doubled. A code page counts as rare if its
 * `commonness` is below this value. `commonness` is a relative weight, from 0.01 for the rarest
 * code pages to 200 for windows-1252.
 */
const MIN_TRUSTED_COMMONNESS = 0.5;
/** The cost of a pair that real text seldom has, such as a Latin and a Cyrillic letter. */
const ODDITY_PENALTY = 5;
/** A capital after a lowercase letter costs less, because real text has names such as McDonald. */
const INNER_CAPITAL_PENALTY = ODDITY_PENALTY / 2;
const ODD_RUN_PENALTY = 3 * ODDITY_PENALTY;
const SAMPLED_PAIRS = 16;

export interface Estimate {
  readonly reading: Reading;
  /** For each language, the cost of the reading's characters, whatever their order. */
  readonly rarities: readonly number[];
  readonly cost: number;
}

/**
 * Returns every nth pair, with n chosen so that at most `SAMPLED_PAIRS` pairs are returned. Each
 * returned pair stands for n pairs, so its weight (how much it counts) is multiplied by n.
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

/** Returns a rough, language-independent cost for `second` directly after `first`. */
function estimatedPairCost(first: Character, second: Character): number {
  if (first.letterId === NOT_A_LETTER || second.letterId === NOT_A_LETTER)
    return placementCost(first, second) + (breaksLine(first, second) ? ODDITY_PENALTY : 0);
  const changesScript = first.isNonLatinLetter !== second.isNonLatinLetter;
  return changesScript ? ODDITY_PENALTY : isInnerCapital(first, second) ? INNER_CAPITAL_PENALTY : 0;
}

/**
 * Returns all the models for a language. Most languages have one model. Hebrew and Arabic have a
 * second model for text in visual order, in which words are stored reversed. Both orders have the
 * same letters, so the estimate must try the letter pairs of both.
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

  /**
   * Returns the estimates of the readings that should be scored in full. These are the few readings
   * with the best estimates, and the "pinned" readings, which are kept even if their estimate is
   * poor. For example, a reading is pinned if the input declares its code page.
   */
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

  /**
   * Returns a reading's likeliest languages, best first, as indexes into `model().languages`.
   * `bonuses` has an amount to subtract from each language's cost, for common words such as "für".
   */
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
      // `-Math.log(priors[at])` is never negative, so it cannot lower the cost. The slow `Math.log`
      // is therefore skipped if `textCost` alone is already too high.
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
