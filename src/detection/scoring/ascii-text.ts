// What the ASCII text around the non-ASCII characters says about their language. This is worked out
// once for all the code pages that are based on ASCII, and once for all the others.
import { asciiCharacters, type CharacterTable } from '../model/characters';
import { RARITY_STEP } from '../model/format';
import { model, NOT_A_LETTER, perLanguage } from '../model/languages';
import { BITS, type Evidence, type EvidencePart, MASK } from './evidence';
import { repeatedCost } from './language-costs';

/**
 * The ASCII text may be in another language than the other characters are. So its cost against a
 * language grows only logarithmically beyond these limits, in nats. The first applies if the text
 * fits English better, as code and markup do. The second applies if it fits any language better.
 */
const ENGLISH_SOFT_LIMIT = 3;
const OTHER_LANGUAGE_SOFT_LIMIT = 15;

/** Each list has a value for each language. */
export interface AsciiTextCosts {
  /** The feature `asciiText`. */
  readonly overall: readonly number[];
  /** The feature `asciiInAccentedWords`. */
  readonly inAccentedWords: readonly number[];
  /** How much better some other language fits the text. English neither counts nor is judged. */
  readonly shortfalls: readonly number[];
}

function softLimited(cost: number, otherCost: number, limit: number): number {
  return cost <= otherCost ? cost : otherCost + limit * Math.log1p((cost - otherCost) / limit);
}

/** For a pair of letter IDs, its cost in each language. One lookup then serves all the languages. */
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
  // Pairs that differ only in case, or in which symbol they have, are added up first.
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
 * Scores the `part` that `table` reads as ASCII. `bonuses` are those of its short words. They are
 * `undefined` for EBCDIC, because the evidence has words only as ASCII would separate them.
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
      // ASCII in text of another script is taken to be English.
      const limited = cost < Infinity ? softLimited(cost, english, ENGLISH_SOFT_LIMIT) : english;
      return softLimited(limited, best, OTHER_LANGUAGE_SOFT_LIMIT) - spelled[0];
    }),
    inAccentedWords: costs.map((cost, at) =>
      inWords && cost < Infinity ? inWords[at] - inWords[0] : 0,
    ),
    shortfalls: costs.map((cost, at) => (at > 0 && cost < Infinity ? cost - bestOther : 0)),
  };
}
