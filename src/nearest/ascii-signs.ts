// The transliteration rule for code pages that lack some ASCII signs. Examples are the character set
// of SEPA payments, and national variants of ASCII such as din66003.
import { entryFor, firstEncodable, isIn, matches, type Rule } from './rule';

const DOUBLE_QUOTES = '"“”„‟«»″';
/** Each space-separated item is a sign followed by the most similar of the commonest ASCII signs. */
const SIMILAR_SIGNS = "&+ _- ;, !. `' ‹' ›' [( ]) {( }) \\/";

/** Replaces a sign with a similar one, such as `[` with `(`, without changing a nearby number. */
export const similarAsciiSign: Rule = (char, context) => {
  if (isIn(DOUBLE_QUOTES, char)) {
    // After a digit, the sign means inches unless a quotation is open. One apostrophe would be feet.
    const isInches =
      isIn('\\d', context.charBefore()) &&
      !matches(`(^|\\D)[${DOUBLE_QUOTES}]`, context.textBefore());
    return firstEncodable([isInches ? "''" : "'"], context);
  }
  const sign = entryFor(char, SIMILAR_SIGNS);
  if (!sign || !isIn('-,.', sign) || !isIn('\\p{N}', context.charAfter()))
    return firstEncodable([sign], context);
  // A digit follows. 1;2 must not become the decimal number 1,2, and _5 must not become -5.
  const joinsWords = sign === '-' && isIn('\\p{L}\\p{N}', context.charBefore());
  if (joinsWords) return firstEncodable([sign], context);
  return sign === '-' ? undefined : firstEncodable([`${sign} `], context);
};
