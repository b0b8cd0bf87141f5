// Measures the ways in which the detector's best result could be wrong. A "reading" is the text
// that one code page gives for the input, and the "leader" is the reading with the best score.
// `DoubtFeatures` describes each measurement.
import { type CharacterTable, isLetter } from '../model/characters';
import { BOX_DRAWING, QUOTES } from '../model/format';
import { NOT_A_LETTER } from '../model/languages';
import { sum } from '../model/sum';
import type { ScoredReading } from './costs';
import { BITS, type Evidence, MASK } from './evidence';
import type { DoubtFeatures } from './features';
import { ORDINARY_RARITY, rarityCost, repeatedCost } from './language-costs';
import { contextCost, placementCost } from './layout';

type Doubt = Partial<DoubtFeatures>;

/**
 * The detector lowers its confidence if one byte decodes to a very unnatural character.
 * Long text has such oddities by chance, so the penalty is divided by
 * `sqrt(EVIDENCE_OFFSET + n)`, where n measures the amount of non-ASCII text. The offset
 * keeps the penalty moderate when n is very small.
 */
const EVIDENCE_OFFSET = 25;
/** The feature `nonWords` reaches one half at this many letters outside words. */
const NON_WORD_SCALE = 5;

function totalPrior({ reading }: ScoredReading): number {
  return sum(reading.priors);
}

/**
 * Returns the features that estimate how likely it is that `rival` is the correct decoding of the
 * input, instead of `leader`, the decoding with the best score.
 */
export function rivalDoubt(rival: ScoredReading, leader: ScoredReading, evidence: Evidence): Doubt {
  const { contextCounts, loneCounts, low, high } = evidence;
  const ours = leader.reading.candidate;
  const theirs = rival.reading.candidate;
  let [differing, alone] = [0, 0];
  for (const { bytes } of [low, high])
    for (const byte of bytes) {
      if (ours.codePoints[byte] === theirs.codePoints[byte]) continue;
      differing += contextCounts[byte];
      alone += loneCounts[byte];
    }
  const loneShare = differing ? alone / differing : 1;
  const lead = rival.cost - leader.cost;
  const scarcity = 1 / (1 + differing);
  const commonnessLead = Math.log(totalPrior(leader) / totalPrior(rival));
  const isPool = Number(leader.best.language.isPool);
  return {
    isRival: 1,
    lead,
    scarcity,
    rootLead: Math.sqrt(lead),
    scarceLead: lead * scarcity,
    poolLead: isPool * lead,
    commonnessLead,
    loneLead: loneShare * lead,
  };
}

/**
 * Returns the measurements that are used to estimate whether the input is double-byte text
 * or binary data, instead of text in a single-byte code page.
 *
 * `cost` is the score of the input as double-byte text or binary data. `leader` is the best
 * single-byte decoding, and `leader.cost` is its score. A lower score means more likely.
 */
export function unreadableDoubt(cost: number, leader: ScoredReading): Doubt {
  return { isUnreadable: 1, unreadableLead: cost - leader.cost };
}

/** Measures `DoubtFeatures.nonWords`. A symbol may well stand alone, so it counts only once. */
function nonWordMeasure(
  table: CharacterTable,
  bytes: readonly number[],
  evidence: Evidence,
): number {
  const { contextCounts, nonWordCounts, literals } = evidence;
  let excess = 2 * literals.filter((byte) => isLetter(table[byte])).length - 1;
  for (const byte of bytes) {
    const inWords = contextCounts[byte] - nonWordCounts[byte];
    // A third of the letters in words are in byte order by chance, so each other letter cancels two.
    if (isLetter(table[byte]) || table[byte].kind === BOX_DRAWING)
      excess += nonWordCounts[byte] - 2 * inWords;
    else if (!inWords) excess++;
  }
  return 1 - 1 / (1 + (Math.max(excess, 0) / NON_WORD_SCALE) ** 2);
}

/**
 * Measures how unnatural the text of `leader` looks, for example how rare its letters are.
 * `leader` is the input as decoded with the code page that scored best. The caller uses
 * these measurements to estimate the probability that all the code pages it tried are
 * wrong.
 */
export function misfitDoubt(leader: ScoredReading, evidence: Evidence): Doubt {
  const { language } = leader.best;
  const table = leader.reading.candidate.characters;
  const { bytes, pairs, weights, contexts } = leader.nonAscii;
  const byteCosts = new Array<number>(MASK + 1).fill(0);
  let [spelling, letterPairs] = [0, 0];
  for (let at = 0; at < pairs.length; at++) {
    const [first, second] = [table[pairs[at] >> BITS], table[pairs[at] & MASK]];
    if (first.letterId === NOT_A_LETTER && second.letterId === NOT_A_LETTER) continue;
    const cost = weights[at] * language.pairCost(first.letterId, second.letterId);
    spelling += cost;
    letterPairs += weights[at];
    byteCosts[pairs[at] >> BITS] += cost + placementCost(first, second);
    byteCosts[pairs[at] & MASK] += cost + placementCost(first, second);
  }
  for (const context of contexts)
    byteCosts[(context >> BITS) & MASK] += contextCost(table, context);

  let worst = 0;
  for (const byte of bytes) {
    const count = evidence.contextCounts[byte];
    const extra =
      rarityCost(table, [byte], evidence, language) - repeatedCost(ORDINARY_RARITY, count);
    // Lines and paired quotation marks may stand beside anything.
    const isPairedQuote = !leader.features.unpairedQuotes && QUOTES.includes(table[byte].char);
    if (table[byte].kind !== BOX_DRAWING && !isPairedQuote)
      worst = Math.max(worst, extra + byteCosts[byte]);
  }
  return {
    isMisfit: 1,
    nonWords: nonWordMeasure(table, bytes, evidence),
    brokenShare: Math.sqrt((leader.features.brokenLines ?? 0) / (1 + contexts.length)),
    averageSpelling: spelling / (1 + letterPairs),
    worstByte: worst / Math.sqrt(EVIDENCE_OFFSET + contexts.length),
    uncommonPool: language.isPool ? -Math.log(totalPrior(leader)) : 0,
    uncommonness: -Math.log(totalPrior(leader)) / Math.sqrt(1 + evidence.high.contexts.length),
  };
}
