// Finds where a text can be cut without splitting a grapheme, which is what a reader sees as one
// character. Examples are a cluster, a flag, joined emoji, and joined Indic consonants.
// `Intl.Segmenter` is not used, because it is far slower, and some runtimes lack it.
import { FIRST_COMBINING_MARK } from '../page/entries';
import { characterAt, previousCharacterStart } from './clusters';

/** Each alternative matches a character that continues the grapheme before it. */
const CONTINUATIONS = [
  // Combining marks, emoji skin tones, the zero-width joiner, the vowel AM of Thai and Lao, and
  // Hangul vowels and final consonants.
  '[\\p{M}\\p{Grapheme_Extend}\\p{Emoji_Modifier}\\u200d\\u0e33\\u0eb3\\u1160-\\u11ff]',
  '(?<=\\u200d)\\p{Extended_Pictographic}',
  // A consonant after a virama, the mark that joins consonants in Indic and related scripts.
  '(?<=[\\u094d\\u09cd\\u0a4d\\u0acd\\u0b4d\\u0c4d\\u0ccd\\u0d4d\\u1039\\u17d2\\u1a60\\u1b44\\u1bab\\ua9c0\\u{11133}]\\u200d?|\\u0dca\\u200d)\\p{L}',
  // The second of the two regional indicator characters that form a flag emoji.
  '(?=\\p{RI})(?<=(?<!\\p{RI})(?:\\p{RI}{2})*\\p{RI})',
];
/**
 * `CONTINUATIONS` as one regular expression. It is compiled on first use, so that a JavaScript
 * engine without `\p{...}` can still load the library.
 */
let continuation: RegExp | undefined;

/** Returns `true` if the character at `index` belongs to the same grapheme as the one before it. */
export function isInsideGrapheme(text: string, index: number): boolean {
  if (text.charCodeAt(index) < FIRST_COMBINING_MARK) return false;
  continuation ??= new RegExp(CONTINUATIONS.join('|'), 'uy');
  continuation.lastIndex = index;
  return continuation.test(text);
}

/**
 * Returns the start and the end of the grapheme that a cut at `index` would split, limited to
 * `minIndex` and `maxIndex`. If `index` is between two graphemes, both results are `index`.
 */
export function graphemeAround(
  text: string,
  index: number,
  minIndex: number,
  maxIndex: number,
): [start: number, end: number] {
  let [start, end] = [index, index];
  while (start > minIndex && isInsideGrapheme(text, start))
    start = previousCharacterStart(text, start, minIndex);
  while (end < maxIndex && isInsideGrapheme(text, end))
    end += characterAt(text, end, maxIndex).length;
  return [start, end];
}
