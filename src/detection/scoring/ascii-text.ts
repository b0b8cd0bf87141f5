// Scores how well the ASCII characters of the input fit each language, as a hint to the language of
// the non-ASCII characters. The scores are computed once for all ASCII-based code pages, and once
// for all other code pages.
import { asciiCharacters, type CharacterTable } from '../model/characters';
import { RARITY_STEP } from '../model/format';
import { model, NOT_A_LETTER, perLanguage } from '../model/languages';
import { BITS, type Evidence, type EvidencePart, MASK } from './evidence';
import { repeatedCost } from './language-costs';

/**
 * The ASCII text of a file may be in a different language than its non-ASCII words. So a poor fit
 * between the ASCII text and a language must not rule that language out. Above these limits, in
 * nats, the penalty for a poor fit grows only logarithmically. The first limit applies when English
 * fits better, as it does for code and markup. The second applies when any language fits better.
 */
const ENGLISH_SOFT_LIMIT = 3;
const OTHER_LANGUAGE_SOFT_LIMIT = 15;

/** How badly the ASCII text fits each language. Each list is indexed by language. */
export interface AsciiTextCosts {
  /** How much worse all the ASCII text fits the language than it fits English, in nats. */
  readonly overall: readonly number[];
  /** How much worse than English the language fits the ASCII letters of words such as "café". */
  readonly inAccentedWords: readonly number[];
  /**
   * How much worse the language fits the ASCII text than the best language other than English does.
   * The value is 0 for English, and for languages in non-Latin scripts.
   */
  readonly shortfalls: readonly number[];
}

function softLimited(cost: number, otherCost: number, limit: number): number {
  return cost <= otherCost ? cost : otherCost + limit * Math.log1p((cost - otherCost) / limit);
}

/** Caches the cost of each pair of adjacent letters, as a list with one cost for each language. */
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
  // Merge the byte pairs that have the same letter IDs, so that each is scored only once. For
  // example, "Ab" merges with "ab", and "a." merges with "a,".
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
 * Scores how well the ASCII text fits each language. `part` has the bytes that `table` decodes to
 * ASCII characters. `bonuses` has, for each language, the bonus for common short words in that
 * text. For EBCDIC, `bonuses` is `undefined`, because `evidence` splits words by ASCII byte values.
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
      // A language in a non-Latin script has an infinite `cost`. Use the cost of English instead,
      // because ASCII words in Russian or Greek text, for example, are assumed to be English.
      const limited = cost < Infinity ? softLimited(cost, english, ENGLISH_SOFT_LIMIT) : english;
      return softLimited(limited, best, OTHER_LANGUAGE_SOFT_LIMIT) - spelled[0];
    }),
    inAccentedWords: costs.map((cost, at) =>
      inWords && cost < Infinity ? inWords[at] - inWords[0] : 0,
    ),
    shortfalls: costs.map((cost, at) => (at > 0 && cost < Infinity ? cost - bestOther : 0)),
  };
}
