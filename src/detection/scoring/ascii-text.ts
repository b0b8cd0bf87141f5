// Scores how well the ASCII characters of the input fit each language, as a hint to the language of
// the non-ASCII characters. The scores are computed once for all ASCII-based code pages, and once
// for all other code pages.
import { asciiCharacters, type CharacterTable } from '../model/characters';
import { RARITY_STEP } from '../model/format';
import { model, NOT_A_LETTER, perLanguage } from '../model/languages';
import { BITS, type Evidence, type EvidencePart, MASK } from './evidence';
import { repeatedCost } from './language-costs';

/**
 * The ASCII text of a file is often English, such as code or markup, whatever the language of the
 * other words. So a language must not be ruled out just because English fits the ASCII text better.
 * Above this many nats, the penalty for that grows only logarithmically.
 */
const ENGLISH_SOFT_LIMIT = 3;
/**
 * If any other language fits the ASCII text better, a language gets a penalty. Above this many
 * nats, that penalty grows only logarithmically.
 */
const OTHER_LANGUAGE_SOFT_LIMIT = 15;

/** How badly the ASCII text fits each language. Each list is indexed by language. */
export interface AsciiTextCosts {
  /** The cost of all the ASCII text in the language, relative to its cost in English, in nats. */
  readonly overall: readonly number[];
  /** Like `overall`, but only for the ASCII letters of accented words, such as "caf" in "café". */
  readonly inAccentedWords: readonly number[];
  /**
   * The cost of the ASCII text in the language, minus its lowest cost in any non-English language.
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
 * ASCII characters.
 *
 * `bonuses` has each language's bonus for common short words, such as "the" or "und". It is
 * `undefined` for EBCDIC, because words are found only in ASCII-based input.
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
      // ASCII words in a language such as Russian or Greek are assumed to be English. Those
      // languages have an infinite `cost` here, so use the cost of English instead.
      const limited = cost < Infinity ? softLimited(cost, english, ENGLISH_SOFT_LIMIT) : english;
      return softLimited(limited, best, OTHER_LANGUAGE_SOFT_LIMIT) - spelled[0];
    }),
    inAccentedWords: costs.map((cost, at) =>
      inWords && cost < Infinity ? inWords[at] - inWords[0] : 0,
    ),
    shortfalls: costs.map((cost, at) => (at > 0 && cost < Infinity ? cost - bestOther : 0)),
  };
}
