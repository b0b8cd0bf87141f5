// Transliteration rules that remove accents or use Unicode's decompositions.
import { isIn } from './patterns';
import { firstEncodable, REFUSED, type Rule } from './rule';

/**
 * The combining marks that may be removed: accents, and Hebrew and Arabic vowel points. U+0338 is
 * not included, because it negates a symbol. Removing it would turn ≠ into =.
 */
const ACCENTS =
  '\u0300-\u0337\u0339-\u036f\u0483-\u0487\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u065f\u0670';
/** Invisible characters, such as the soft hyphen, joiners, direction controls and the BOM. */
const INVISIBLE =
  '\xad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufe00-\ufe0f\ufeff';
const COMBINING_OVERLINE = '\u0305';

/** Halfwidth katakana and their punctuation occupy U+FF61 to U+FF9F. */
const FIRST_HALFWIDTH = 0xff61;
const HALFWIDTH_COUNT = 0x3f;

/**
 * Removes an invisible character or a combining accent. If removing an accent could change a value,
 * the rule returns `REFUSED`, which becomes `?` or an error. These accents are refused:
 * - Any overline, as in the repeating decimal 0.3̅.
 * - An accent on a number, a mathematical symbol or a currency symbol.
 */
export const dropAccentOrInvisible: Rule = (char, context) => {
  if (!isIn(ACCENTS, char)) return isIn(INVISIBLE, char) ? '' : undefined;
  const isPartOfValue =
    char === COMBINING_OVERLINE || isIn('\\p{N}\\p{Sm}\\p{Sc}', context.charBefore());
  return isPartOfValue ? REFUSED : '';
};

/**
 * Keeps as many of a letter's accents as the code page can encode, and drops the rest. For example,
 * ệ may become ê. A kept accent is composed with the letter if the code page has the composed
 * letter. Otherwise the accent follows the letter as a combining mark.
 */
export const reduceAccents: Rule = (char, context) => {
  const [base, ...accents] = char.normalize('NFD');
  if (base === char || !accents.every((accent) => isIn(ACCENTS, accent))) return undefined;
  let letter = base;
  let separateAccents = '';
  for (const accent of accents) {
    const composed = (letter + accent).normalize();
    if (composed.length === 1 && context.canEncode(composed)) letter = composed;
    else if (context.canEncode(accent)) separateAccents += accent;
  }
  return context.canEncode(letter) ? letter + separateAccents : undefined;
};

/** Splits a character into simpler characters, and approximates them. So ™ becomes `TM`. */
export const decompose: Rule = (char, context) => {
  const compatible = char.normalize('NFKC');
  const parts = compatible === char ? char.normalize('NFD') : compatible;
  // Do not split a spacing accent such as ¨ into a space and a mark: only the space would remain.
  const isSpacingAccent = parts.length > 1 && parts[0] === ' ';
  return parts === char || isSpacingAccent ? undefined : context.approximate(parts);
};

/**
 * Replaces katakana and Japanese punctuation with halfwidth forms, because single-byte Japanese
 * code pages have only those forms. A voicing mark becomes a separate character: ガ becomes ｶﾞ.
 */
export const halfwidthKatakana: Rule = (char, context) => {
  if (!isIn('\u3001-\u300d\u3099\u309a\u30a1-\u30fb', char)) return undefined;
  const halfwidthChars = Array.from({ length: HALFWIDTH_COUNT }, (_, offset) =>
    String.fromCharCode(FIRST_HALFWIDTH + offset),
  );
  const parts = Array.from(
    char.normalize('NFD'),
    (part) => halfwidthChars.find((halfwidth) => halfwidth.normalize('NFKC') === part) ?? part,
  );
  return firstEncodable([parts.join('')], context);
};
