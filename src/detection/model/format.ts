// The format of the model: the statistics of languages and symbols that a script generates from
// training text. That script imports this file too. Most numbers are stored as one base-36 digit.
//
// A symbol is any character that is not a letter.

export interface PackedLanguage {
  /**
   * The language's BCP 47 tag, such as `ru`. The tag `und` marks a "pool", which combines all the
   * languages of one script, such as Cyrillic. Hebrew and Arabic each have two entries with the
   * same tag. The second entry is for text that is stored in display order, from left to right.
   */
  readonly tag: string;
  /** How much text in legacy encodings exists in this language, relative to the others. */
  readonly weight: number;
  /**
   * The language's alphabet. The first item is `_`, which stands for the start or end of a word.
   * The letters follow, in the form that `foldLetter` returns.
   */
  readonly letters: string;
  /** The rarity of each item of `letters`, as one digit. */
  readonly rarities: string;
  /**
   * Common short words, each with a bonus in nats. Finding such a word makes this language more
   * likely. In the string `3 de la 5 que`, `de` and `la` have the bonus 3, and `que` has 5.
   */
  readonly words: string;
}

/**
 * A language's table of the costs of letter pairs, stored row by row with one digit for each pair.
 * The first letter selects the row and the second selects the column, in the order of `letters`. A
 * digit means `(digit - PAIR_ZERO) * PAIR_STEP` nats. The cost is negative for a pair that is more
 * common than chance, such as English "th".
 *
 * The tables are not fields of `PackedLanguage`, because they compress better when stored together.
 */
export type PackedPairs = string;

/**
 * The statistics of one symbol, such as `€`. The string has these parts, in order:
 * - The symbol itself.
 * - One digit for how rare the symbol is, in units of `COARSE_STEP`.
 * - One digit for each kind of character (listed below): the cost if that kind precedes the symbol.
 * - One digit for each kind: the cost if that kind follows the symbol.
 * - One digit for the cost if the symbol has a letter on both sides.
 *
 * In the last three parts, a digit `d` means `(d - PLACEMENT_ZERO) * PLACEMENT_STEP` nats.
 */
export type PackedSymbol = string;

/**
 * The statistics of a double-byte encoding such as Shift_JIS, with one digit for each byte value.
 * The digit `INVALID_BYTE` means that the byte cannot occur in that position.
 */
export interface PackedDoubleByte {
  /** How rare each byte from 0x80 to 0xFF is as the first byte of a character. */
  readonly leads: string;
  /** How rare each byte from 0x40 to 0xFF is as the second byte of a character. */
  readonly trails: string;
}

/** The unit of rarity, in nats. A rarity of 10 is thus 3 nats, which is a probability of 5%. */
export const RARITY_STEP = 0.3;
/** The unit, in nats, of the "how rare" digits in `PackedSymbol` and `PackedDoubleByte`. */
export const COARSE_STEP: number = 2 * RARITY_STEP;
export const PAIR_STEP = 1.2;
export const PAIR_ZERO = 4;
export const PLACEMENT_STEP = 0.5;
export const PLACEMENT_ZERO = 14;
export const FIRST_TRAIL = 0x40;
export const INVALID_BYTE = 35;

/** Each word in `PackedLanguage.words` has at most this many letters. */
export const SHORT_WORD_LETTERS = 4;
/**
 * The cost, in nats, of a letter with no other letter beside it. A common one-letter word, such as
 * Russian в, gets a bonus that cancels this cost.
 */
export const LONE_LETTER_PENALTY = 3;

// The kinds of character. A symbol's statistics say how often each kind is its neighbour. For
// example, `%` often follows a `DIGIT`.
export const LOWERCASE = 0;
export const UPPERCASE = 1;
export const SPACE = 2;
/** A space after a digit, as in "20 €". Signs such as € and ° often follow such a space. */
export const SPACE_AFTER_DIGIT = 3;
/** Line endings, and characters that separate fields or tags, such as a tab, `;` or `<`. */
export const SEPARATOR = 4;
export const DIGIT = 5;
// Kind 6 is opening brackets, 7 is closing brackets, and 8 is the punctuation marks `.,:!?`.
const OTHER_ASCII = 9;
export const OTHER_SYMBOL = 10;
export const BOX_DRAWING = 11;
export const CONTROL = 12;
export const KIND_COUNT = 13;

/** The non-ASCII quotation marks, except `’`, which is also the apostrophe. */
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
 * Returns the form in which the model stores a letter. For example, É gives é, and the Arabic
 * presentation form U+FE91 (initial beh) gives the ordinary letter U+0628 (beh).
 */
export function foldLetter(char: string): string {
  const plain = char >= '\ufb00' ? char.normalize('NFKC').trim() || char : char;
  const [lowercase] = plain.toLowerCase();
  return foldVariant(lowercase);
}
