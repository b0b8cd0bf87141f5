// Scores how well the input's ASCII text fits each language. For example, "und" and "der" suggest
// that the non-ASCII letters are German too. Each list of costs has one item for each language, and
// English comes first.
import { asciiCharacters, type CharacterTable } from '../model/characters';
import { RARITY_STEP } from '../model/format';
import { model, NOT_A_LETTER, perLanguage } from '../model/languages';
import { BITS, type Evidence, type EvidencePart, MASK } from './evidence';
import { repeatedCost } from './language-costs';

/**
 * Limits the penalty for a language that fits the ASCII text worse than English does. Up to about
 * this many nats, the difference in cost counts in full. Beyond that, the penalty grows only
 * logarithmically. So the English markup of a web page does not rule out French.
 */
const ENGLISH_SOFT_LIMIT = 3;
/** Like `ENGLISH_SOFT_LIMIT`, but a language is compared with the best language, not English. */
const OTHER_LANGUAGE_SOFT_LIMIT = 15;

export interface AsciiTextCosts {
  /** How much more the ASCII text costs in each language than in English. It can be negative. */
  readonly overall: readonly number[];
  /** Like `overall`, but only for the ASCII letters of accented words: "caf" in "café". */
  readonly inAccentedWords: readonly number[];
  /**
   * For each language, its cost for the ASCII text minus the lowest cost of any language except
   * English. The value is 0 for English, and for languages in non-Latin scripts.
   */
  readonly shortfalls: readonly number[];
}

function softLimited(cost: number, otherCost: number, limit: number): number {
  return cost <= otherCost ? cost : otherCost + limit * Math.log1p((cost - otherCost) / limit);
}

/** Caches `pairCost`. The key is a pair of letter IDs, and the value has a cost per language. */
const pairCostRows = /* @__PURE__ */ new Map<number, number[]>();

function addPairCosts(costs: number[], first: number, second: number, weight: number): void {
  const key = (first << 16) | second;
  let row = pairCostRows.get(key);
  if (!row) {
    const { languages } = model();
    row = perLanguage(0);
    for (let at = 0; at < row.length; at++) row[at] = languages[at].pairCost(first, second);
    pairCostRows.set(key, row);
  }
  for (let at = 0; at < row.length; at++) costs[at] += weight * row[at];
}

function costsOfText(table: CharacterTable, part: EvidencePart, evidence: Evidence): number[] {
  const { languages } = model();
  const costs = perLanguage(0);
  // Merge pairs that have the same letters, such as "Ab" and "ab", to score them only once.
  const merged = new Map<number, number>();
  for (let at = 0; at < part.pairs.length; at++) {
    const key =
      (table[part.pairs[at] >> BITS].letterId << 16) | table[part.pairs[at] & MASK].letterId;
    if (key) merged.set(key, (merged.get(key) ?? 0) + part.weights[at]);
  }
  merged.forEach((weight, key) => {
    addPairCosts(costs, key >> 16, key & 0xffff, weight);
  });
  for (const byte of part.bytes) {
    const { letterId } = table[byte];
    for (let at = 0; letterId !== NOT_A_LETTER && at < costs.length; at++)
      costs[at] += repeatedCost(languages[at].rarities[letterId], evidence.contextCounts[byte]);
  }
  return costs;
}

function costsInAccentedWords({ pairsInAccentedWords }: Evidence): number[] {
  const { languages } = model();
  const ascii = asciiCharacters();
  const costs = perLanguage(0);
  const letterCounts = new Map<number, number>();
  for (const pair of pairsInAccentedWords) {
    const { letterId } = ascii[pair & MASK];
    if (pair >> BITS < 0x80) addPairCosts(costs, ascii[pair >> BITS].letterId, letterId, 1);
    letterCounts.set(letterId, (letterCounts.get(letterId) ?? 0) + 1);
  }
  letterCounts.forEach((count, letterId) => {
    for (let at = 0; at < costs.length; at++)
      costs[at] += count * RARITY_STEP * languages[at].rarities[letterId];
  });
  return costs;
}

/**
 * Scores the input's ASCII text (`part`) in every language.
 *
 * @param bonuses For each language, an amount to subtract for its common words, such as "und". Pass
 *   `undefined` for EBCDIC, because the detector cannot find words in EBCDIC bytes.
 */
export function scoreAsciiText(
  table: CharacterTable,
  part: EvidencePart,
  evidence: Evidence,
  bonuses: readonly number[] | undefined,
): AsciiTextCosts {
  const { languages } = model();
  const spelled = costsOfText(table, part, evidence);
  const costs = languages.map(({ isLatin }, at) =>
    isLatin ? spelled[at] - (bonuses?.[at] ?? 0) : Infinity,
  );
  const [english] = costs;
  const bestOther = Math.min(...costs.slice(1));
  const best = Math.min(english, bestOther);
  const inWords = bonuses && costsInAccentedWords(evidence);
  return {
    overall: costs.map((cost) => {
      // The cost is infinite for a language in a non-Latin script, such as Russian. ASCII words in
      // such a text are assumed to be English, so the language gets the cost of English.
      const limited = cost < Infinity ? softLimited(cost, english, ENGLISH_SOFT_LIMIT) : english;
      return softLimited(limited, best, OTHER_LANGUAGE_SOFT_LIMIT) - spelled[0];
    }),
    inAccentedWords: costs.map((cost, at) =>
      inWords && cost < Infinity ? inWords[at] - inWords[0] : 0,
    ),
    shortfalls: costs.map((cost, at) => (at > 0 && cost < Infinity ? cost - bestOther : 0)),
  };
}
