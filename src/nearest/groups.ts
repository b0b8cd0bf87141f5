// Divides text into groups. A group is a sequence of characters that is transliterated as a whole:
// - a letter or symbol with its combining marks, such as e + U+0301
// - a sequence of superscripts and subscripts, such as ⁿ⁻¹
// - two characters that have a special spelling when they are adjacent, such as Greek μπ (`b`)
// Any other character forms a group of one character. `formOneGroup` has the exact conditions.
import { codePointIn, isCombiningMark, previousCharacterStart } from '../codec/clusters';
import { GROUP_HANDLER_REACH } from '../codec/group-handler';
import type { TextRange } from '../codec/replacements';
import { Memo } from '../page/memo';
import { isSurrogate } from '../page/page';
import { isIn, type PairRule } from './rule';
import { SUPER_AND_SUBSCRIPTS } from './superscripts';

/**
 * The maximum length, in UTF-16 code units, of a sequence of characters that is
 * transliterated as a whole, such as ⁿ⁻¹. In a longer sequence, each character is
 * transliterated separately.
 *
 * Transliteration may read at most `GROUP_HANDLER_REACH` code units on each side of an
 * unmappable character. Half of that distance is for the sequence itself. The other half is
 * for reading the text next to the sequence.
 */
export const MAX_GROUP_LENGTH = GROUP_HANDLER_REACH / 2;

/**
 * The properties that decide whether a character is transliterated together with a neighbour. For
 * example, a letter and its combining marks are transliterated together.
 */
interface CharacterTraits {
  /** The character is a letter, a symbol or a combining mark, so a combining mark can follow it. */
  readonly acceptsCombiningMark: boolean;
  readonly isCombiningMark: boolean;
  readonly isSuperOrSubscript: boolean;
  /** The rule for a pair such as Greek μπ, if this character can be the first of the pair. */
  readonly startsPair: PairRule | undefined;
  /** The rule for a pair such as Greek μπ, if this character can be the second of the pair. */
  readonly endsPair: PairRule | undefined;
  /**
   * The character is a combining mark, a character that NFC changes, the soft hyphen or a
   * surrogate. Text with such a character is normalized before a transliteration rule reads it.
   */
  readonly needsNormalizing: boolean;
}

function traitsOf(codePoint: number, pairs: readonly PairRule[]): CharacterTraits {
  const char = String.fromCodePoint(codePoint);
  const isCombining = isCombiningMark(codePoint);
  return {
    acceptsCombiningMark: isIn('\\p{L}\\p{M}\\p{S}', char),
    isCombiningMark: isCombining,
    isSuperOrSubscript: isIn(SUPER_AND_SUBSCRIPTS, char),
    startsPair: pairs.find(({ first }) => isIn(first, char)),
    endsPair: pairs.find(({ second }) => isIn(second, char)),
    needsNormalizing:
      isCombining || char.normalize() !== char || char === '\xad' || isSurrogate(codePoint),
  };
}

/** Returns `true` if two adjacent characters must be transliterated together, as one group. */
function formOneGroup(left: CharacterTraits, right: CharacterTraits): boolean {
  return (
    (left.acceptsCombiningMark && right.isCombiningMark) ||
    (left.isSuperOrSubscript && right.isSuperOrSubscript) ||
    (!!left.startsPair && left.startsPair === right.endsPair) ||
    // A combining mark is also grouped with the next character, if normalization may change or
    // remove that character. A soft hyphen is an example. Being in one group lets the two
    // characters be normalized together.
    (left.isCombiningMark && right.needsNormalizing)
  );
}

/**
 * Returns `true` if a character might be transliterated together with the previous character. A
 * combining mark is an example.
 */
function mayContinueGroup(traits: CharacterTraits): boolean {
  // Combining marks need no test of their own, because `needsNormalizing` includes them.
  return traits.needsNormalizing || traits.isSuperOrSubscript || !!traits.endsPair;
}

/** Returns the index at which the character that starts at `at` ends. */
function characterEnd(text: string, at: number, limit: number): number {
  return at + (codePointIn(text, at, limit) > 0xffff ? 2 : 1);
}

/** A string, and the `start` and `end` indexes of the part that `GroupFinder` may read. */
type SearchedText = Omit<TextRange, 'locate'>;

/**
 * Finds groups, which are sequences of characters that are transliterated together. A group is a
 * letter with its combining marks, a sequence of superscripts and subscripts, or one of the
 * two-character combinations in `pairs`, such as Greek μπ.
 */
export class GroupFinder {
  private readonly traits: Memo<number, CharacterTraits>;

  constructor(pairs: readonly PairRule[]) {
    this.traits = new Memo((codePoint: number) => traitsOf(codePoint, pairs));
  }

  /**
   * Returns the range of the characters that must be transliterated together with the
   * character at index `at`. For example, the ² in 10²³ gives the range of ²³. If that range
   * would be longer than `MAX_GROUP_LENGTH`, the result covers only the character at `at`.
   */
  groupAt(range: SearchedText, at: number): [start: number, end: number] {
    const { text } = range;
    const next = characterEnd(text, at, range.end);
    let start = at;
    let end = next;
    while (end - start <= MAX_GROUP_LENGTH && this.isInsideGroup(range, start))
      start = previousCharacterStart(text, start, range.start);
    while (end - start <= MAX_GROUP_LENGTH && this.isInsideGroup(range, end))
      end = characterEnd(text, end, range.end);
    return end - start > MAX_GROUP_LENGTH ? [at, next] : [start, end];
  }

  /**
   * Returns `true` if `codePoint` might have to be transliterated together with the next character.
   * For example, a letter might be followed by a combining mark.
   */
  mayBeContinued(codePoint: number): boolean {
    const traits = this.traits.get(codePoint);
    return traits.acceptsCombiningMark || traits.isSuperOrSubscript || !!traits.startsPair;
  }

  /**
   * Returns `true` if text that contains `codeUnit` must go through `normalizeForRules` before a
   * transliteration rule reads it. That applies to:
   * - a combining mark, which may compose with the preceding letter
   * - a character that NFC changes
   * - the soft hyphen, which is removed
   * - a surrogate, which is only half of a character
   */
  needsNormalizing(codeUnit: number): boolean {
    return this.traits.get(codeUnit).needsNormalizing;
  }

  /** Returns `true` if the characters on both sides of `index` are transliterated together. */
  private isInsideGroup({ text, start, end }: SearchedText, index: number): boolean {
    if (index <= start || index >= end) return false;
    const right = this.traits.get(codePointIn(text, index, end));
    // Most characters are never transliterated together with the previous character. Returning
    // early for them saves looking up the previous character.
    if (!mayContinueGroup(right)) return false;
    const left = this.traits.get(
      codePointIn(text, previousCharacterStart(text, index, start), end),
    );
    return formOneGroup(left, right);
  }
}
