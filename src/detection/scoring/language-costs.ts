// The costs that depend on the language: how rare the characters are, how the letters follow each
// other, and which short words occur.
import type { CharacterTable } from '../model/characters';
import { RARITY_STEP } from '../model/format';
import {
  addToWordHash,
  type LanguageModel,
  model,
  NOT_A_LETTER,
  perLanguage,
} from '../model/languages';
import { BITS, type Evidence, type EvidencePart, MASK } from './evidence';

/**
 * Controls how quickly the expected frequency of a character adapts to the input. After this many
 * characters, the input so far counts as much as the language's usual frequencies.
 */
const ADAPTATION_LENGTH = 200;
/** At most this many occurrences of a byte value, each with different neighbours, are scored. */
const MAX_CONTEXTS = 40;
/** Every character's rarity is below this limit, so a rarity can be used as a table index. */
const RARITY_LIMIT = 96;

/** Precomputed results of `repeatedCost`, with one row per count and one column per rarity. */
const repeatedCosts = /* @__PURE__ */ tabulateRepeatedCosts();

function tabulateRepeatedCosts(): Float32Array {
  const costs = new Float32Array((MAX_CONTEXTS + 1) * RARITY_LIMIT);
  for (let rarity = 0; rarity < RARITY_LIMIT; rarity++) {
    const expected = ADAPTATION_LENGTH * Math.exp(-RARITY_STEP * rarity);
    for (let count = 0, at = rarity; count < MAX_CONTEXTS; count++, at += RARITY_LIMIT)
      costs[at + RARITY_LIMIT] = costs[at] - Math.log(expected + count);
  }
  return costs;
}

/**
 * Returns the total cost, in nats, of `count` occurrences of a character. A text that has used a
 * character tends to use it again. So the first ñ in a German text costs a lot, and each further ñ
 * costs little (a Pólya urn model).
 *
 * The result can be negative, because it omits a term that is the same for every code page.
 */
export function repeatedCost(rarity: number, count: number): number {
  return repeatedCosts[Math.min(count, MAX_CONTEXTS) * RARITY_LIMIT + rarity];
}

/**
 * Returns how unlikely the characters of `bytes` are in a language, in nats, ignoring their order.
 */
export function rarityCost(
  table: CharacterTable,
  bytes: readonly number[],
  { contextCounts }: Evidence,
  { rarities }: LanguageModel,
): number {
  let cost = 0;
  for (let at = 0; at < bytes.length; at++) {
    const { letterId, rarity } = table[bytes[at]];
    const letterRarity = letterId === NOT_A_LETTER ? 0 : rarities[letterId];
    cost += repeatedCost(letterRarity + rarity, contextCounts[bytes[at]]);
  }
  return cost;
}

/** Returns the cost of the pairs of letters, and of the letters that start and end words. */
export function spellingCost(
  table: CharacterTable,
  { pairs, weights }: EvidencePart,
  language: LanguageModel,
): number {
  let cost = 0;
  for (let at = 0; at < pairs.length; at++) {
    const first = table[pairs[at] >> BITS].letterId;
    const second = table[pairs[at] & MASK].letterId;
    if (first !== NOT_A_LETTER || second !== NOT_A_LETTER)
      cost += weights[at] * language.pairCost(first, second);
  }
  return cost;
}

/**
 * Returns, for each language, the total bonus for the `packedWords` that are common short words in
 * that language. Each item of `packedWords` holds the bytes of one word.
 */
export function wordBonuses(table: CharacterTable, packedWords: readonly number[]): number[] {
  const { words } = model();
  const bonuses = perLanguage(0);
  for (const packedWord of packedWords) {
    let hash = 0;
    for (let shift = 24; shift >= 0; shift -= 8) {
      const { letterId } = table[(packedWord >> shift) & 0xff];
      // Skip non-letters. For example, the bytes of "«de»" are scored as the word "de".
      if (letterId !== NOT_A_LETTER) hash = addToWordHash(hash, letterId);
    }
    const found = words.get(hash);
    for (let at = 0; found && at < found.length; at += 2) bonuses[found[at]] += found[at + 1];
  }
  return bonuses;
}
