// Chooses which code pages and languages the detector scores in full. Scoring all of them
// would be slow, so this file first makes a fast estimate for each one.
//
// A "reading" is the input as decoded with one code page. Its estimate is a sum of
// penalties, for example for rare letters, so lower is better. Unlike the full score, the
// estimate does not multiply the penalties by the trained weights in model/weights.ts.
import { type Character, isInnerCapital } from '../model/characters';
import { model, NOT_A_LETTER, perLanguage } from '../model/languages';
import type { AsciiTextCosts } from './ascii-text';
import { BITS, type Evidence, type EvidencePart, emptyPart, MASK } from './evidence';
import { rarityCost, spellingCost } from './language-costs';
import { placementCost } from './layout';
import type { Reading } from './readings';

/**
 * Scoring a decoding of the input in full is slow, so the detector limits how many
 * decodings it scores. The limit gets lower as the input gets longer, but never falls below
 * this number.
 */
const MIN_READINGS = 9;
/**
 * Limits how many possible decodings of the input the detector scores in detail. The limit
 * is this number divided by the number of distinct byte pairs in the input, but at least
 * `MIN_READINGS`. So short input, which is quick to score, gets a higher limit. For
 * example, an input with 20 pairs has a limit of 30 decodings.
 */
const PAIR_BUDGET = 600;
/** Each decoding of the input is fully scored in at most this many languages. */
const MAX_LANGUAGES = 4;
/**
 * The detector first gives each code page and language a quick penalty score, where lower
 * is better. It rejects those that score more than this margin above the lowest score.
 * Scores are negative natural logarithms of probabilities (nats). `MARGIN_PER_PAIR` widens
 * the margin for longer input.
 */
const BASE_MARGIN = 28;
/**
 * The detector rejects a code page or language whose quick score is too far behind the best
 * score. The allowed distance is `BASE_MARGIN`, plus this amount for each distinct pair of
 * adjacent bytes that is scored. The unit is the nat (natural logarithm of a probability).
 */
const MARGIN_PER_PAIR = 0.5;
/**
 * The detector decodes the input with many code pages, but has time to fully score only
 * some of the resulting texts. If the number of texts exceeds that limit times this factor,
 * a fast, rough estimate first removes the least likely texts.
 */
const ROUGH_PASS_THRESHOLD = 2;
/**
 * If there are many ways to decode the input, a fast, rough pass removes the least likely
 * ones before a more exact pass runs. Because the rough pass is less accurate, it may keep
 * this many times as many decodings as the exact pass.
 */
const ROUGH_LIMIT_FACTOR = 1.5;
/**
 * The detector drops a decoding of the input if its estimated score is worse than the best
 * one by more than a margin. The first pass uses fast, less accurate estimates, so it
 * multiplies that margin by this factor.
 */
const ROUGH_MARGIN_FACTOR = 4;
/**
 * The detector adds this penalty to a possible decoding for a pattern that real text seldom
 * has, such as a Latin letter next to a Cyrillic one. The unit is the nat: a penalty of n
 * means `Math.exp(n)` times less likely.
 */
const ODDITY_PENALTY = 5;
/**
 * The detector's penalty for a capital directly after a lowercase letter. It is only half
 * the penalty for other unusual patterns, because correct text has names such as McDonald.
 */
const INNER_CAPITAL_PENALTY = ODDITY_PENALTY / 2;
/**
 * Real text seldom has the same non-ASCII letter three times in a row, as in "ééé". The
 * penalty for such a letter is `ODDITY_PENALTY` multiplied by this number.
 */
const ODDITIES_PER_TRIPLED_LETTER = 3;
/**
 * To save time, the quick estimate of how well a code page fits examines at most this many
 * pairs of adjacent bytes from the input.
 */
const SAMPLED_PAIRS = 24;

export interface Estimate {
  readonly reading: Reading;
  /**
   * For each language, a penalty that is higher the rarer the decoded characters are in that
   * language. The unit is the nat (natural logarithm of a probability).
   */
  readonly rarities: number[];
  /**
   * For each language, a quick estimate of how unlikely it is that the decoded text is right
   * and is in that language. The values are negative log probabilities, so lower is more
   * likely.
   */
  readonly costs: number[];
}

/**
 * Returns every nth byte pair, with n chosen to give at most `SAMPLED_PAIRS` pairs. Each weight is
 * multiplied by n, so that a weighted sum over the result approximates the sum over all pairs.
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

/**
 * Returns a quick estimate, in nats, of how unusual it is for `second` to follow `first`. The
 * estimate penalizes four things, which `LayoutTally` measures more exactly:
 * - A non-letter next to a kind of character that it seldom touches.
 * - A box-drawing line that does not continue in the neighbouring character.
 * - A Latin letter next to a letter of another script.
 * - A capital letter directly after a lowercase letter.
 */
function estimatedPairCost(first: Character, second: Character): number {
  if (first.letterId === NOT_A_LETTER || second.letterId === NOT_A_LETTER)
    return (
      placementCost(first, second) + (first.rightLines === second.leftLines ? 0 : ODDITY_PENALTY)
    );
  const changesScript = first.isNonLatinLetter !== second.isNonLatinLetter;
  return changesScript ? ODDITY_PENALTY : isInnerCapital(first, second) ? INNER_CAPITAL_PENALTY : 0;
}

export class Estimator {
  private readonly bytes: readonly number[];
  private readonly pairSample: EvidencePart;
  private readonly pairCount: number;
  private readonly margin: number;

  /** `hasAsciiLetters` is `true` for ASCII-based code pages, and `false` for EBCDIC. */
  constructor(
    private readonly evidence: Evidence,
    private readonly asciiCosts: AsciiTextCosts,
    hasAsciiLetters: boolean,
  ) {
    const { low, high } = evidence;
    this.bytes = hasAsciiLetters ? high.bytes : [...low.bytes, ...high.bytes];
    this.pairSample = hasAsciiLetters ? samplePairs(high) : emptyPart();
    this.pairCount = high.pairs.length + (hasAsciiLetters ? 0 : low.pairs.length);
    this.margin = BASE_MARGIN + MARGIN_PER_PAIR * this.pairCount;
  }

  /**
   * Selects the most promising decodings of the input, because scoring all of them exactly
   * would be slow. It makes a quick estimate of how likely each decoding is, and returns the
   * best estimates. A decoding with `isPinned` set is kept even if its estimate is poor.
   */
  shortlist(readings: readonly Reading[]): Estimate[] {
    const count = Math.max(MIN_READINGS, PAIR_BUDGET / this.pairCount);
    const cheapestOf = (some: readonly Reading[], limit: number, isRough: boolean): Estimate[] => {
      const estimates = some.map((reading) => this.estimate(reading, isRough));
      estimates.sort((a, b) => a.cost - b.cost);
      const maxCost = estimates[0]?.cost + (isRough ? ROUGH_MARGIN_FACTOR : 1) * this.margin;
      return estimates.filter(
        ({ reading, cost }, place) =>
          cost < Infinity && (reading.isPinned || (place < limit && cost <= maxCost)),
      );
    };
    if (readings.length <= ROUGH_PASS_THRESHOLD * count) return cheapestOf(readings, count, false);
    // There are many decodings, so first drop the least likely ones with a faster, rougher
    // estimate.
    const likely = cheapestOf(readings, ROUGH_LIMIT_FACTOR * count, true).map(
      ({ reading }) => reading,
    );
    return cheapestOf(likely, count, false);
  }

  /**
   * Returns the indexes of the most likely languages, best first. `costs` has one score for
   * each language, and lower means more likely. The result has at most `MAX_LANGUAGES`
   * languages, all within `this.margin` of the best score.
   */
  likelyLanguages(costs: readonly number[]): number[] {
    const indexes: number[] = [];
    const left = costs.slice();
    for (let limit = Infinity; indexes.length < MAX_LANGUAGES; ) {
      const cheapest = indexOfLowest(left);
      if (left[cheapest] >= limit) break;
      limit = Math.min(limit, left[cheapest] + this.margin);
      indexes.push(cheapest);
      left[cheapest] = Infinity;
    }
    return indexes;
  }

  /**
   * Quickly estimates how unlikely `reading`, one decoding of the input, is to be right. A
   * lower `cost` means more likely.
   *
   * The text is normally compared with the statistics of every language that suits the code
   * page. If `isRough` is true, time is saved by using only these statistics:
   * - Those of the code page's most common language.
   * - The combined statistics of all Latin-script languages, or of all Cyrillic-script
   *   languages.
   */
  private estimate(reading: Reading, isRough: boolean): Estimate & { cost: number } {
    const { evidence, asciiCosts } = this;
    const { languages } = model();
    const { priors, candidate } = reading;
    const table = candidate.characters;
    const letters: number[] = [];
    const others: number[] = [];
    let oddities = 0;
    for (const byte of this.bytes) {
      const isLetter = table[byte].letterId !== NOT_A_LETTER && candidate.codePoints[byte] >= 0x80;
      (isLetter ? letters : others).push(byte);
      if (isLetter && evidence.tripledBytes.length && evidence.tripledBytes.includes(byte))
        oddities += ODDITIES_PER_TRIPLED_LETTER;
    }
    const otherRarity = rarityCost(table, others, evidence, languages[0]);
    const commonest = isRough ? indexOfHighest(priors) : -1;
    const rarities = perLanguage(Infinity);
    const costs = perLanguage(Infinity);
    for (let at = 0; at < languages.length; at++) {
      if (!priors[at] || (isRough && at !== commonest && !languages[at].isPool)) continue;
      rarities[at] = otherRarity + rarityCost(table, letters, evidence, languages[at]);
      const asciiCost = asciiCosts.overall[at] + asciiCosts.inAccentedWords[at];
      costs[at] = rarities[at] + asciiCost - Math.log(priors[at]);
    }
    const best = indexOfLowest(costs);
    const { pairs, weights } = this.pairSample;
    let pairCosts = spellingCost(table, this.pairSample, languages[best]);
    for (let at = 0; at < pairs.length; at++)
      pairCosts +=
        weights[at] * estimatedPairCost(table[pairs[at] >> BITS], table[pairs[at] & MASK]);
    return { reading, rarities, costs, cost: costs[best] + pairCosts + ODDITY_PENALTY * oddities };
  }
}

function indexOfHighest(values: readonly number[]): number {
  let highest = 0;
  for (let at = 1; at < values.length; at++) if (values[at] > values[highest]) highest = at;
  return highest;
}

function indexOfLowest(values: readonly number[]): number {
  let lowest = 0;
  for (let at = 1; at < values.length; at++) if (values[at] < values[lowest]) lowest = at;
  return lowest;
}
