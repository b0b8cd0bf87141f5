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
  /**
   * How much text in legacy (non-Unicode) encodings exists in this language, relative to the
   * other languages.
   */
  readonly weight: number;
  /**
   * The language's alphabet. The first character is `_`, which represents the start or end of a
   * word. The letters follow, in the form that `foldLetter` returns.
   */
  readonly letters: string;
  /** How rare each of `letters` is, as one base-36 digit each. A higher digit means rarer. */
  readonly rarities: string;
  /**
   * Common short words of the language, separated by spaces. If the input has one of these
   * words, the language gets a bonus, which lowers its cost. A digit in the list sets the
   * bonus, in nats, for the words after it. For example, in `3 de la 5 que`, the words `de`
   * and `la` give a bonus of 3, and `que` gives 5.
   */
  readonly words: string;
}

/**
 * A square table that says how unusual each pair of adjacent letters is in one language.
 * The string has one digit for each pair, row by row. The digit for "ab" is in row "a" and
 * column "b".
 *
 * A higher digit means a more unusual pair. The digit `d` gives the pair a penalty of `(d -
 * PAIR_ZERO) * PAIR_STEP` nats (units of natural log probability).
 *
 * The table is not a field of `PackedLanguage`, because the tables of all languages
 * compress better when they are stored together.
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

/**
 * The frequency of a letter is stored as a whole number n, called its rarity. The frequency
 * is `Math.exp(-n * RARITY_STEP)`. For example, a rarity of 10 means a frequency of about
 * 5%.
 */
export const RARITY_STEP = 0.3;
/**
 * The rarity of a symbol, or of a byte in a double-byte encoding, is stored as one base-36
 * digit. That digit multiplied by this number gives `-Math.log(frequency)`.
 */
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
 * The detector adds this penalty to a text's score for a letter that has no other letter
 * next to it. The unit is the nat (natural logarithm), so 3 means about 20 times less
 * likely. A common one-letter word, such as Russian в, gets a bonus that cancels the
 * penalty.
 */
export const LONE_LETTER_PENALTY = 3;

// Each character belongs to one of the following categories, called its "kind". The model uses them
// to describe the typical neighbours of a symbol, for example that `%` often follows a digit.
export const LOWERCASE = 0;
export const UPPERCASE = 1;
export const SPACE = 2;
/** A space after a digit, as in "20 €". Signs such as € and ° often follow such a space. */
export const SPACE_AFTER_DIGIT = 3;
/**
 * The category for line endings, and for characters that separate data fields or markup
 * tags, such as a tab, `;` or `<`.
 */
export const SEPARATOR = 4;
export const DIGIT = 5;
// These constants number the categories of characters. Three categories have no constant: 6
// is opening brackets, 7 is closing brackets, and 8 is the punctuation marks `.,:!?`.
const OTHER_ASCII = 9;
export const OTHER_SYMBOL = 10;
export const BOX_DRAWING = 11;
export const CONTROL = 12;
export const KIND_COUNT = 13;

/** The quotation marks, without the one that is also the apostrophe. */
export const QUOTES = '«»‹›“”„‚‘';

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
 * Returns the standard form of the letter `char`, which is the form used in the detector's
 * language statistics. For example, É gives é, and the Arabic presentation form U+FE91
 * (initial beh) gives the ordinary letter U+0628 (beh).
 */
export function foldLetter(char: string): string {
  const plain = char >= '\ufb00' ? char.normalize('NFKC').trim() || char : char;
  const [lowercase] = plain.toLowerCase();
  return foldVariant(lowercase);
}
