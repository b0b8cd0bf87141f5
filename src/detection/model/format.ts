// The format of the generated model. The script that writes the model imports this file too.
//
// A "cost" is the negative natural logarithm of a probability, so its unit is the nat. The "rarity"
// of a character is the cost of its frequency. The model stores each number as one digit in base 36.
// A "symbol" is any character that is not a letter.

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
  /**
   * One base-36 digit for each of `letters`: its negative log frequency in steps of `RARITY_STEP`.
   */
  readonly rarities: string;
  /**
   * Common short words, separated by spaces. A digit in the list is the score bonus, in nats, of
   * the words after it. For example, `3 de la 5 que` gives `de` and `la` a bonus of 3.
   */
  readonly words: string;
}

/**
 * How unusual each pair of adjacent letters is in one language, as a square table stored row by
 * row. The row is the first letter, and the column is the second. A digit `d` means that the pair
 * has an extra cost of `(d - PAIR_ZERO) * PAIR_STEP` nats. The tables of all languages are stored
 * together, outside `PackedLanguage`, because they compress better that way.
 */
export type PackedPairs = string;

/**
 * The statistics of one character that is not a letter. The string has these parts:
 * - The character itself.
 * - One base-36 digit for the character's negative log frequency, in steps of `COARSE_STEP`.
 * - One digit for each kind of preceding character, one for each kind of following character, and
 *   one for having letters on both sides. A digit `d` means that such neighbours have a cost of `(d
 *   - PLACEMENT_ZERO) * PLACEMENT_STEP` nats. A higher cost means less likely.
 */
export type PackedSymbol = string;

/**
 * The byte statistics of a double-byte encoding such as Shift_JIS. Each base-36 digit is one byte's
 * negative log frequency in steps of `COARSE_STEP`, or `INVALID_BYTE` if the byte cannot occur.
 */
export interface PackedDoubleByte {
  /** For the bytes from 80 to FF, as the first byte of a character. */
  readonly leads: string;
  /** For the bytes from `FIRST_TRAIL` to FF, as the second byte of a character. */
  readonly trails: string;
}

export const RARITY_STEP = 0.3;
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
 * The penalty, in nats, for a letter with no other letter next to it. Real one-letter words, such
 * as Russian в, have a bonus in the model that is raised by this amount to make up for the penalty.
 */
export const LONE_LETTER_PENALTY = 3;

// The kinds of character. For each non-letter, the model stores how likely each kind is next to it.
export const LOWERCASE = 0;
export const UPPERCASE = 1;
export const SPACE = 2;
/** A space after a digit. It is a separate kind because signs such as ° and € often follow it. */
export const SPACE_AFTER_DIGIT = 3;
/** A line end, or a character that separates fields or tags. */
export const SEPARATOR = 4;
export const DIGIT = 5;
// Kinds 6, 7 and 8 have no constants. They are the opening brackets, the closing brackets and the
// punctuation marks `.,:!?` in `ASCII_KINDS`.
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

/** Returns a letter as the model has it: in lower case, and not as a presentation form or variant. */
export function foldLetter(char: string): string {
  const plain = char >= '\ufb00' ? char.normalize('NFKC').trim() || char : char;
  const [lowercase] = plain.toLowerCase();
  return foldVariant(lowercase);
}
