// Reads the text around a group, for the transliteration rules.
import { isControl } from '../codec/clusters';
import type { TextRange } from '../codec/replacements';
import { type GroupFinder, MAX_GROUP_LENGTH } from './groups';
import { firstMatch } from './patterns';
import type { Surroundings } from './rule';

/** The number of UTF-16 code units that are read on each side of a group. */
const READ_LENGTH = MAX_GROUP_LENGTH;
/**
 * The most code units that a rule sees on each side, counted after NFC. Twice as many are read,
 * because NFC can halve a text, as when e + U+0301 becomes é.
 */
const VISIBLE_LENGTH = READ_LENGTH / 2;

/**
 * Returns `true` for a control character, an ASCII letter or an ASCII digit. No rule reads ahead
 * past such a character, so a stream can replace the text before it without waiting for more.
 */
export function endsLookahead(code: number): boolean {
  return isControl(code) || (code < 0x80 && /[\dA-Za-z]/.test(String.fromCharCode(code)));
}

/**
 * Composes `text` (NFC), and removes soft hyphens and the stress accents of Cyrillic letters. A
 * rule that asks for the adjacent letter would otherwise get the hyphen or the accent.
 */
export function normalizeForRules(text: string): string {
  return text.normalize().replace(/\xad|([\u0400-\u04ff])\u0301/g, '$1');
}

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
    // Cut the text after its first Latin letter, even a non-ASCII letter such as é. If é is written
    // as e + U+0301, the loop above stops at the e. This cut makes the composed é end the text too.
    return firstMatch('^\\P{sc=Latin}*[^]?', visible) as string;
  };

  // If a neighbour needs no normalizing, `charBefore` and `charAfter` take it straight from `text`.
  // That is faster than calling `textBefore` or `textAfter`.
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
