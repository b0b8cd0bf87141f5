// Converts Arabic letters to their contextual forms. A letter's `position` in its word selects the
// form: isolated (0), final (1), initial (2) or medial (3). Unicode has a separate character for
// each form, which is called a presentation form.
import { pageOfCodec } from '../codec/codec';
import { toText, wrongTypeError } from '../contract/arguments';
import type { Codec } from '../contract/codec-types';
import type { Page } from '../page/page';
import {
  contextualFormsOf,
  formsByPreference,
  isTransparent,
  JOINS_NEXT,
  JOINS_PREVIOUS,
  positionOf,
} from './arabic-forms';

const LAM = '\u0644';
/** The zero-width non-joiner and the zero-width joiner. */
const JOINERS = '\u200c\u200d';

/** A vowel mark has up to two presentation forms. This is the index of the standalone form. */
const STANDALONE_FORM = 0;
/** The index of the vowel mark's form that sits on a tatweel, the line that connects letters. */
const FORM_ON_TATWEEL = 1;

/**
 * Returns the form of the letter `base` for `position`. If `page` lacks that form, returns the
 * closest form that `page` has. If `page` lacks every form, returns the unmappable form for
 * `position`, and the error mode handles that character later.
 */
function chooseForm(base: string, position: number, page: Page | undefined): string {
  const forms = contextualFormsOf(base);
  // Some letters have only the isolated (0) and final (1) shapes. For them, `& JOINS_PREVIOUS`
  // turns initial (2) into isolated, and medial (3) into final.
  const correct = forms[position] ?? forms[position & JOINS_PREVIOUS] ?? base;
  return (
    (page && formsByPreference(base, position).find((form) => page.tryEncode(form))) ?? correct
  );
}

/**
 * Returns `true` if the letter lam and `next` should be written as one ligature. That requires
 * `next` to be an alef. The two stay separate if `page` can encode the alef but not the ligature.
 */
function usesLamAlefLigature(next: string, page: Page | undefined): boolean {
  if (!next || !contextualFormsOf(LAM + next).length) return false;
  if (!page || contextualFormsOf(LAM + next).some((form) => page.tryEncode(form))) return true;
  return !page.tryEncode(chooseForm(next, JOINS_PREVIOUS, page));
}

/** Returns `mark`, or its presentation form if `page` can encode that form but not `mark`. */
function chooseMarkForm(mark: string, letterJoinsNext: boolean, page: Page | undefined): string {
  if (!page || page.tryEncode(mark)) return mark;
  const form = chooseForm(mark, letterJoinsNext ? FORM_ON_TATWEEL : STANDALONE_FORM, page);
  return page.tryEncode(form) ? form : mark;
}

/**
 * Replaces each Arabic letter with its contextual form (isolated, initial, medial or final), and
 * lam followed by alef with a ligature. Use it for devices that do not shape Arabic themselves,
 * such as receipt printers.
 *
 * @param text - The text to shape.
 * @param codec - The code page in which the result will be encoded. If it is given, each letter
 *   gets the closest contextual form that the code page can encode. Zero-width joiners and
 *   non-joiners are removed if the code page cannot encode them.
 * @returns The shaped text. It is still in logical order, and text in other scripts is unchanged.
 * @throws `ERR_INVALID_ARG_TYPE` if `codec` is not a `Codec`, or if `text` is not a string, a
 *   number, a bigint or a boolean.
 */
export function shapeArabic(text: string, codec?: Codec): string {
  const page = pageOfCodec(codec);
  if (codec !== undefined && !page) throw wrongTypeError('encoding', 'a Codec', codec);
  // Split the text into clusters. Invisible format characters are treated like combining marks.
  // The first cluster has no base character. It collects any marks at the start of the text.
  const clusters: [char: string, marks: string[]][] = [['', []]];
  for (const char of toText(text)) {
    if (isTransparent(char)) clusters[clusters.length - 1][1].push(char);
    else clusters.push([char, []]);
  }

  let shaped = '';
  for (let at = 0; at < clusters.length; at++) {
    const [char, marks] = clusters[at];
    const [next = '', nextMarks = []] = clusters[at + 1] ?? [];
    const isLigature = char === LAM && usesLamAlefLigature(next, page);
    // A lam-alef ligature never joins the letter after it.
    const position = positionOf(clusters[at - 1]?.[0] ?? '', char, isLigature ? '' : next);
    const isUnmappableJoiner = page && JOINERS.includes(char) && !page.tryEncode(char);
    if (!isUnmappableJoiner) shaped += chooseForm(isLigature ? char + next : char, position, page);
    for (const mark of isLigature ? [...marks, ...nextMarks] : marks) {
      shaped += chooseMarkForm(mark, (position & JOINS_NEXT) !== 0, page);
    }
    if (isLigature) at++;
  }
  return shaped;
}
