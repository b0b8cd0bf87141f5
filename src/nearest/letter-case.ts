// Chooses the letter case of a replacement, as in Жук → Zhuk and ЖУК → ZHUK.
import { entryFor, firstMatch, isIn, matches } from './patterns';
import type { RuleContext } from './rule';

export const APOSTROPHES = "'’ʼ‘´′`";
/** Combining marks and apostrophes. They are not letters, but they can occur inside a word. */
export const WORD_INTERNAL = `\\p{M}${APOSTROPHES}`;

/** Returns `true` if the capital that is being replaced seems to be in all-capitals text. */
function isInAllCaps(context: RuleContext): boolean {
  let [before, after] = [context.charBefore(), context.charAfter()];
  if (isIn(WORD_INTERNAL, before))
    before = firstMatch(`.(?=[${WORD_INTERNAL}]+$)`, context.textBefore()) ?? '';
  if (isIn(WORD_INTERNAL, after))
    after = firstMatch(`[^${WORD_INTERNAL}]`, context.textAfter()) ?? '';

  // A one-letter word, such as Я, gives no clue by itself, so check whether an adjacent word is in
  // capitals. Skip this check if a full stop follows, because the letter is probably an initial.
  const isOneLetterWord = !isIn('\\p{L}', before) && !isIn('\\p{L}.', after);
  if (isOneLetterWord) {
    const [textBefore, textAfter] = [context.textBefore(), context.textAfter()];
    return matches('\\p{Lu}\\p{Lu} $', textBefore) || matches('^ \\p{Lu}\\p{Lu}', textAfter);
  }
  // The letter ß is lowercase, but German also uses it in words that are in all capitals.
  const continuesInLowercase = isIn('\\p{Ll}', after) && after !== 'ß';
  return isIn('\\p{Lu}', after) || (isIn('\\p{Lu}', before) && !continuesInLowercase);
}

/** Converts the lowercase replacement `letters` to the case of the original letter `char`. */
export function matchCase(char: string, letters: string, context: RuleContext): string {
  if (char === char.toLowerCase()) return letters;
  const capitalCount = letters.length > 1 && !isInAllCaps(context) ? 1 : letters.length;
  return letters.slice(0, capitalCount).toUpperCase() + letters.slice(capitalCount);
}

/**
 * Returns the replacement that `list` has for `char`, in the case of `char`. Each item of `list` is
 * a lowercase letter and its replacement, as in `'жzh шsh'`. Returns `undefined` if `char` is not
 * listed, or if its replacement can be neither encoded nor approximated.
 */
export function replaceLetter(
  char: string,
  list: string,
  context: RuleContext,
): string | undefined {
  const letters = entryFor(char.toLowerCase(), list);
  return letters && context.approximate(matchCase(char, letters, context));
}

/** Changes the case of each letter of `text` that can be encoded only in its other case. */
export function toEncodableCase(text: string, canEncode: (text: string) => boolean): string {
  return Array.from(text, (char) => {
    if (canEncode(char) || !isIn('\\p{L}', char)) return char;
    const cases = [char.toUpperCase(), char.toLowerCase()];
    return cases.find((other) => other.length === char.length && canEncode(other)) ?? char;
  }).join('');
}
