// The format of the generated model. The script that writes the model imports this file too.
//
// The model stores each number as one base-36 digit. These terms are used throughout:
// - A "cost" is `-Math.log(probability)`. Its unit is the nat. A higher cost means less likely.
// - A character's "rarity" is `-Math.log(frequency)`, so rarer characters have higher values.
// - A "symbol" is any character that is not a letter.

export interface PackedLanguage {
  /**
   * A BCP 47 language tag. An entry with the tag `und` combines all the languages of one script.
   * Hebrew and Arabic each have a second entry with the same tag, for text that is stored in visual
   * order (left to right, as displayed).
   */
  readonly tag: string;
  /** How much legacy text there is in this language, relative to the others. */
  readonly weight: number;
  /**
   * The language's alphabet. The first character is `_`, which represents the start or end of a
   * word. The letters follow, in the form that `foldLetter` returns.
   */
  readonly letters: string;
  /** How rare each of `letters` is, as one base-36 digit each. A higher digit means rarer. */
  readonly rarities: string;
  /**
   * Common short words, separated by spaces. A digit in the list is the score bonus, in nats, of
   * the words after it. For example, `3 de la 5 que` gives `de` and `la` a bonus of 3.
   */
  readonly words: string;
}

/**
 * How unusual each pair of adjacent letters is in one language. The string is a square table of
 * digits, stored row by row. For the pair "ab", the row is "a" and the column is "b".
 * A digit `d` means an extra cost of `(d - PAIR_ZERO) * PAIR_STEP` nats.
 *
 * These tables are kept outside `PackedLanguage`, because they compress better side by side.
 */
export type PackedPairs = string;

/**
 * The statistics of one non-letter, such as `€`. The string has these parts, in order:
 * - The character itself.
 * - One base-36 digit for how rare it is. Its rarity is `digit * COARSE_STEP` nats.
 * - One digit for each kind of character that can precede it (lowercase letter, space and so on).
 * - One digit for each kind of character that can follow it.
 * - One digit for having letters on both sides.
 *
 * The digits in the last three parts say how unusual those neighbours are. A digit `d` means a cost
 * of `(d - PLACEMENT_ZERO) * PLACEMENT_STEP` nats.
 */
export type PackedSymbol = string;

/**
 * How rare each byte is in a double-byte encoding such as Shift_JIS. Each string has one base-36
 * digit per byte, and a higher digit means rarer. The digit `z` marks a byte that cannot occur.
 */
export interface PackedDoubleByte {
  /** How rare each byte from 0x80 to 0xFF is as the first byte of a character. */
  readonly leads: string;
  /** How rare each byte from 0x40 to 0xFF is as the second byte of a character. */
  readonly trails: string;
}

/** The unit of a stored rarity, in nats. A stored 10 means 3 nats, or a frequency of about 5%. */
export const RARITY_STEP = 0.3;
/** The unit, in nats, of the rarities that are stored for symbols and double-byte encodings. */
export const COARSE_STEP: number = 2 * RARITY_STEP;
export const PAIR_STEP = 1.2;
export const PAIR_ZERO = 4;
export const PLACEMENT_STEP = 0.5;
export const PLACEMENT_ZERO = 14;
export const FIRST_TRAIL = 0x40;
export const INVALID_BYTE = 35;

/** The maximum number of letters in the common short words that the model stores. */
export const SHORT_WORD_LETTERS = 4;
/**
 * The penalty, in nats, for a letter that stands alone. Real one-letter words, such as Russian в,
 * get this amount back as part of their bonus for being common words.
 */
export const LONE_LETTER_PENALTY = 3;

// Each character belongs to one of the following categories, called its "kind". The model uses them
// to describe the typical neighbours of a symbol, for example that `%` often follows a digit.
export const LOWERCASE = 0;
export const UPPERCASE = 1;
export const SPACE = 2;
/** A space after a digit, as in "20 €". Signs such as € and ° often follow such a space. */
export const SPACE_AFTER_DIGIT = 3;
/** A line end, or a character that separates fields or tags. */
export const SEPARATOR = 4;
export const DIGIT = 5;
// The numbers 6 to 8 are in use, but need no names. Opening brackets are 6, closing brackets are 7,
// and the punctuation marks `.,:!?` are 8.
export const OTHER_ASCII = 9;
export const OTHER_SYMBOL = 10;
export const BOX_DRAWING = 11;
export const CONTROL = 12;
export const KIND_COUNT = 13;

const ASCII_KINDS = ['\n\r\t\f<>|;="\x1a\x1b', '0123456789', '([{', ')]}', '.,:!?'];

export function kindOfSymbol(char: string): number {
  const listed = ASCII_KINDS.findIndex((chars) => chars.includes(char));
  if (listed >= 0) return SEPARATOR + listed;
  if (char === ' ' || char === '\xa0') return SPACE;
  if (char > ' ' && char <= '~') return OTHER_ASCII;
  if (char >= '\u2500' && char <= '\u25a0') return BOX_DRAWING;
  if (char < '\xa0' || char === '\ufffd' || (char >= '\ue000' && char < '\uf900')) return CONTROL;
  return /[٠-٩۰-۹๐-๙]/.test(char) ? DIGIT : OTHER_SYMBOL;
}

/** Returns the value of the base-36 digit at index `at`. */
export function digitAt(digits: string, at: number): number {
  const code = digits.charCodeAt(at);
  return code - (code < 0x61 ? 0x30 : 0x61 - 10);
}

/**
 * Pairs of letters that are used interchangeably, such as Romanian ș and ş. The model stores only
 * the second letter of each pair.
 */
const VARIANTS = 'șş ȘŞ țţ ȚŢ یي کك';

export function foldVariant(char: string): string {
  const at = VARIANTS.indexOf(char);
  return at % 3 === 0 ? VARIANTS[at + 1] : char;
}

/**
 * Returns the plain lowercase letter under which the model stores `char`. For example, É gives é,
 * and the Arabic presentation form U+FE91 (initial beh) gives U+0628 (beh).
 */
export function foldLetter(char: string): string {
  const plain = char >= '\ufb00' ? char.normalize('NFKC').trim() || char : char;
  const [lowercase] = plain.toLowerCase();
  return foldVariant(lowercase);
}
