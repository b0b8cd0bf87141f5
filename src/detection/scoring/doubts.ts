// Measures the ways in which the cheapest reading, the "leader", could be wrong. `DoubtFeatures`
// describes each measurement.
import { BOX_DRAWING, RARITY_STEP } from '../model/format';
import { NOT_A_LETTER } from '../model/languages';
import type { ScoredReading } from './costs';
import { BITS, type Evidence, type EvidencePart, isHigh, MASK } from './evidence';
import type { DoubtFeatures } from './features';
import { rarityCost, repeatedCost } from './language-costs';
import { contextCost, placementCost } from './layout';

export type Doubt = Partial<DoubtFeatures>;

/** A byte's rarity is compared with that of a letter which makes up this share of a text. */
const ORDINARY_LETTER_SHARE = 0.002;

/** This many contexts are added before the worst byte is compared with the amount of evidence. */
const EVIDENCE_OFFSET = 25;

function totalPrior({ reading }: ScoredReading): number {
  return reading.priors.reduce((sum, prior) => sum + prior);
}

/** Returns the feature `enumeration`. In a list such as äöü, most high bytes follow a lower one. */
function enumerationLength({ pairs, contexts }: EvidencePart): number {
  const highPairs = pairs.filter((pair) => isHigh(pair >> BITS) && isHigh(pair & MASK));
  const isList =
    2 * highPairs.length >= contexts.length &&
    highPairs.every((pair) => pair >> BITS < (pair & MASK));
  return isList ? Math.max(highPairs.length - 2, 0) : 0;
}

/** The doubt that `rival` is the right reading. */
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

/** The doubt that the input is in a double-byte encoding or is binary, which has this cost. */
export function unreadableDoubt(cost: number, leader: ScoredReading): Doubt {
  return { isUnreadable: 1, unreadableLead: cost - leader.cost };
}

/** The doubt that the right code page is not among the readings at all. */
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
