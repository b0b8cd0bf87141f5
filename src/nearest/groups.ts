// Divides text into groups, each of which is transliterated as a whole. A group is one of these:
// - a letter or symbol with its combining marks, such as e + U+0301
// - a sequence of superscripts and subscripts, such as ⁿ⁻¹
// - a pair of characters that has its own rule (a `PairRule`), such as Greek μπ, which becomes `b`
// - any other single character
import { codePointIn, isCombiningMark, previousCharacterStart } from '../codec/clusters';
import { GROUP_HANDLER_REACH } from '../codec/group-handler';
import type { TextRange } from '../codec/replacements';
import { Memo } from '../page/memo';
import { isSurrogate } from '../page/page';
import { isIn } from './patterns';
import type { PairRule } from './rule';
import { SUPER_AND_SUBSCRIPTS } from './superscripts';

/**
 * The most code units in a group. A longer sequence is transliterated one character at a time.
 *
 * Transliteration may read only `GROUP_HANDLER_REACH` code units on each side of an unmappable
 * character. Half of that distance is for the group, and half is for the text around the group.
 */
export const MAX_GROUP_LENGTH = GROUP_HANDLER_REACH / 2;

/** The properties that decide whether a character forms a group with a neighbour. */
interface CharacterTraits {
  readonly acceptsCombiningMark: boolean;
  readonly isCombiningMark: boolean;
  readonly isSuperOrSubscript: boolean;
  readonly startsPair: PairRule | undefined;
  readonly endsPair: PairRule | undefined;
  /**
   * Whether normalizing might change text that contains this character. Normalizing here means
   * applying NFC and removing soft hyphens.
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

function formOneGroup(left: CharacterTraits, right: CharacterTraits): boolean {
  return (
    (left.acceptsCombiningMark && right.isCombiningMark) ||
    (left.isSuperOrSubscript && right.isSuperOrSubscript) ||
    (!!left.startsPair && left.startsPair === right.endsPair) ||
    // A combining mark is also grouped with a following character that needs normalizing, such as a
    // soft hyphen. This lets the two characters be normalized together.
    (left.isCombiningMark && right.needsNormalizing)
  );
}

function mayContinueGroup(traits: CharacterTraits): boolean {
  // `needsNormalizing` is also `true` for every combining mark.
  return traits.needsNormalizing || traits.isSuperOrSubscript || !!traits.endsPair;
}

function characterEnd(text: string, at: number, limit: number): number {
  return at + (codePointIn(text, at, limit) > 0xffff ? 2 : 1);
}

/** A string, and the `start` and `end` indexes of the part that `GroupFinder` may read. */
type SearchedText = Omit<TextRange, 'locate'>;

export class GroupFinder {
  private readonly traits: Memo<number, CharacterTraits>;

  constructor(pairs: readonly PairRule[]) {
    this.traits = new Memo((codePoint: number) => traitsOf(codePoint, pairs));
  }

  /** Returns the range of the group that contains index `at`, such as the range of ²³ in 10²³. */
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

  /** Returns `true` if `codePoint` might form a group with the next character. */
  mayBeContinued(codePoint: number): boolean {
    const traits = this.traits.get(codePoint);
    return traits.acceptsCombiningMark || traits.isSuperOrSubscript || !!traits.startsPair;
  }

  needsNormalizing(codeUnit: number): boolean {
    return this.traits.get(codeUnit).needsNormalizing;
  }

  /** Returns `true` if the character at `index` is in the same group as the previous character. */
  private isInsideGroup({ text, start, end }: SearchedText, index: number): boolean {
    if (index <= start || index >= end) return false;
    const right = this.traits.get(codePointIn(text, index, end));
    // Most characters never continue a group, so the previous character need not be looked up.
    if (!mayContinueGroup(right)) return false;
    const left = this.traits.get(
      codePointIn(text, previousCharacterStart(text, index, start), end),
    );
    return formOneGroup(left, right);
  }
}
