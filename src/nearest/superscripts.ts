// The transliteration rule for superscripts and subscripts.
//
// A run is a sequence of such characters, and it is replaced as a whole: 2ⁿ⁻¹ becomes 2^(n-1).
// A run consists of parts that are all superscript or all subscript. The run in x₁² has two parts.
// The baseline text of a part is the same text in ordinary characters, such as n-1 for ⁿ⁻¹.
import {
  DIVISION_OR_POWER,
  mayEndInDigit,
  SUBSCRIPTS,
  SUPERSCRIPTS,
  spaceIfDigitFollows,
} from './numbers';
import { firstEncodable, firstMatch, isIn, matches, type Rule, type RuleContext } from './rule';

export const SUPER_AND_SUBSCRIPTS: string = SUPERSCRIPTS + SUBSCRIPTS;

/**
 * Matches an exponent or index that needs no parentheses: an integer or a letter with an optional
 * plus or minus, a single symbol, or text that is already in parentheses.
 */
const SINGLE_TERM = '^([+-]?(\\d+|\\p{L})|[-+=()]|\\([^()]*\\))$';
/** Matches the English and French endings of ordinal numbers, as in 1ˢᵗ and 1ᵉʳ. */
const ORDINAL_SUFFIX = '^(st|nd|rd|th|er|re|ers|es|eme)$';
/** Matches superscript letters that are not an exponent when they follow a letter: Mᵐᵉ, tʰ. */
const WORD_SUFFIX = `${ORDINAL_SUFFIX}|^([eohjwr]|me|lle|os|gr)$`;

/**
 * Returns `true` if the first part of a run keeps its meaning without a `^` or `_` before it, as in
 * `m2`, `H2O`, `1st` and `235U`. `baseline` is that part in ordinary characters.
 */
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
  // A run at the start of a word, as in ²³⁵U, is not an exponent, unless a number or a closing
  // parenthesis comes before the space.
  const hasNoBase =
    !before || (isIn('\\s', before) && !matches('[\\p{Nd})\ufffd]\\s+$', context.textBefore()));
  return hasNoBase && isWholeRun && matches('^(\\d+|\\p{L}+|[=()])$', baseline);
}

/**
 * Approximates superscript digits that are the numerator of a fraction such as ¹⁄₂. Returns
 * `undefined` if they are not a numerator, and `?` if the fraction follows a division or a power.
 */
function asNumerator(digits: string, context: RuleContext): string | undefined {
  const isNumerator =
    isIn('⁄/', context.charAfter()) && matches('^(⁄|/[₀-₉])', context.textAfter());
  if (!isNumerator) return undefined;
  if (matches(`${DIVISION_OR_POWER}\\s?\\p{Nd}*$`, context.textBefore())) return '?';
  return context.approximate(mayEndInDigit(context.charBefore()) ? ` ${digits}` : digits);
}

/**
 * Approximates subscript digits that are the denominator of a fraction such as ¹⁄₂. Returns
 * `undefined` if they are not a denominator, and `?` if ordinary digits could change the value.
 */
function asDenominator(digits: string, context: RuleContext): string | undefined {
  // The match is the slash, preceded by the numerator's last character if that is a superscript.
  const opening = firstMatch(`[${SUPERSCRIPTS}][⁄/]$|[⁄⅟]$`, context.textBefore());
  if (!opening) return undefined;
  // If the numerator stays a superscript, as in ²/3, it would look like an exponent.
  const keepsSuperscript = opening.length > 1 && context.canEncode(opening[0]);
  // A mixed number before an operator, as in 1¹⁄₂÷3, needs parentheses around text already written.
  const isMixedNumber = matches(`\\p{Nd}[${SUPERSCRIPTS}]+.$`, context.textBefore());
  const isOperand = isMixedNumber && matches(`^\\s?${DIVISION_OR_POWER}`, context.textAfter());
  if (keepsSuperscript || isOperand) return '?';
  return context.approximate(digits + spaceIfDigitFollows(context));
}

/**
 * Returns `true` if `char` can be replaced separately from the rest of its run. A run is replaced
 * one character at a time if it is very long, or if `transliterate` is called directly. Parentheses
 * cannot be added then, so `char` and its neighbours in the run must be part of a simple integer.
 * The neighbours must also be unmappable, so that they are replaced in the same way.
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
 * Returns a space if the following text would merge with an approximated run, and `''` otherwise.
 * For example, 2ⁿx must become `2^n x`. `lastChar` is the last character of the approximation, or
 * `''` if its last part has no `^` or `_` prefix.
 */
function separatorAfterRun(lastChar: string, context: RuleContext): string {
  const after = context.charAfter();
  // An unmappable symbol such as € or × may be replaced by letters.
  const mayBecomeLetter = isIn('\\p{Sc}\\p{So}×', after) && !context.canEncode(after);
  const lettersWouldMerge = isIn('\\p{L}', lastChar) && (isIn('\\p{L}', after) || mayBecomeLetter);
  return lettersWouldMerge ? ' ' : spaceIfDigitFollows(context);
}

/** Returns the approximation of a run, or `undefined` if no approximation keeps its meaning. */
function approximateRun(run: string, context: RuleContext): string | undefined {
  const continuesRun = isIn(SUPER_AND_SUBSCRIPTS, context.charBefore());
  const isIncomplete = continuesRun || isIn(SUPER_AND_SUBSCRIPTS, context.charAfter());
  if (isIncomplete && !canReplaceSeparately(run, context)) return undefined;
  // In an exponent such as ⁶·⁵ or ¹⁄³, the second number is a separate run. The first number is
  // already written, so it is too late to put the whole exponent in parentheses.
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

    // The digits of a fraction such as ¹⁄₂ are neither an exponent nor an index.
    if (startsRun && /^\d+$/.test(baseline)) {
      const inFraction = (isSuperscript ? asNumerator : asDenominator)(baseline, context);
      if (inFraction) return isWholeRun ? inFraction : undefined;
    }

    const omitsPrefix =
      continuesRun || (startsRun && needsNoPrefix(baseline, isSuperscript, isWholeRun, context));
    const needsParentheses = !omitsPrefix && !matches(SINGLE_TERM, baseline);
    const body = context.approximate(needsParentheses ? `(${baseline})` : baseline);
    const prefix = omitsPrefix
      ? ''
      : firstEncodable(isSuperscript ? ['^', '**'] : ['_', ' '], context);
    if (!body || prefix === undefined) return undefined;
    result += prefix + body;
    lastChar = omitsPrefix ? '' : body.slice(-1);
    rest = rest.slice(part.length);
  }
  return firstEncodable([result + separatorAfterRun(lastChar, context)], context);
}

/**
 * Replaces a run of superscripts and subscripts. Unlike most rules, it accepts several characters
 * at once. Returns `?` if the code page cannot express the meaning of the run.
 */
export const superOrSubscriptRun: Rule = (run, context) =>
  matches(`^[${SUPER_AND_SUBSCRIPTS}]+$`, run) ? (approximateRun(run, context) ?? '?') : undefined;
