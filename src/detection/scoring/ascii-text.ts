// Scores how well the ASCII characters of the input fit each language. For example, the
// ASCII words "und" and "der" suggest that the non-ASCII letters are German too.
//
// The scores are not computed separately for each code page. All ASCII-based code pages
// share one set of scores. All other code pages, such as EBCDIC, share a second set.
import { asciiCharacters, type CharacterTable } from '../model/characters';
import { RARITY_STEP } from '../model/format';
import { model, NOT_A_LETTER, perLanguage } from '../model/languages';
import { BITS, type Evidence, type EvidencePart, MASK } from './evidence';
import { repeatedCost } from './language-costs';

/**
 * The detector gives a language a penalty if the ASCII words of the input look more like
 * English than like that language. Above this value, in nats, the penalty grows only
 * logarithmically.
 *
 * This keeps the right language from being ruled out. For example, a French web page can
 * have many English words in its HTML markup and scripts.
 */
const ENGLISH_SOFT_LIMIT = 3;
/**
 * Each language gets a penalty for how much worse it fits the ASCII text than the
 * best-fitting language does. A small penalty is used almost unchanged. From about this
 * size on, it grows only logarithmically. The unit is the nat (natural logarithm of a
 * probability).
 */
const OTHER_LANGUAGE_SOFT_LIMIT = 15;

/**
 * Scores for how well the ASCII characters of the input fit each language that the detector
 * knows. Each array has one score per language. A score is called a "cost", and a lower
 * cost means a better fit.
 */
export interface AsciiTextCosts {
  /**
   * For each language, how much worse the input's ASCII text fits that language than it fits
   * English. The value is a difference of natural log probabilities. It is negative if the
   * language fits better than English.
   */
  readonly overall: readonly number[];
  /** Like `overall`, but only for the ASCII letters of accented words, such as "caf" in "café". */
  readonly inAccentedWords: readonly number[];
  /**
   * For each language, how much worse the ASCII text fits that language than it fits the best
   * language other than English. The value is a difference of log probabilities. It is always
   * 0 for English, and for languages in non-Latin scripts.
   */
  readonly shortfalls: readonly number[];
}

function softLimited(cost: number, otherCost: number, limit: number): number {
  return cost <= otherCost ? cost : otherCost + limit * Math.log1p((cost - otherCost) / limit);
}

/**
 * Caches how unusual it is for one letter to follow another. A key combines the IDs of the
 * two letters. Its value has one score for each language, where higher means more unusual.
 */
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
 * Scores how well the ASCII text in the input fits each language. A lower score means a
 * better fit. `part` has the input bytes that `table` decodes to ASCII characters.
 *
 * `bonuses` has an amount to subtract from each language's score, for common short words
 * such as "the" or "und". It is `undefined` for EBCDIC code pages, because the code that
 * finds those words recognizes only the ASCII byte values of letters.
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
      // `cost` says how badly the ASCII text fits a language. It is `Infinity` for a language in
      // a non-Latin script, such as Russian. ASCII words inside a Russian text are assumed to be
      // English, so such a language gets the cost of English instead.
      const limited = cost < Infinity ? softLimited(cost, english, ENGLISH_SOFT_LIMIT) : english;
      return softLimited(limited, best, OTHER_LANGUAGE_SOFT_LIMIT) - spelled[0];
    }),
    inAccentedWords: costs.map((cost, at) =>
      inWords && cost < Infinity ? inWords[at] - inWords[0] : 0,
    ),
    shortfalls: costs.map((cost, at) => (at > 0 && cost < Infinity ? cost - bestOther : 0)),
  };
}
