// Describes how Arabic letters join, and which contextual forms they have.
//
// An Arabic letter has up to four contextual forms: isolated, final, initial and medial. Normal
// text uses one base letter for all four. Unicode also has a separate character for each form,
// called a presentation form. Some code pages have presentation forms instead of base letters.
import { isIn } from './patterns';

// A letter's "position" says which neighbours the letter joins, and so selects its form. The
// position is a number from 0 to 3, made by combining these two flags.
export const JOINS_PREVIOUS = 1;
export const JOINS_NEXT = 2;

const ISOLATED = 0;
const FINAL = JOINS_PREVIOUS;
const INITIAL = JOINS_NEXT;
const MEDIAL = JOINS_PREVIOUS + JOINS_NEXT;
/** In `FORM_PREFERENCES`, this stands for the base letter instead of a presentation form. */
const BASE_LETTER = 4;

/** For each position, the forms to try, from best to worst. */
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
/**
 * All characters that can join a neighbour, on one side or on both sides. Besides letters, they
 * include the tatweel (a connecting line) and the zero-width joiner.
 */
const JOINING =
  '\u0620\u0622-\u064a\u066e\u066f\u0671-\u0673\u0675-\u06d3\u06d5\u06ee\u06ef\u06fa-\u06fc\u06ff\u0750-\u077f' +
  '\u08a0-\u08ac\u08ae-\u08c8\u200d';

/** The first and last code point of each range of presentation forms. */
const PRESENTATION_FORM_RANGES = [
  // This range has the vowel marks, the letters of the Arabic language and the lam-alef ligatures.
  [0xfe70, 0xfefc],
  // The next two ranges have the letters of other languages, such as Persian and Urdu.
  [0xfb50, 0xfbe9],
  [0xfbfc, 0xfbff],
];

let formsByBase: Map<string, string[]> | undefined;

/**
 * Converts a presentation form to ordinary text. The ligature of lam and alef becomes two letters.
 * For a vowel mark, `normalize` adds a leading space or tatweel (U+0640), which `replace` removes.
 */
export function baseTextOf(form: string): string {
  return form.normalize('NFKC').replace(/^[ \u0640](?=.)/, '');
}

/**
 * Returns the presentation forms of `base`, in code point order. For a letter, index 0 is the
 * isolated form, 1 the final, 2 the initial and 3 the medial. Some letters have fewer forms.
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

/** Lists `base` and its presentation forms, from the best to the worst choice for `position`. */
export function formsByPreference(base: string, position: number): string[] {
  const forms = contextualFormsOf(base);
  return FORM_PREFERENCES[position]
    .map((index) => (index === BASE_LETTER ? base : forms[index]))
    .filter(Boolean);
}

/**
 * Returns `true` if two letters still join when `char` is between them. That holds for most
 * combining marks and format characters, but not for the Arabic number signs, the zero-width joiner
 * and non-joiner, or the bidirectional isolates.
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

export function positionOf(before: string, char: string, after: string): number {
  return (joins(before, char) ? JOINS_PREVIOUS : 0) + (joins(char, after) ? JOINS_NEXT : 0);
}
