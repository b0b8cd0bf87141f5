// Prepares the context that a transliteration rule can read: the text before and after the
// characters that the rule replaces.
import { isControl } from '../codec/clusters';
import type { TextRange } from '../codec/replacements';
import { type GroupFinder, MAX_GROUP_LENGTH } from './groups';
import { firstMatch, type Surroundings } from './rule';

/**
 * The number of UTF-16 code units that are read as context on each side of the characters that are
 * being transliterated.
 */
const READ_LENGTH = MAX_GROUP_LENGTH;
/**
 * How many UTF-16 code units of context a transliteration rule gets, before and after the
 * characters that it replaces. They are counted after the text is normalized to NFC.
 *
 * This is half of `READ_LENGTH`, because NFC can halve the length of the text that was
 * read. For example, e + U+0301 becomes é. A rule thus usually gets the same context from
 * decomposed text as from composed text.
 */
const VISIBLE_LENGTH = READ_LENGTH / 2;

/**
 * Returns `true` for a control character, an ASCII letter or an ASCII digit. No transliteration rule
 * reads ahead past one of these three kinds of character. So once a stream has received one, it can
 * replace the earlier characters without waiting for more text.
 */
export function endsLookahead(code: number): boolean {
  return isControl(code) || (code < 0x80 && /[\dA-Za-z]/.test(String.fromCharCode(code)));
}

/**
 * Composes `text` (NFC), and removes soft hyphens and the stress accents of Cyrillic letters. Both
 * occur between the letters of a word. A transliteration rule that asks for the adjacent letter
 * would otherwise get the hyphen or the accent.
 */
export function normalizeForRules(text: string): string {
  return text.normalize().replace(/\xad|([\u0400-\u04ff])\u0301/g, '$1');
}

/**
 * Returns functions that read the text before `start` and after `end`. Transliteration rules use
 * that text as context when they replace the characters between the two indexes. The context is in
 * composed form (NFC).
 */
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
    // Cut the text after the first Latin letter, so that the result is the same for both ways
    // to write é. For e + U+0301, the loop above has already stopped at the ASCII letter e. For
    // the single character U+00E9, the loop has read further, and that extra text is removed
    // here.
    return firstMatch('^\\P{sc=Latin}*[^]?', visible) as string;
  };

  // Fast path for `charBefore` and `charAfter`: read the adjacent character straight from `text` if
  // normalizing would not change it.
  const isNormalizedAt = (at: number): boolean =>
    at >= textEnd || !groups.needsNormalizing(text.charCodeAt(at));
  return {
    textBefore,
    textAfter,
    charBefore: () =>
      start > textStart && isNormalizedAt(start - 1)
        ? text[start - 1]
        : (firstMatch('[^]?$', textBefore()) as string),
    // Check `end + 1` too: an accent there would change the next character, as from e to é.
    charAfter: () =>
      end < textEnd && isNormalizedAt(end) && isNormalizedAt(end + 1)
        ? text[end]
        : (firstMatch('^[^]?', textAfter()) as string),
  };
}
