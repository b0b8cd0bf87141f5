// The format of the generated model. The script that writes the model imports this file too.
//
// A "cost" is the negative natural logarithm of a probability, so its unit is the nat. The "rarity"
// of a character is the cost of its frequency. The model stores each number as one digit in base 36.
// A "symbol" is any character that is not a letter.

export interface PackedLanguage {
  /**
   * A BCP 47 tag. `und` is a "pool", which mixes all the languages of one script. Text in visual
   * order has an entry of its own, with the same tag.
   */
  readonly tag: string;
  /** How much legacy text there is in this language, relative to the others. */
  readonly weight: number;
  /** `_` for the edge of a word, and then the letters as `foldLetter` returns them. */
  readonly letters: string;
  /** The rarity of each letter, in steps of `RARITY_STEP`. */
  readonly rarities: string;
  /** Common short words. A digit gives the bonus, in nats, of the words that follow it. */
  readonly words: string;
}

/**
 * The square table of a language's pairs, row by row. Each digit is the extra cost of the column's
 * letter after the row's, in steps of `PAIR_STEP` from `PAIR_ZERO`. The tables of all languages
 * are kept together, apart from `PackedLanguage`, because they compress better that way.
 */
export type PackedPairs = string;

/**
 * A symbol, and then its rarity in steps of `COARSE_STEP`. The other digits are its placement costs,
 * in steps of `PLACEMENT_STEP` from `PLACEMENT_ZERO`: one for each kind of character before it, one
 * for each kind after it, and one for standing between two letters.
 */
export type PackedSymbol = string;

/** A double-byte encoding. Each digit is a rarity in steps of `COARSE_STEP`, or `INVALID_BYTE`. */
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

/** The most letters that a short word has. */
export const SHORT_WORD_LETTERS = 4;
/** The cost, in nats, of a letter that stands alone. The bonus of a real one-letter word refunds it. */
export const LONE_LETTER_PENALTY = 3;

// The kinds of character, for the placement costs.
export const LOWERCASE = 0;
export const UPPERCASE = 1;
export const SPACE = 2;
/** A space after a digit, which a unit or a currency may follow. */
export const SPACE_AFTER_DIGIT = 3;
/** A line end, or a character that separates fields or tags. */
export const SEPARATOR = 4;
export const DIGIT = 5;
// The kinds 6 to 8 are the opening brackets, closing brackets and stops in `ASCII_KINDS`.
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

/** Letters that code pages and writers use for each other. The model has the second of each pair. */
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
