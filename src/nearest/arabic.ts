// Approximates an Arabic letter with another character of the Arabic script.
import { baseTextOf, contextualFormsOf, formsByPreference, positionOf } from './arabic-forms';
import { entryFor, firstEncodable, isIn, type Rule } from './rule';

/**
 * A lookup list (see `entryFor`) that maps a letter to similar letters, with the best one first.
 * It lets Persian, Urdu and Arabic letters replace each other.
 */
const SIMILAR_LETTERS =
  'یيى يیى ىیي ےیي ۓےئیي ېيی ئيیى کك كک ڪكک گکك ڭكک ۀهە ەه ہه ھه هہھ ۂہه ۃةه ةۃه ںن ٹت ڈد ڑر پب چج ژز ڤف ' +
  'ٱا آا أا إا ؤو ۆو ۇو';

/** Tries the other contextual forms of the same letter first, and then those of similar letters. */
export const similarArabicLetter: Rule = (char, context) => {
  if (!isIn('\u0620-\u06d5\ufb50-\ufbff\ufe70-\ufefc', char)) return undefined;
  const base = baseTextOf(char);
  // A presentation form shows its own position. For a base letter, the neighbours decide.
  const formIndex = contextualFormsOf(base).indexOf(char);
  const position =
    formIndex < 0 ? positionOf(context.charBefore(), char, context.charAfter()) : formIndex;
  // The base text of a lam-alef ligature has two letters. Only the last one, the alef, is replaced.
  const alternatives = Array.from(
    entryFor(base.slice(-1), SIMILAR_LETTERS) ?? '',
    (similar) => base.slice(0, -1) + similar,
  );
  const form = firstEncodable(
    [base, ...alternatives].flatMap((letter) => formsByPreference(letter, position)),
    context,
  );
  return form ?? (base === char ? undefined : context.approximate(base));
};
