// Prepares the text that the transliteration rules see on both sides of a group.
import { isControl } from '../codec/clusters';
import type { TextRange } from '../codec/replacements';
import { type GroupFinder, MAX_GROUP_LENGTH } from './groups';
import { firstMatch, type Surroundings } from './rule';

/** The number of UTF-16 code units that are read from the input on each side of a group. */
const READ_LENGTH = MAX_GROUP_LENGTH;
/**
 * The number of UTF-16 code units that the rules see on each side of a group, after normalization.
 * It is half of `READ_LENGTH`, because decomposed text becomes shorter when it is composed. The
 * rules then usually see as many characters of decomposed text as of composed text.
 */
const VISIBLE_LENGTH = READ_LENGTH / 2;

/**
 * Returns `true` for a control character, an ASCII letter or an ASCII digit. No rule looks ahead
 * past such a character, so a stream does not need to wait for the text after it.
 */
export function endsLookahead(code: number): boolean {
  return isControl(code) || (code < 0x80 && /[\dA-Za-z]/.test(String.fromCharCode(code)));
}

/**
 * Composes `text` (NFC), and removes soft hyphens and the stress accents of Cyrillic letters.
 * Both occur inside words, where they would hide a letter's neighbour from the rules.
 */
export function normalizeForRules(text: string): string {
  return text.normalize().replace(/\xad|([\u0400-\u04ff])\u0301/g, '$1');
}

/** Returns the surroundings of the group between the indexes `start` and `end` of a text. */
export function surroundingsOf(
  { text, start: textStart, end: textEnd }: TextRange,
  start: number,
  end: number,
  groups: GroupFinder,
): Surroundings {
  const textBefore = (): string => {
    const readStart = Math.max(start - READ_LENGTH, textStart);
    return normalizeForRules(text.slice(readStart, start)).slice(-VISIBLE_LENGTH);
  };
  const textAfter = (): string => {
    const limit = Math.min(end + READ_LENGTH, textEnd);
    let readEnd = end;
    while (readEnd < limit) {
      if (endsLookahead(text.charCodeAt(readEnd++))) break;
    }
    const visible = normalizeForRules(text.slice(end, readEnd)).slice(0, VISIBLE_LENGTH);
    // A decomposed é ends the lookahead, because it starts with an ASCII letter. A composed é must
    // give the same result, so the text is cut after the first Latin letter of any kind.
    return firstMatch('^\\P{sc=Latin}*[^]?', visible) as string;
  };

  // Most rules need only the adjacent characters, which can usually be read without normalizing.
  const isNormalizedAt = (at: number): boolean =>
    at >= textEnd || !groups.needsNormalizing(text.charCodeAt(at));
  return {
    textBefore,
    textAfter,
    charBefore: () =>
      start > textStart && isNormalizedAt(start - 1)
        ? text[start - 1]
        : (firstMatch('[^]?$', textBefore()) as string),
    // A combining mark at `end + 1` could compose with the character at `end`.
    charAfter: () =>
      end < textEnd && isNormalizedAt(end) && isNormalizedAt(end + 1)
        ? text[end]
        : (firstMatch('^[^]?', textAfter()) as string),
  };
}
