// The transliteration rule for superscripts and subscripts. The names in this file use three terms:
// - A run is a sequence of superscripts and subscripts. It is replaced as a whole, so 2ⁿ⁻¹ becomes
//   2^(n-1).
// - A part is a piece of a run that is all superscript or all subscript. The run in x₁² has two
//   parts, ₁ and ².
// - The baseline text of a part is the same text in ordinary characters, such as n-1 for ⁿ⁻¹.
import {
  DIVISION_OR_POWER,
  mayEndInDigit,
  SUBSCRIPTS,
  SUPERSCRIPTS,
  spaceIfDigitFollows,
} from './numbers';
import { firstMatch, isIn, matches } from './patterns';
import { firstEncodable, REFUSED, type Rule, type RuleContext } from './rule';

export const SUPER_AND_SUBSCRIPTS: string = SUPERSCRIPTS + SUBSCRIPTS;

/** Matches what needs no parentheses after `^` or `_`, such as `12`, `-n`, `+` or `(a+b)`. */
const SINGLE_TERM = '^([+-]?(\\d+|\\p{L})|[-+=()]|\\([^()]*\\))$';
/** Matches the English and French endings of ordinal numbers, as in 1ˢᵗ and 1ᵉʳ. */
const ORDINAL_SUFFIX = '^(st|nd|rd|th|er|re|ers|es|eme)$';
/** Matches a word ending that is often superscript, such as `me` in Mᵐᵉ or `h` in phonetic tʰ. */
const WORD_SUFFIX = `${ORDINAL_SUFFIX}|^([eohjwr]|me|lle|os|gr)$`;

/** Returns `true` if a part keeps its meaning without `^` or `_`, as in `m2`, `H2O` or `1st`. */
function needsNoPrefix(
  baseline: string,
  isSuperscript: boolean,
  isWholeRun: boolean,
  context: RuleContext,
): boolean {
  const before = context.charBefore();
  const followsLetter =
    isIn('\\p{L}', before) && !isIn('\\p{Lm}', before) && !mayEndInDigit(before);
  if (followsLetter) {
    if (!isSuperscript) return /^\d+$/.test(baseline);
    // 2e³ must not become 2e3, which means 2000.
    if (isIn('eE', before) && matches('[\\p{N}\ufffd].$', context.textBefore())) return false;
    return isWholeRun && (/^\d+[+-]?$/.test(baseline) || matches(WORD_SUFFIX, baseline));
  }
  if (isIn('\\p{Nd}', before))
    return isSuperscript && isWholeRun && matches(ORDINAL_SUFFIX, baseline);
  // A run at the start of a word, as in ²³⁵U, needs no `^` or `_`. The exceptions are texts like
  // "10 ³" and "(a+b) ³", where the ³ may be an exponent despite the space.
  const hasNoBase =
    !before ||
    (isIn('\\s', before) && !matches('[\\p{Nd})\ufffd][\\t\\p{Zs}]+$', context.textBefore()));
  return hasNoBase && isWholeRun && matches('^(\\d+|\\p{L}+|[=()])$', baseline);
}

/**
 * Approximates the numerator of a fraction such as ¹⁄₂. Returns `undefined` if `digits` are not a
 * numerator. After a division or power sign, it returns `REFUSED`, which becomes `?` or an error,
 * because 1÷¹⁄₂ must not become `1/1/2`.
 */
function asNumerator(digits: string, context: RuleContext): string | undefined {
  const isNumerator =
    isIn('⁄/', context.charAfter()) && matches('^(⁄|/[₀-₉])', context.textAfter());
  if (!isNumerator) return undefined;
  if (matches(`${DIVISION_OR_POWER}\\s?\\p{Nd}*$`, context.textBefore())) return REFUSED;
  return context.approximate(mayEndInDigit(context.charBefore()) ? ` ${digits}` : digits);
}

/**
 * Approximates the denominator of a fraction such as ¹⁄₂. Returns `undefined` if `digits` are not a
 * denominator, and `REFUSED` if the result would be misleading.
 */
function asDenominator(digits: string, context: RuleContext): string | undefined {
  // `opening` is the start of the fraction, such as `¹⁄`, `⁄` or `⅟`.
  const opening = firstMatch(`[${SUPERSCRIPTS}][⁄/]$|[⁄⅟]$`, context.textBefore());
  if (!opening) return undefined;
  // If only the numerator is encodable, ²⁄₃ would become ²/3, in which ² looks like an exponent.
  const keepsSuperscript = opening.length > 1 && context.canEncode(opening[0]);
  // Refuse a mixed number before a division or power sign, as in 1¹⁄₂÷3. The number would need
  // parentheses, but its start is already in the output.
  const isMixedNumber = matches(`\\p{Nd}[${SUPERSCRIPTS}]+.$`, context.textBefore());
  const isOperand = isMixedNumber && matches(`^\\s?${DIVISION_OR_POWER}`, context.textAfter());
  if (keepsSuperscript || isOperand) return REFUSED;
  return context.approximate(digits + spaceIfDigitFollows(context));
}

/**
 * Returns `true` if `char` can safely be replaced on its own. Two things must hold:
 * - The run looks like an integer, such as ⁻¹², and so needs no parentheses.
 * - The neighbours of `char` in the run are unmappable, so they will be replaced too.
 *
 * The rule receives a single character instead of a whole run in two cases: the run is very long,
 * or a user's handler calls `transliterate`.
 */
function canReplaceSeparately(char: string, context: RuleContext): boolean {
  const [digits, plusMinus] = isIn(SUPERSCRIPTS, char) ? ['⁰¹²³⁴-⁹', '⁺⁻'] : ['₀-₉', '₊₋'];
  const isAcceptable = (neighbour: string, allowed: string): boolean =>
    !isIn(SUPER_AND_SUBSCRIPTS, neighbour) ||
    (isIn(allowed, neighbour) && !context.canEncode(neighbour));
  const startsRun = !isIn(SUPER_AND_SUBSCRIPTS, context.charBefore());
  return (
    isIn(startsRun ? digits + plusMinus : digits, char) &&
    isAcceptable(context.charBefore(), digits + plusMinus) &&
    isAcceptable(context.charAfter(), digits)
  );
}

/**
 * Returns a space if the following text would look like part of the run: 2ⁿx must become `2^n x`.
 *
 * @param lastChar The last character of the run's replacement, such as the `n` of `^n`. The caller
 *   passes `''` instead if the replacement has no `^` or `_`.
 */
function separatorAfterRun(lastChar: string, context: RuleContext): string {
  const after = context.charAfter();
  // A following symbol may itself become letters: 2ⁿ€ must give `2^n EUR`, not `2^nEUR`.
  const mayBecomeLetter = isIn('\\p{Sc}\\p{So}×', after) && !context.canEncode(after);
  const lettersWouldMerge = isIn('\\p{L}', lastChar) && (isIn('\\p{L}', after) || mayBecomeLetter);
  return lettersWouldMerge ? ' ' : spaceIfDigitFollows(context);
}

/** Rewrites a run in ordinary characters. Returns `undefined` if there is no safe way to do so. */
function approximateRun(run: string, context: RuleContext): string | undefined {
  const continuesRun = isIn(SUPER_AND_SUBSCRIPTS, context.charBefore());
  const isIncomplete = continuesRun || isIn(SUPER_AND_SUBSCRIPTS, context.charAfter());
  if (isIncomplete && !canReplaceSeparately(run, context)) return undefined;
  // Give up on the ⁵ of 10⁶·⁵. The right result would be `10^(6.5)`, but the ⁶ is already in the
  // output, so it is too late for the opening parenthesis.
  if (isIn(SUPERSCRIPTS, run[0]) && matches(`[${SUPERSCRIPTS}][·.⁄/]$`, context.textBefore()))
    return undefined;

  let result = '';
  let lastChar = '';
  for (let rest = run; rest; ) {
    const part = firstMatch(`^([${SUPERSCRIPTS}]+|[${SUBSCRIPTS}]+)`, rest) as string;
    const baseline = part.normalize('NFKC').replace(/−/g, '-');
    const isSuperscript = isIn(SUPERSCRIPTS, part[0]);
    const isWholeRun = part === run;
    const startsRun = !result && !continuesRun;

    // The digits may belong to a fraction: ¹⁄₂ must become `1/2`, without `^` or `_`.
    if (startsRun && /^\d+$/.test(baseline)) {
      const inFraction = (isSuperscript ? asNumerator : asDenominator)(baseline, context);
      if (inFraction) return isWholeRun ? inFraction : undefined;
    }

    const omitsPrefix =
      continuesRun || (startsRun && needsNoPrefix(baseline, isSuperscript, isWholeRun, context));
    const needsParentheses = !omitsPrefix && !matches(SINGLE_TERM, baseline);
    const body = context.approximate(needsParentheses ? `(${baseline})` : baseline);
    // If the code page lacks `_`, use a space, but not after a digit: 101₂ must not become `101 2`.
    const subscriptPrefixes = isIn('\\p{N}', context.charBefore()) ? ['_'] : ['_', ' '];
    const prefix = omitsPrefix
      ? ''
      : firstEncodable(isSuperscript ? ['^', '**'] : subscriptPrefixes, context);
    if (!body || prefix === undefined) return undefined;
    result += prefix + body;
    lastChar = omitsPrefix ? '' : body.slice(-1);
    rest = rest.slice(part.length);
  }
  return firstEncodable([result + separatorAfterRun(lastChar, context)], context);
}

/** Replaces a run, or returns `REFUSED` if every replacement would change its meaning. */
export const superOrSubscriptRun: Rule = (run, context) =>
  matches(`^[${SUPER_AND_SUBSCRIPTS}]+$`, run)
    ? (approximateRun(run, context) ?? REFUSED)
    : undefined;
