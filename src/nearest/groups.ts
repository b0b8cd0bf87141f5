// Divides text into groups. A group is a sequence of characters that is transliterated as a whole:
// - a letter or symbol with its combining marks, such as e + U+0301
// - a run of superscripts and subscripts, such as ⁿ⁻¹
// - two characters that have a `PairRule`, such as Greek μπ
// Any other character is a group by itself. `formOneGroup` has the exact conditions.
import { codePointIn, isCombiningMark, previousCharacterStart } from '../codec/clusters';
import { GROUP_HANDLER_REACH } from '../codec/group-handler';
import type { TextRange } from '../codec/replacements';
import { Memo } from '../page/memo';
import { isSurrogate } from '../page/page';
import { isIn, type PairRule } from './rule';
import { SUPER_AND_SUBSCRIPTS } from './superscripts';

/**
 * The maximum length of a group, in UTF-16 code units. In a longer sequence, each character is a
 * group by itself. A group handler may read `GROUP_HANDLER_REACH` code units on each side of a
 * character. Half of that distance is for the group, and half is for the text around the group.
 */
export const MAX_GROUP_LENGTH = GROUP_HANDLER_REACH / 2;

/** The facts about one character that decide which of its neighbours are in its group. */
interface CharacterTraits {
  /** The character is a letter, a symbol or a combining mark, so a combining mark can follow it. */
  readonly acceptsCombiningMark: boolean;
  readonly isCombiningMark: boolean;
  readonly isSuperOrSubscript: boolean;
  /** The pair rule in which the character can come first. */
  readonly startsPair: PairRule | undefined;
  /** The pair rule in which the character can come second. */
  readonly endsPair: PairRule | undefined;
  /** See `GroupFinder.needsNormalizing`. */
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

/** Returns `true` if two adjacent characters belong to the same group. */
function formOneGroup(left: CharacterTraits, right: CharacterTraits): boolean {
  return (
    (left.acceptsCombiningMark && right.isCombiningMark) ||
    (left.isSuperOrSubscript && right.isSuperOrSubscript) ||
    (!!left.startsPair && left.startsPair === right.endsPair) ||
    // After a combining mark, a character such as the soft hyphen also continues the group.
    (left.isCombiningMark && right.needsNormalizing)
  );
}

/** Returns `false` if a character always starts a group, whatever precedes it. */
function mayContinueGroup(traits: CharacterTraits): boolean {
  // `needsNormalizing` is also true for every combining mark.
  return traits.needsNormalizing || traits.isSuperOrSubscript || !!traits.endsPair;
}

/** Returns the index at which the character that starts at `at` ends. */
function characterEnd(text: string, at: number, limit: number): number {
  return at + (codePointIn(text, at, limit) > 0xffff ? 2 : 1);
}

/** A text with the range in which groups are searched. */
type SearchedText = Omit<TextRange, 'locate'>;

/** Finds the boundaries of groups, for one set of pair rules. */
export class GroupFinder {
  private readonly traits: Memo<number, CharacterTraits>;

  constructor(pairs: readonly PairRule[]) {
    this.traits = new Memo((codePoint: number) => traitsOf(codePoint, pairs));
  }

  /** Returns the range of the group that contains the character at index `at`. */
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

  /** Returns `true` if a character that follows `codePoint` could belong to the same group. */
  mayBeContinued(codePoint: number): boolean {
    const traits = this.traits.get(codePoint);
    return traits.acceptsCombiningMark || traits.isSuperOrSubscript || !!traits.startsPair;
  }

  /**
   * Returns `true` if a UTF-16 code unit cannot be shown to the rules just as it is. That applies
   * to a combining mark, a character that NFC changes, the soft hyphen and a surrogate.
   */
  needsNormalizing(codeUnit: number): boolean {
    return this.traits.get(codeUnit).needsNormalizing;
  }

  /** Returns `true` if the characters on both sides of `index` belong to the same group. */
  private isInsideGroup({ text, start, end }: SearchedText, index: number): boolean {
    if (index <= start || index >= end) return false;
    const right = this.traits.get(codePointIn(text, index, end));
    // Most characters always start a group, which saves looking up the previous character.
    if (!mayContinueGroup(right)) return false;
    const left = this.traits.get(
      codePointIn(text, previousCharacterStart(text, index, start), end),
    );
    return formOneGroup(left, right);
  }
}
