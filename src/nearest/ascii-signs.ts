// The transliteration rule for code pages that lack some ASCII signs, such as the character set of
// SEPA payments and national variants of ASCII like din66003.
import { entryFor, isIn, matches } from './patterns';
import { firstEncodable, type Rule } from './rule';

const DOUBLE_QUOTES = '"“”„‟«»″';
/** Each space-separated item is an ASCII sign, followed by a commoner sign that can replace it. */
const SIMILAR_SIGNS = "&+ _- ;, !. `' [( ]) {( }) \\/";
/** Matches text that ends inside a quotation: its last quotation mark is at the start of a word. */
const OPEN_QUOTATION = `(^|[\\s(])[${DOUBLE_QUOTES}][^${DOUBLE_QUOTES}]*$`;

/** Replaces a sign with a similar one, such as `[` with `(`, without changing a nearby number. */
export const similarAsciiSign: Rule = (char, context) => {
  if (isIn(DOUBLE_QUOTES, char)) {
    // A double quote normally becomes one apostrophe. After a number it may mean inches, so it
    // becomes two apostrophes: 5" must not become 5', which means feet.
    const isInches =
      isIn('\\p{N}', context.charBefore()) && !matches(OPEN_QUOTATION, context.textBefore());
    return firstEncodable([isInches ? "''" : "'"], context);
  }
  const sign = entryFor(char, SIMILAR_SIGNS);
  if (!sign || !isIn('-,.', sign) || isIn('\\p{L}', context.charAfter()))
    return firstEncodable([sign], context);
  // Here `char` is `_`, and no letter follows it. Writing `-` could change a number: `_5` would
  // become `-5`, and `1_000` would become `1-000`. So replace `_` only in a name, as in `INV_2024`.
  if (sign === '-')
    return matches('\\p{L}[\\p{N}_]*$', context.textBefore())
      ? firstEncodable([sign], context)
      : undefined;
  // Add a space if a digit may follow, so that 1;2 does not become the decimal number 1,2.
  const mayJoinDigits = isIn('\\p{N}\\p{Cf}\\p{M}', context.charAfter());
  return firstEncodable([mayJoinDigits ? `${sign} ` : sign], context);
};
