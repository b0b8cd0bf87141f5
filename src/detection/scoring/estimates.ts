// A "reading" is the text that one code page gives for the input. Fully scoring every reading in
// every language would be slow, so this file uses fast estimates to choose which ones to score. An
// estimate is a plain sum of penalties in nats, and does not use the weights in model/weights.ts.
import type { Character } from '../model/characters';
import { LOWERCASE, UPPERCASE } from '../model/format';
import { model, NOT_A_LETTER, perLanguage } from '../model/languages';
import type { AsciiTextCosts } from './ascii-text';
import { BITS, type Evidence, type EvidencePart, emptyPart, MASK } from './evidence';
import { rarityCost, spellingCost } from './language-costs';
import { placementCost } from './layout';
import type { Reading } from './readings';

/** At least this many decodings of the input may be fully scored, however long the input is. */
const MIN_READINGS = 9;
/**
 * Short input is quick to score, so more of its decodings may be fully scored. The limit is this
 * budget divided by the number of distinct byte pairs. For example, 20 pairs allow 30 decodings.
 */
const PAIR_BUDGET = 600;
/** Each decoding of the input is fully scored in at most this many languages. */
const MAX_LANGUAGES = 4;
/**
 * A code page or language is dropped if its estimated cost is more than this margin above the best
 * estimate, in nats. The margin is widened for longer input.
 */
const BASE_MARGIN = 28;
/** Each distinct pair of adjacent bytes in the input widens `BASE_MARGIN` by this many nats. */
const MARGIN_PER_PAIR = 0.5;
/**
 * A fast, rough first pass runs if there are over this many times more decodings than can be fully
 * scored. That pass removes the least likely ones.
 */
const ROUGH_PASS_THRESHOLD = 2;
/** The rough first pass is less accurate, so it keeps up to this many times more decodings. */
const ROUGH_LIMIT_FACTOR = 1.5;
/** In the rough first pass, a decoding may be this many times further behind the best one. */
const ROUGH_MARGIN_FACTOR = 4;
/** The penalty, in nats, for something rare in real text, such as a change of script in a word. */
const ODDITY_PENALTY = 5;
/** A capital inside a word gets only half the usual penalty, because of names such as McDonald. */
const INNER_CAPITAL_PENALTY = ODDITY_PENALTY / 2;
/** A non-ASCII letter that occurs three times in a row gets `ODDITY_PENALTY` this many times. */
const ODDITIES_PER_TRIPLED_LETTER = 3;
/** For speed, an estimate scores at most this many of the input's pairs of adjacent bytes. */
const SAMPLED_PAIRS = 24;

export interface Estimate {
  readonly reading: Reading;
  /** For each language, how rare the decoded characters are in that language, in nats. */
  readonly rarities: number[];
  /** For each language, the estimated cost of the decoded text. Lower is more likely. */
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
  const isInnerCapital = first.hasCase && first.kind === LOWERCASE && second.kind === UPPERCASE;
  const changesScript = first.isNonLatinLetter !== second.isNonLatinLetter;
  return changesScript ? ODDITY_PENALTY : isInnerCapital ? INNER_CAPITAL_PENALTY : 0;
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
   * Returns the decodings of the input whose estimates are good enough to justify full scoring. A
   * decoding with `isPinned` set is kept even if its estimate is poor.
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

  /** Returns the indexes of up to `MAX_LANGUAGES` languages whose cost is close to the lowest. */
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
   * Estimates the cost of one decoding of the input. To save time, `isRough` tries only the code
   * page's most common language, and the combined models of all Latin or all Cyrillic languages.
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
