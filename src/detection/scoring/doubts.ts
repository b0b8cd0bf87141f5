// Measures the ways in which the detector's best result could be wrong. A "reading" is the text
// that one code page gives for the input, and the "leader" is the reading with the best score.
// `DoubtFeatures` describes each measurement.
import { BOX_DRAWING, RARITY_STEP } from '../model/format';
import { NOT_A_LETTER } from '../model/languages';
import { sum } from '../model/sum';
import type { ScoredReading } from './costs';
import { BITS, type Evidence, type EvidencePart, isHigh, MASK } from './evidence';
import type { DoubtFeatures } from './features';
import { rarityCost, repeatedCost } from './language-costs';
import { contextCost, placementCost } from './layout';

type Doubt = Partial<DoubtFeatures>;

/**
 * The fraction of a text that an ordinary letter is assumed to make up: 1 character in 500.
 * If a code page decodes a byte to a character that is normally rarer than this, the
 * detector counts that as evidence against the code page.
 */
const ORDINARY_LETTER_SHARE = 0.002;

/**
 * The detector lowers its confidence if one byte decodes to a very unnatural character.
 * Long text has such oddities by chance, so the penalty is divided by
 * `sqrt(EVIDENCE_OFFSET + n)`, where n measures the amount of non-ASCII text. The offset
 * keeps the penalty moderate when n is very small.
 */
const EVIDENCE_OFFSET = 25;

function totalPrior({ reading }: ScoredReading): number {
  return sum(reading.priors);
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
 * Returns the measurements that are used to estimate whether the input is double-byte text
 * or binary data, instead of text in a single-byte code page.
 *
 * `cost` is the score of the input as double-byte text or binary data. `leader` is the best
 * single-byte decoding, and `leader.cost` is its score. A lower score means more likely.
 */
export function unreadableDoubt(cost: number, leader: ScoredReading): Doubt {
  return { isUnreadable: 1, unreadableLead: cost - leader.cost };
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
