// Approximates an Arabic letter within the Arabic script. A letter has up to four contextual forms
// (isolated, final, initial and medial), and Unicode has a separate character for each.
import { baseTextOf, contextualFormsOf, formsByPreference, positionOf } from './arabic-forms';
import { entryFor, isIn } from './patterns';
import { firstEncodable, type Rule } from './rule';

/**
 * Similar Persian, Urdu and Arabic letters. Each space-separated item is a letter, followed by the
 * letters that can replace it, best first.
 */
const SIMILAR_LETTERS =
  'یيى يیى ىیي ےیي ۓےئیي ېيی ئيیى کك كک ڪكک گکك ڭكک ۀهە ەه ہه ھه هہھ ۂہه ۃةه ةۃه ںن ٹت ڈد ڑر پب چج ژز ڤف ' +
  'ٱا آا أا إا ؤو ۆو ۇو';

/** Tries the other contextual forms of an Arabic letter, and then the forms of similar letters. */
export const similarArabicLetter: Rule = (char, context) => {
  if (!isIn('\u0620-\u06d5\ufb50-\ufbff\ufe70-\ufefc', char)) return undefined;
  const base = baseTextOf(char);
  // `position` says which form is wanted. If `char` is already a specific form, such as the final
  // form, keep that form. Otherwise, choose the form from the adjacent letters.
  const formIndex = contextualFormsOf(base).indexOf(char);
  const position =
    formIndex < 0 ? positionOf(context.charBefore(), char, context.charAfter()) : formIndex;
  // If `char` is a lam-alef ligature, `base` has two letters. Keep the lam and replace the alef.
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
