// Measuring every reading in every language would be slow. These cheap estimates choose which to
// measure. They are plain sums of nats, and do not depend on the fitted weights.
import type { Character } from '../model/characters';
import { LOWERCASE, UPPERCASE } from '../model/format';
import { model, NOT_A_LETTER, perLanguage } from '../model/languages';
import type { AsciiTextCosts } from './ascii-text';
import { BITS, type Evidence, type EvidencePart, emptyPart, MASK } from './evidence';
import { rarityCost, spellingCost } from './language-costs';
import { placementCost } from './layout';
import type { Reading } from './readings';

/** At least this many readings are kept, and more as long as they have `PAIR_BUDGET` pairs in all. */
const MIN_READINGS = 9;
const PAIR_BUDGET = 600;
/** Each reading is measured in at most this many languages. */
const MAX_LANGUAGES = 4;
/**
 * An estimate is dropped if its cost exceeds the best one by more than a margin. The margin, in nats,
 * is `BASE_MARGIN` plus `MARGIN_PER_PAIR` for each pair of adjacent bytes in the evidence.
 */
const BASE_MARGIN = 28;
const MARGIN_PER_PAIR = 0.5;
/** A rough first pass is made if there are this many times more readings than can be kept. */
const ROUGH_PASS_THRESHOLD = 2;
/** The rough pass is less accurate, so its limit on readings and its margin are multiplied by these. */
const ROUGH_LIMIT_FACTOR = 1.5;
const ROUGH_MARGIN_FACTOR = 4;
/** The nats for something that text seldom has, such as a change of script inside a word. */
const ODDITY_PENALTY = 5;
/** A capital letter inside a word is less odd, because names such as McDonald have one. */
const INNER_CAPITAL_PENALTY = ODDITY_PENALTY / 2;
/** A letter that occurs three times in a row counts as one oddity for each of the three. */
const ODDITIES_PER_TRIPLED_LETTER = 3;
/** An estimate looks at the spelling and the placement of this many pairs. */
const SAMPLED_PAIRS = 24;

export interface Estimate {
  readonly reading: Reading;
  /** For each language: the feature `rarity`, and the estimated cost. */
  readonly rarities: number[];
  readonly costs: number[];
}

/** Returns at most `SAMPLED_PAIRS` of the pairs, with weights that stand for all of them. */
function samplePairs({ pairs, weights }: EvidencePart): EvidencePart {
  const sample = emptyPart();
  const step = Math.ceil(pairs.length / SAMPLED_PAIRS);
  for (let at = 0; at < pairs.length; at += step) {
    sample.pairs.push(pairs[at]);
    sample.weights.push(step * weights[at]);
  }
  return sample;
}

/** Stands for the placement, script changes, inner capitals and broken lines of a full measurement. */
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

  /** `hasAsciiLetters` is `false` if the readings to estimate are EBCDIC. */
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

  /** Returns the readings that are worth measuring. A pinned one is always among them. */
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
    // With many readings, a faster and rougher estimate first drops the hopeless ones.
    const likely = cheapestOf(readings, ROUGH_LIMIT_FACTOR * count, true).map(
      ({ reading }) => reading,
    );
    return cheapestOf(likely, count, false);
  }

  /** Returns the indexes of the languages that are worth measuring, given the cost of each. */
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

  /** A rough estimate tries only the reading's commonest language, and the pools. */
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
