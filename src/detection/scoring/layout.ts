// The measurements that do not depend on the language: which characters are next to symbols, how
// capitals are used, and whether box-drawing lines, quotation marks and brackets match up. A symbol
// is any character that is not a letter. `TextFeatures` describes the results.
import { type Character, type CharacterTable, isLetter } from '../model/characters';
import {
  BOX_DRAWING,
  DIGIT,
  KIND_COUNT,
  LONE_LETTER_PENALTY,
  LOWERCASE,
  QUOTES,
  SPACE,
  SPACE_AFTER_DIGIT,
  UPPERCASE,
} from '../model/format';
import { sum } from '../model/sum';
import type { Sample } from '../sampling/sampler';
import type { Candidate } from './candidates';
import {
  BITS,
  type Evidence,
  type EvidencePart,
  GAP,
  INPUT_EDGE,
  INPUT_EDGE_WEIGHT,
  MASK,
} from './evidence';
import type { TextFeatures } from './features';

/**
 * The expected share of capitals among the letters that start a word. The same share is expected
 * among the letters that directly follow a capital.
 */
const USUAL_CAPITAL_SHARE = 0.2;
/**
 * Very short text has too few letters to show its share of capitals. So this many imaginary
 * letters, with the usual share, are added to the real ones.
 */
const USUAL_CAPITAL_WEIGHT = 3;
/**
 * A text that has `´` in "d´a" is likely to have it in "l´e" too. So each further letter that is
 * seen on the same side of a symbol costs less. The cost of the nth distinct letter is multiplied
 * by `n ** -REPEATED_PLACEMENT_DECAY`, which gives 1, 0.63, 0.48 and so on.
 */
const REPEATED_PLACEMENT_DECAY = 2 / 3;
/** The cost, in nats, of a lowercase letter after two capitals, as in MÅller. */
const LATE_LOWERCASE_PENALTY = 3;
/**
 * Catalan `l·l` and a diameter such as `Ø120` look odd, but occur in real text. So `idiomBonus`
 * lowers their cost by a multiple of this many nats.
 */
const IDIOM_BONUS = 6;

const DECAY = /* @__PURE__ */ Array.from(
  { length: 32 },
  (_, seen) => (seen + 1) ** -REPEATED_PLACEMENT_DECAY,
);

/**
 * For each symbol's byte, counts the different letters seen beside it so far. The first half of the
 * array is for letters after the symbol, and the second half is for letters before it.
 */
const lettersBeside = /* @__PURE__ */ new Uint16Array(2 << BITS);

/**
 * Each symbol has its own table of costs for its neighbours. If two symbols are adjacent, the table
 * of the symbol with the higher rank is used. Rarer symbols rank higher. Box-drawing characters
 * rank highest, because the other symbols' tables come from text without box drawing.
 */
function rankOf({ kind, rarity }: Character): number {
  return kind === BOX_DRAWING ? 0xff : rarity;
}

/** Returns the cost of `second` after `first` if either is a symbol, and 0 for two letters. */
export function placementCost(first: Character, second: Character): number {
  if (isLetter(first) && isLetter(second)) return 0;
  const secondDecides = !isLetter(second) && (isLetter(first) || rankOf(second) > rankOf(first));
  return secondDecides ? second.placement[first.kind] : first.placement[KIND_COUNT + second.kind];
}

/**
 * Returns `true` if a horizontal box-drawing line breaks off between the two characters, as in `─═`
 * or `┌a`. A plain line (`─` or `═`) may end at any symbol that is not box drawing.
 */
export function breaksLine(first: Character, second: Character): boolean {
  if (first.rightLines === second.leftLines) return false;
  const [line, other] = first.rightLines ? [first, second] : [second, first];
  return !line.isRepeatable || isLetter(other) || other.kind === BOX_DRAWING;
}

/**
 * Returns an amount to subtract from the cost if the three characters are Catalan `l·l`, or look
 * like a diameter sign as in `Ø120` or `Ø 120`. The middle character must be `·`, `Ø` or `ø`.
 */
function idiomBonus(before: Character, { char }: Character, after: Character): number {
  if (char === '·') return /^ll$/i.test(before.char + after.char) ? 1.5 * IDIOM_BONUS : 0;
  if (isLetter(before) || isLetter(after)) return 0;
  if (before.kind !== DIGIT && after.kind === DIGIT) return IDIOM_BONUS;
  // DOS code pages have `°` at the byte where windows-1252 has `ø`, so "20ø" is probably "20°".
  const followsNumber = before.kind === DIGIT || before.kind === SPACE_AFTER_DIGIT;
  return char === 'ø' && followsNumber ? 0 : IDIOM_BONUS / 2;
}

/**
 * Returns the cost of a character between its two neighbours. The cost is 0 except in these cases:
 * - A symbol is between two letters, as in `a©b`.
 * - A letter has no other letter beside it.
 * - The context is Catalan `l·l`, or a diameter such as `Ø120`. The cost is then negative.
 */
export function contextCost(table: CharacterTable, context: number): number {
  const before = context >> (2 * BITS);
  const after = context & MASK;
  const middle = table[(context >> BITS) & MASK];
  const letters = Number(isLetter(table[before])) + Number(isLetter(table[after]));
  const idiom = middle.isIdiomatic && idiomBonus(table[before], middle, table[after]);
  if (idiom) return -idiom;
  if (!isLetter(middle)) return letters === 2 ? middle.placement[2 * KIND_COUNT] : 0;
  // A `GAP` marks input that was left out, which may hold the rest of the letter's word.
  if (letters > 0 || before === GAP || after === GAP) return 0;
  const isAtEdge = before === INPUT_EDGE || after === INPUT_EDGE;
  return LONE_LETTER_PENALTY * (isAtEdge ? INPUT_EDGE_WEIGHT : 1);
}

/** Returns a cost that is low if the letters are nearly all capitals, or nearly all lowercase. */
function caseMixCost(capitals: number, lowercase: number): number {
  const total = capitals + lowercase;
  const share =
    (capitals + USUAL_CAPITAL_WEIGHT * USUAL_CAPITAL_SHARE) / (total + USUAL_CAPITAL_WEIGHT);
  const learningCost = Math.log(1 + total / USUAL_CAPITAL_WEIGHT) / 2;
  return learningCost - capitals * Math.log(share) - lowercase * Math.log(1 - share);
}

/** Adds up the costs and counts for symbol placement, capitals, script changes and broken lines. */
export class LayoutTally {
  private placement: number;
  private scriptChanges: number;
  private innerCapitals: number;
  private brokenLines: number;
  /**
   * Four counts, in this order: lowercase letters that start a word, capitals that start a word,
   * lowercase letters after a capital, and capitals after a capital.
   */
  private readonly cases: number[];

  /** Starts with the totals of `base`, or with zeros. */
  constructor(base?: LayoutTally) {
    this.placement = base?.placement ?? 0;
    this.scriptChanges = base?.scriptChanges ?? 0;
    this.innerCapitals = base?.innerCapitals ?? 0;
    this.brokenLines = base?.brokenLines ?? 0;
    this.cases = base?.cases.slice() ?? [0, 0, 0, 0];
  }

  features(): Partial<TextFeatures> {
    const { placement, scriptChanges, brokenLines } = this;
    const [lowercaseStarts, capitalStarts, lowercaseAfter, capitalsAfter] = this.cases;
    const letterCase =
      caseMixCost(capitalStarts, lowercaseStarts) + caseMixCost(capitalsAfter, lowercaseAfter);
    const innerCapitals = Math.sqrt(this.innerCapitals);
    return { placement, letterCase, scriptChanges, innerCapitals, brokenLines };
  }

  add(table: CharacterTable, { pairs, weights, contexts }: EvidencePart): this {
    lettersBeside.fill(0);
    for (let at = 0; at < pairs.length; at++) this.addPair(table, pairs[at], weights[at]);
    for (let at = 0; at < contexts.length; at++) this.addContext(table, contexts[at]);
    return this;
  }

  private addPair(table: CharacterTable, pair: number, weight: number): void {
    const first = table[pair >> BITS];
    const second = table[pair & MASK];
    if (second.hasCase && !isLetter(first)) this.cases[second.kind] += weight;
    else if (second.hasCase && first.kind === UPPERCASE) this.cases[second.kind + 2] += weight;
    else if (second.kind === UPPERCASE && first.hasCase) this.innerCapitals += weight;

    if (isLetter(first) && isLetter(second)) {
      if (first.isNonLatinLetter !== second.isNonLatinLetter) this.scriptChanges += weight;
      return;
    }
    let decayed = weight;
    if (isLetter(first) || isLetter(second)) {
      const slot = isLetter(second) ? pair >> BITS : (1 << BITS) | (pair & MASK);
      decayed *= DECAY[Math.min(lettersBeside[slot]++, DECAY.length - 1)];
    }
    this.placement += decayed * placementCost(first, second);
    if (breaksLine(first, second)) this.brokenLines += decayed;
  }

  private addContext(table: CharacterTable, context: number): void {
    this.placement += contextCost(table, context);
    const before = table[context >> (2 * BITS)];
    const middle = table[(context >> BITS) & MASK];
    const after = table[context & MASK];
    if (middle.kind === BOX_DRAWING && isLetter(before) && isLetter(after)) this.brokenLines++;
    const followsCapitals = before.kind === UPPERCASE && middle.kind === UPPERCASE;
    if (followsCapitals && after.hasCase && after.kind === LOWERCASE)
      this.placement += LATE_LOWERCASE_PENALTY;
  }
}

/** Returns the share of the square and curly brackets that have no partner. */
export function bracketImbalance({ codePoints }: Candidate, { present, counts }: Sample): number {
  const countOf = (bracket: string): number =>
    counts[present.find((byte) => codePoints[byte] === bracket.charCodeAt(0)) ?? -1] ?? 0;
  const unpaired = Math.abs(countOf('[') - countOf(']')) + Math.abs(countOf('{') - countOf('}'));
  return unpaired && unpaired / sum(Array.from('[]{}', countOf));
}

/**
 * Returns `true` if a quotation mark touches a letter but has no partner, as in `«word`. For an
 * opening mark, any closing mark in the text counts as a partner, and vice versa.
 */
export function hasUnpairedQuotes(
  table: CharacterTable,
  { bytes, contexts }: EvidencePart,
): boolean {
  const quotes = bytes.filter((byte) => QUOTES.includes(table[byte].char));
  if (!quotes.length) return false;
  let [opens, closes, touchesWord] = [false, false, false];
  for (const context of contexts) {
    if (!quotes.includes((context >> BITS) & MASK)) continue;
    const [before, after] = [table[context >> (2 * BITS)], table[context & MASK]];
    touchesWord ||= isLetter(before) || isLetter(after);
    opens ||= !isLetter(before) && after.kind !== SPACE;
    closes ||= !isLetter(after) && before.kind !== SPACE;
  }
  // The apostrophe also serves as a closing quotation mark.
  closes ||= bytes.some((byte) => table[byte].char === '’');
  return touchesWord && !(opens && closes);
}

/**
 * Counts the distinct non-ASCII characters that occur five or more times in a row. So `ддддд`
 * counts as 1. Characters that people often repeat, such as `─`, are not counted.
 */
export function oddRunsIn(table: CharacterTable, { runBytes }: Evidence): number {
  let count = 0;
  for (const byte of runBytes) if (!table[byte].isRepeatable) count++;
  return count;
}
