// Transliteration rules for digits, fractions and the operators beside them. An approximation must
// not change the value of a number. If a rule finds no safe approximation, the rule "refuses" the
// character by returning `REFUSED`, which becomes `?` or an error.
import { entryFor, isIn, matches } from './patterns';
import { firstEncodable, REFUSED, type Rule, type RuleContext } from './rule';

/** Unicode's superscript digits, symbols and letters, as the contents of a character class. */
export const SUPERSCRIPTS = '⁰¹²³⁴-ⁿⁱʰ-ʸˠ-ˤᴬ-ᵡᶛ-ᶿⱽ';
/** Unicode's subscript digits, symbols and letters, as the contents of a character class. */
export const SUBSCRIPTS = '₀-₎ₐ-ₜᵢ-ᵪⱼ';
/** Matches a division or power sign. A fraction after one needs parentheses: 1÷½ is `1/(1/2)`. */
export const DIVISION_OR_POWER = '[÷/∕⁄^]';

const ASCII_ZERO = 0x30;
const ARABIC_ZERO = 0x660;
const PERSIAN_ZERO = 0x6f0;

/**
 * Returns the value of a decimal digit of any script. Unicode gives each script's digits 0 to 9
 * consecutive code points. So the value is the number of digits directly before `char` in Unicode.
 * That number is taken modulo 10, because one set of digits can directly follow another set.
 */
function valueOfDigit(char: string): number {
  const codePoint = char.codePointAt(0) as number;
  let count = 0;
  while (isIn('\\p{Nd}', String.fromCodePoint(codePoint - count - 1))) count++;
  return count % 10;
}

/**
 * Replaces a digit of any script with an ASCII digit. But if the code page allows, an Arabic digit
 * becomes a Persian digit instead, and a Persian digit becomes an Arabic digit.
 */
export const decimalDigit: Rule = (char, context) => {
  if (!isIn('\\p{Nd}', char)) return undefined;
  const isArabicOrPersian = isIn('\u0660-\u0669\u06f0-\u06f9', char);
  const zeros = isArabicOrPersian ? [ARABIC_ZERO, PERSIAN_ZERO, ASCII_ZERO] : [ASCII_ZERO];
  return firstEncodable(
    zeros.map((zero) => String.fromCharCode(zero + valueOfDigit(char))),
    context,
  );
};

/**
 * Returns `true` if the output may end in a digit once `char` has been transliterated. The result
 * is `true` for these characters:
 * - A number, or a symbol such as ㎡, which becomes `m2`.
 * - U+FFFD, which stands for unknown text.
 * - A combining mark or an invisible character. It may be dropped, and a digit may precede it.
 */
export function mayEndInDigit(char: string): boolean {
  return isIn('\\p{N}\\p{Cf}\\p{M}\ufffd', char) || /\d$/.test(char.normalize('NFKC'));
}

/**
 * Returns a space if the following text could be read as more digits of the number that is being
 * replaced, and `''` otherwise. For example, ½5 must become `1/2 5`, and ½.5 must become `1/2 .5`.
 */
export function spaceIfDigitFollows(context: RuleContext): string {
  const decimalsFollow =
    isIn('.,', context.charAfter()) && matches('^.\\p{Nd}', context.textAfter());
  return decimalsFollow || isIn('\\p{Nd}\\p{Cf}', context.charAfter()) ? ' ' : '';
}

/**
 * Puts a fraction in parentheses if it is a divisor, an exponent or the base of a power: ½² becomes
 * `(1/2)^2`. Returns `undefined` if no parentheses are needed.
 *
 * Returns `REFUSED` if the parentheses would have to enclose a mixed number, as in 1½². The 1 is
 * already in the output, so it is too late to write `(`.
 */
function parenthesizeFraction(fraction: string, context: RuleContext): string | undefined {
  const [textBefore, textAfter] = [context.textBefore(), context.textAfter()];
  const hasExponent = matches(`^[${SUPERSCRIPTS}^]`, textAfter);
  const isMixedNumber = matches('\\p{Nd}\\s?$', textBefore);
  if (isMixedNumber) {
    const isBesideOperator =
      matches(`${DIVISION_OR_POWER}\\s?[-−+]?\\p{Nd}+\\s?$`, textBefore) ||
      matches(`^\\s?${DIVISION_OR_POWER}\\s?[\\p{N}(\ufffd]`, textAfter);
    return hasExponent || isBesideOperator ? REFUSED : undefined;
  }
  const isOperand = hasExponent || matches(`${DIVISION_OR_POWER}\\s?[-−+]?$`, textBefore);
  return isOperand ? (context.approximate(`(${fraction})`) ?? REFUSED) : undefined;
}

/**
 * Expands a character such as ½, ② or ㎡, whose NFKC form contains digits. It adds spaces to keep
 * those digits apart from adjacent numbers: 1½ becomes `1 1/2`, and 1②3 becomes `1 2 3`.
 */
export const numberCharacter: Rule = (char, context) => {
  const expanded = char.normalize('NFKC');
  if (!/\d/.test(expanded)) return undefined;
  const operand = /⁄\d/.test(expanded) && parenthesizeFraction(expanded, context);
  if (operand) return operand;
  const followsNumber = (): boolean =>
    mayEndInDigit(context.charBefore()) ||
    (isIn('.,', context.charBefore()) && matches('[\\p{N}\ufffd].$', context.textBefore()));
  const spaceBefore = /^\d/.test(expanded) && followsNumber() ? ' ' : '';
  const spaceAfter = /\d\.?$/.test(expanded) ? spaceIfDigitFollows(context) : '';
  return context.approximate(spaceBefore + expanded + spaceAfter);
};

/**
 * Refuses a fraction slash (U+2044) where writing `/` would change the order of operations. For
 * example, 1÷2⁄3 means 1/(2/3), not 1/2/3.
 */
export const ambiguousFractionSlash: Rule = (char, context) =>
  char === '⁄' &&
  (matches(`${DIVISION_OR_POWER}\\s?[\\p{N} ]+$`, context.textBefore()) ||
    matches(`^\\p{Nd}+[${SUPERSCRIPTS}]`, context.textAfter()))
    ? REFUSED
    : undefined;

/**
 * Each space-separated item is an operator followed by its ASCII replacement. The operators are
 * three multiplication dots, and Unicode's invisible times, invisible separator and invisible plus.
 */
const ASCII_OPERATORS = '·* ∙* ⋅* \u2062* \u2063, \u2064+';

/**
 * Replaces a multiplication dot or an invisible operator next to a number, so 2·3 becomes `2*3`.
 * Without this rule, the dot would become `.` and the invisible operator would be dropped.
 */
export const operatorBesideNumber: Rule = (char, context) => {
  const operator = entryFor(char, ASCII_OPERATORS);
  if (!operator) return undefined;
  // In 0·05 the dot is a raised decimal point, because a multiplication by 0 is very unlikely.
  const isDecimalPoint =
    char === '·' &&
    isIn('\\d', context.charAfter()) &&
    matches('(^|[^\\d.,\ufffd])0$', context.textBefore());
  if (isDecimalPoint) return context.approximate('.');
  const isBesideNumber =
    matches('^\\s?[-−(]?\\p{N}', context.textAfter()) ||
    (operator === '*' && matches('\\p{Nd}$', context.textBefore()));
  if (!isBesideNumber) return undefined;
  // Another multiplication dot is a closer match than an asterisk.
  return firstEncodable([...(operator === '*' ? '·∙⋅' : ''), operator], context) ?? REFUSED;
};
