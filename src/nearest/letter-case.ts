// Keeps the case of a letter when it is replaced by other letters, as in Жук → Zhuk and ЖУК → ZHUK.
import { entryFor, firstMatch, isIn, matches, type RuleContext } from './rule';

export const APOSTROPHES = "'’ʼ‘´′`";
/** Combining marks and apostrophes. They are not letters, but they can occur inside a word. */
export const WORD_INTERNAL = `\\p{M}${APOSTROPHES}`;

/** Returns `true` if the current capital letter appears to be part of text in all capitals. */
function isInAllCaps(context: RuleContext): boolean {
  let [before, after] = [context.charBefore(), context.charAfter()];
  // Skip apostrophes and combining marks to find the neighbouring letters.
  if (isIn(WORD_INTERNAL, before))
    before = firstMatch(`.(?=[${WORD_INTERNAL}]+$)`, context.textBefore()) ?? '';
  if (isIn(WORD_INTERNAL, after))
    after = firstMatch(`[^${WORD_INTERNAL}]`, context.textAfter()) ?? '';

  // A one-letter word takes its case from the adjacent words. A letter before a full stop is an
  // initial, and does not count as a word.
  const isOneLetterWord = !isIn('\\p{L}', before) && !isIn('\\p{L}.', after);
  if (isOneLetterWord) {
    const [textBefore, textAfter] = [context.textBefore(), context.textAfter()];
    return matches('\\p{Lu}\\p{Lu} $', textBefore) || matches('^ \\p{Lu}\\p{Lu}', textAfter);
  }
  // The letter ß is lowercase, but German also uses it in words that are in all capitals.
  const continuesInLowercase = isIn('\\p{Ll}', after) && after !== 'ß';
  return isIn('\\p{Lu}', after) || (isIn('\\p{Lu}', before) && !continuesInLowercase);
}

/**
 * Converts the lowercase `letters` to the case of `char`, which they replace. If `char` is a
 * capital, the result is `ZH` in text that is in all capitals, and `Zh` elsewhere.
 */
export function matchCase(char: string, letters: string, context: RuleContext): string {
  if (char === char.toLowerCase()) return letters;
  const capitalCount = letters.length > 1 && !isInAllCaps(context) ? 1 : letters.length;
  return letters.slice(0, capitalCount).toUpperCase() + letters.slice(capitalCount);
}

/**
 * Replaces the letter `char` by its value in `list`, and keeps its case. `list` is a lookup list
 * (see `entryFor`) with lowercase keys.
 *
 * Returns `undefined` if `char` is not listed, or if its value can be neither encoded nor
 * approximated.
 */
export function replaceLetter(
  char: string,
  list: string,
  context: RuleContext,
): string | undefined {
  const letters = entryFor(char.toLowerCase(), list);
  return letters && context.approximate(matchCase(char, letters, context));
}
