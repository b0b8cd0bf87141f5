// Approximates an Arabic letter with another character of the Arabic script.
import { baseTextOf, contextualFormsOf, formsByPreference, positionOf } from './arabic-forms';
import { entryFor, firstEncodable, isIn, type Rule } from './rule';

/**
 * Maps a letter to similar letters, so that Persian, Urdu and Arabic letters can replace each
 * other. Each space-separated item is a letter followed by its replacements, best first.
 */
const SIMILAR_LETTERS =
  'یيى يیى ىیي ےیي ۓےئیي ېيی ئيیى کك كک ڪكک گکك ڭكک ۀهە ەه ہه ھه هہھ ۂہه ۃةه ةۃه ںن ٹت ڈد ڑر پب چج ژز ڤف ' +
  'ٱا آا أا إا ؤو ۆو ۇو';

/**
 * Replaces an Arabic letter that the code page cannot encode. It first tries the other contextual
 * forms of the same letter (isolated, final, initial or medial), and then the forms of similar
 * letters.
 */
export const similarArabicLetter: Rule = (char, context) => {
  if (!isIn('\u0620-\u06d5\ufb50-\ufbff\ufe70-\ufefc', char)) return undefined;
  const base = baseTextOf(char);
  // Find the letter's position in its word: isolated, final, initial or medial. Unicode has a
  // separate character (a presentation form) for each position. If `char` is a presentation
  // form, it gives the position directly. Otherwise the adjacent letters decide.
  const formIndex = contextualFormsOf(base).indexOf(char);
  const position =
    formIndex < 0 ? positionOf(context.charBefore(), char, context.charAfter()) : formIndex;
  // If `char` is a lam-alef ligature, `base` has two letters. Only the last letter, the alef, is
  // replaced by a similar letter.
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
