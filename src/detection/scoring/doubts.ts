// Measures the three kinds of doubt that lower the confidence in the leader: a rival may be right,
// the input may be CJK text or random bytes, or all the readings may be wrong. `DoubtFeatures`
// describes each measurement (feature).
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
 * The feature `worstByte` is the cost of the leader's least natural character. A long text has odd
 * characters by chance, so that cost is divided by `sqrt(EVIDENCE_OFFSET + n)`. Here n is the
 * number of non-ASCII contexts. The offset keeps the feature from being too high in short text.
 */
const EVIDENCE_OFFSET = 25;
/** `nonWordMeasure` returns 0.5 when its count of characters outside words equals this value. */
const NON_WORD_SCALE = 5;

function totalPrior({ reading }: ScoredReading): number {
  return sum(reading.priors);
}

/** Measures the doubt that `rival` is the right reading, and not `leader`. */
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
 * Measures the doubt that the input is CJK text or random bytes. `cost` is the combined cost of
 * these two explanations of the input.
 */
export function unreadableDoubt(cost: number, leader: ScoredReading): Doubt {
  return { isUnreadable: 1, unreadableLead: cost - leader.cost };
}

/**
 * Returns a value from 0 to 1 that grows with the number of non-ASCII characters outside words. A
 * character is outside a word in these cases:
 * - It has neither an ASCII letter nor a non-ASCII byte beside it.
 * - It is a letter in a literal.
 * - It is in a sequence of ascending byte values, such as "àéì".
 * Real text often has a symbol such as `€` outside words. So repeating a symbol does not raise the
 * value, unless the symbol is a box-drawing character.
 */
function nonWordMeasure(
  table: CharacterTable,
  bytes: readonly number[],
  evidence: Evidence,
): number {
  const { contextCounts, nonWordCounts, literals } = evidence;
  let excess = 2 * literals.filter((byte) => isLetter(table[byte])).length - 1;
  for (const byte of bytes) {
    const inWords = contextCounts[byte] - nonWordCounts[byte];
    // A real word may have ascending bytes by chance, so its letters end up in `nonWordCounts`. To
    // make up for that, each letter that is clearly in a word lowers `excess` by 2.
    if (isLetter(table[byte]) || table[byte].kind === BOX_DRAWING)
      excess += nonWordCounts[byte] - 2 * inWords;
    else if (!inWords) excess++;
  }
  return 1 - 1 / (1 + (Math.max(excess, 0) / NON_WORD_SCALE) ** 2);
}

/** Measures the doubt that all readings are wrong. The doubt grows if `leader` looks unnatural. */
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
    // Box-drawing characters and paired quotation marks are normal beside any character, so they
    // never count as the oddest character.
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
