// Computes the costs that depend on the language: how rare a reading's characters are, which
// letters follow each other, and which short words occur. A letter ID is a letter's number, which
// is the same in all languages.
import type { Character, CharacterTable } from '../model/characters';
import { OTHER_SYMBOL, RARITY_STEP, UPPERCASE } from '../model/format';
import {
  addToWordHash,
  type LanguageModel,
  model,
  NOT_A_LETTER,
  perLanguage,
  UNSEEN_RARITY,
} from '../model/languages';
import type { Candidate } from './candidates';
import { BITS, type Evidence, type EvidencePart, MASK } from './evidence';

/**
 * `repeatedCost` assumes that the input is preceded by this many characters of typical text. The
 * higher this value is, the less a character's cost falls when the input repeats the character.
 */
const ADAPTATION_LENGTH = 200;
/** `repeatedCost` counts at most this many occurrences of a character. */
const MAX_CONTEXTS = 40;
/** Every rarity is below this limit. */
const RARITY_LIMIT = 96;
/** The rarity of an ordinary character: about 1 in 500. */
export const ORDINARY_RARITY = 21;
/** The rarity of every non-Latin letter in a literal. A capital adds `CAPITAL_LITERAL_PENALTY`. */
const NON_LATIN_LITERAL = 26;
/**
 * In a literal, the rarity of a lowercase Latin letter is capped at this value. The cap also
 * applies to a non-ASCII symbol such as `€`, if the symbol's rarity is below `UNSEEN_RARITY`.
 */
const RAREST_LITERAL = 30;
const CAPITAL_LITERAL_PENALTY = 3;

/** The results of `repeatedCost`, with a row for each count and a column for each rarity. */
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
 * Returns the total cost of `count` occurrences of a character with the given rarity. The first
 * occurrence costs the most, because a text that has used a character tends to use it again. The
 * result can be negative, because it leaves out a term that is the same for all code pages.
 */
export function repeatedCost(rarity: number, count: number): number {
  return repeatedCosts[Math.min(count, MAX_CONTEXTS) * RARITY_LIMIT + rarity];
}

/** Returns the cost of the characters of `bytes` in a language, whatever their order. */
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

const ownRarities: Uint8Array[] = [];

/** Returns the letter's rarity in each language that uses it: `[languageIndex, rarity, ...]`. */
function ownRaritiesOf(letterId: number): Uint8Array {
  const { languages, foreignRarities } = model();
  const list: number[] = [];
  for (let at = 0; at < languages.length; at++) {
    const rarity = languages[at].rarities[letterId];
    if (rarity !== foreignRarities[letterId]) list.push(at, rarity);
  }
  return new Uint8Array(list);
}

/**
 * Returns `rarityCost` for each language, except that ASCII letters are scored as English. Most
 * letters are foreign to most languages. So for speed, each letter is first scored as foreign in
 * all languages, and the cost is then corrected for the few languages that use the letter.
 */
export function rarityCosts(
  { characters, codePoints }: Candidate,
  bytes: readonly number[],
  { contextCounts }: Evidence,
): number[] {
  const { languages, foreignRarities } = model();
  const costs = perLanguage(0);
  let shared = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    const { letterId, rarity } = characters[byte];
    const row = Math.min(contextCounts[byte], MAX_CONTEXTS) * RARITY_LIMIT + rarity;
    if (letterId === NOT_A_LETTER) shared += repeatedCosts[row];
    else if (codePoints[byte] < 0x80)
      shared += repeatedCosts[row + languages[0].rarities[letterId]];
    else {
      const asForeign = repeatedCosts[row + foreignRarities[letterId]];
      shared += asForeign;
      ownRarities[letterId] ??= ownRaritiesOf(letterId);
      const own = ownRarities[letterId];
      for (let next = 0; next < own.length; next += 2)
        costs[own[next]] += repeatedCosts[row + own[next + 1]] - asForeign;
    }
  }
  for (let at = 0; at < costs.length; at++) costs[at] += shared;
  return costs;
}

/**
 * Returns the rarity of a character in a literal. A literal is in no language, so a Latin letter
 * gets its rarity in the mix of all Latin-script languages.
 */
function literalRarity({ kind, letterId, rarity, isNonLatinLetter }: Character): number {
  if (letterId === NOT_A_LETTER)
    return kind === OTHER_SYMBOL && rarity < UNSEEN_RARITY
      ? Math.min(rarity, RAREST_LITERAL)
      : rarity;
  const asLatin = Math.min(model().latinPool.rarities[letterId], RAREST_LITERAL);
  const asLowercase = isNonLatinLetter ? NON_LATIN_LITERAL : asLatin;
  return asLowercase + (kind === UPPERCASE ? CAPITAL_LITERAL_PENALTY : 0);
}

/** Returns the cost of the literals. Only characters rarer than `ORDINARY_RARITY` add to it. */
export function literalCost(table: CharacterTable, { literals }: Evidence): number {
  let excess = 0;
  for (const byte of literals) excess += Math.max(literalRarity(table[byte]) - ORDINARY_RARITY, 0);
  return (RARITY_STEP * excess) / Math.sqrt(literals.length || 1);
}

/** Returns the cost of the pairs of letters, and of the letters that start or end a word. */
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
 * Returns a bonus for each language. A language earns a bonus for each word in `packedWords` that
 * is common in that language, such as "und" in German. Each word has up to four bytes, which are
 * packed into one number. The word's last byte is in the lowest 8 bits.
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
