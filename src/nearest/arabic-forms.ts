// Describes how Arabic letters join, and which contextual forms they have.
//
// An Arabic letter has up to four contextual forms: isolated, final, initial and medial. Normal
// text uses one base letter for all four. Unicode also has a separate character for each form,
// called a presentation form. Some code pages have presentation forms instead of base letters.
import { isIn } from './rule';

// Flags that say which neighbours an Arabic letter is joined to. Their sum is the letter's
// position: 0 is isolated, 1 is final, 2 is initial and 3 is medial.
export const JOINS_PREVIOUS = 1;
export const JOINS_NEXT = 2;

// The four positions that an Arabic letter can have in a word. They are also array indexes:
// `contextualFormsOf(letter)[FINAL]` is the shape of the letter at the end of a word.
const ISOLATED = 0;
const FINAL = JOINS_PREVIOUS;
const INITIAL = JOINS_NEXT;
const MEDIAL = JOINS_PREVIOUS + JOINS_NEXT;
/**
 * Lists such as those in `FORM_PREFERENCES` say which shapes of an Arabic letter to try. In
 * such a list, this value means the ordinary Unicode letter, instead of a character for one
 * fixed shape (isolated, final, initial or medial).
 */
const BASE_LETTER = 4;

/**
 * The shapes of an Arabic letter to try, from best to worst. There is one row for each position in
 * a word: isolated, final, initial and medial.
 */
const FORM_PREFERENCES = [
  [ISOLATED, BASE_LETTER, FINAL, INITIAL, MEDIAL],
  [FINAL, ISOLATED, BASE_LETTER, MEDIAL, INITIAL],
  [INITIAL, MEDIAL, BASE_LETTER, ISOLATED, FINAL],
  [MEDIAL, INITIAL, BASE_LETTER, FINAL, ISOLATED],
];

/** The letters that join the previous letter but never the next letter, such as alef. */
const RIGHT_JOINING =
  '\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0673\u0675-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf' +
  '\u06d2\u06d3\u06d5\u06ee\u06ef\u0759-\u075b\u076b\u076c\u0771\u0773\u0774\u0778\u0779\u08aa-\u08ac\u08ae\u08b1\u08b2\u08b9';
/** All letters that join on at least one side, plus the tatweel and the zero-width joiner. */
const JOINING =
  '\u0620\u0622-\u064a\u066e\u066f\u0671-\u0673\u0675-\u06d3\u06d5\u06ee\u06ef\u06fa-\u06fc\u06ff\u0750-\u077f' +
  '\u08a0-\u08ac\u08ae-\u08c8\u200d';

/**
 * The first and last code point of each range of Arabic presentation forms. A presentation form is
 * a character that shows a letter in one fixed shape, such as its shape at the end of a word.
 */
const PRESENTATION_FORM_RANGES = [
  // This range has the vowel marks, the letters of the Arabic language and the lam-alef ligatures.
  [0xfe70, 0xfefc],
  // These two ranges have the letters of other languages, such as Persian and Urdu.
  [0xfb50, 0xfbe9],
  [0xfbfc, 0xfbff],
];

let formsByBase: Map<string, string[]> | undefined;

/**
 * Converts an Arabic presentation form (a character with one fixed shape) to ordinary text. For
 * example, U+FE91 (initial beh) becomes U+0628 (beh), and a lam-alef ligature becomes two letters.
 *
 * For a vowel mark, NFKC adds a space or a tatweel (U+0640) to carry the mark. That is removed.
 */
export function baseTextOf(form: string): string {
  return form.normalize('NFKC').replace(/^[ \u0640](?=.)/, '');
}

/**
 * Returns the shapes of the Arabic letter `base`, in the order isolated, final, initial, medial.
 * Some letters have fewer than four.
 *
 * No table is needed. Unicode lists the shapes of each letter in this order, so the first call
 * collects them by scanning `PRESENTATION_FORM_RANGES`.
 */
export function contextualFormsOf(base: string): readonly string[] {
  if (!formsByBase) {
    formsByBase = new Map();
    for (const [first, last] of PRESENTATION_FORM_RANGES) {
      for (let codePoint = first; codePoint <= last; codePoint++) {
        const form = String.fromCharCode(codePoint);
        const key = baseTextOf(form);
        if (key !== form) formsByBase.set(key, [...(formsByBase.get(key) ?? []), form]);
      }
    }
  }
  return formsByBase.get(base) ?? [];
}

/**
 * Returns the characters that can represent the Arabic letter `base`, best first. They are its
 * shapes and `base` itself.
 *
 * @param position - The place in the word: 0 is isolated, 1 is final, 2 is initial and 3 is medial.
 */
export function formsByPreference(base: string, position: number): string[] {
  const forms = contextualFormsOf(base);
  return FORM_PREFERENCES[position]
    .map((index) => (index === BASE_LETTER ? base : forms[index]))
    .filter(Boolean);
}

/**
 * Returns `true` if two Arabic letters still join when `char` is between them, as with a vowel
 * mark. This holds for most combining marks and format characters. The second test excludes the
 * Arabic number signs, the zero-width joiner and non-joiner, and the bidirectional isolates.
 */
export function isTransparent(char: string): boolean {
  return (
    isIn('\\p{Mn}\\p{Me}\\p{Cf}', char) &&
    !isIn('\u0600-\u0605\u06dd\u08e2\u200c\u200d\u2066-\u2069', char)
  );
}

function joins(first: string, second: string): boolean {
  return isIn(JOINING, first) && !isIn(RIGHT_JOINING, first) && isIn(JOINING, second);
}

/**
 * Returns how the Arabic letter `char` joins its neighbours `before` and `after`: 0 for neither
 * (isolated), 1 for `before` only (final), 2 for `after` only (initial), or 3 for both (medial).
 */
export function positionOf(before: string, char: string, after: string): number {
  return (joins(before, char) ? JOINS_PREVIOUS : 0) + (joins(char, after) ? JOINS_NEXT : 0);
}
