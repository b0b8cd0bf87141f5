// Measures the ways in which the detector's best result could be wrong. A "reading" is the text
// that one code page gives for the input, and the "leader" is the reading with the best score.
// `DoubtFeatures` describes each measurement.
import { BOX_DRAWING, RARITY_STEP } from '../model/format';
import { NOT_A_LETTER } from '../model/languages';
import type { ScoredReading } from './costs';
import { BITS, type Evidence, type EvidencePart, isHigh, MASK } from './evidence';
import type { DoubtFeatures } from './features';
import { rarityCost, repeatedCost } from './language-costs';
import { contextCost, placementCost } from './layout';

export type Doubt = Partial<DoubtFeatures>;

/**
 * The frequency of an ordinary letter. A character that is rarer than this counts as evidence
 * against the code page that produced the character.
 */
const ORDINARY_LETTER_SHARE = 0.002;

/**
 * The cost of the least natural byte is scaled down by the amount of non-ASCII text. This offset is
 * added to that amount, so that one odd byte does not count too much in a very short input.
 */
const EVIDENCE_OFFSET = 25;

function totalPrior({ reading }: ScoredReading): number {
  return reading.priors.reduce((sum, prior) => sum + prior);
}

/**
 * Detects a list of letters in byte order, such as "àáâãä", which says little about the language.
 * The result grows with the length of the list. It is 0 for ordinary text.
 */
function enumerationLength({ pairs, contexts }: EvidencePart): number {
  const highPairs = pairs.filter((pair) => isHigh(pair >> BITS) && isHigh(pair & MASK));
  const isList =
    2 * highPairs.length >= contexts.length &&
    highPairs.every((pair) => pair >> BITS < (pair & MASK));
  return isList ? Math.max(highPairs.length - 2, 0) : 0;
}

/**
 * Returns the features that estimate how likely it is that `rival` is the correct decoding of the
 * input, instead of `leader`, the decoding with the best score.
 */
export function rivalDoubt(rival: ScoredReading, leader: ScoredReading, evidence: Evidence): Doubt {
  const { contextCounts, low, high } = evidence;
  const ours = leader.reading.candidate.codePoints;
  const theirs = rival.reading.candidate.codePoints;
  let differing = 0;
  for (const { bytes } of [low, high])
    for (const byte of bytes) if (ours[byte] !== theirs[byte]) differing += contextCounts[byte];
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
  };
}

/**
 * Returns the features that estimate how likely it is that the input is double-byte text or binary
 * data. `cost` is the input's cost when read as such data. `leader` is the best single-byte result.
 */
export function unreadableDoubt(cost: number, leader: ScoredReading): Doubt {
  return { isUnreadable: 1, unreadableLead: cost - leader.cost };
}

/**
 * Returns the features that estimate how likely it is that none of the code pages tried is right.
 * They measure how unnatural the text of `leader`, the best-scoring decoding, looks.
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

  const ordinaryRarity = Math.round(-Math.log(ORDINARY_LETTER_SHARE) / RARITY_STEP);
  let [rarity, worst] = [0, 0];
  for (const byte of bytes) {
    const count = evidence.contextCounts[byte];
    const extra =
      rarityCost(table, [byte], evidence, language) - repeatedCost(ordinaryRarity, count);
    rarity += extra;
    if (table[byte].kind !== BOX_DRAWING) worst = Math.max(worst, extra + byteCosts[byte]);
  }
  return {
    isMisfit: 1,
    enumeration: enumerationLength(leader.nonAscii),
    averageSpelling: spelling / (1 + letterPairs),
    averageRarity: rarity / (1 + contexts.length),
    worstByte: worst / Math.sqrt(EVIDENCE_OFFSET + contexts.length),
    uncommonPool: language.isPool ? -Math.log(totalPrior(leader)) : 0,
    uncommonness: -Math.log(totalPrior(leader)) / Math.sqrt(1 + contexts.length),
  };
}
