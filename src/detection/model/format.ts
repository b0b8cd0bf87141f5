// How the model is written down. The script that makes it shares this file.
// All costs are in nats: the negative natural logarithm of a probability. Each is one digit in base 36.

export interface PackedLanguage {
  /** BCP 47; `und` for the pool of a script's languages. Text in visual order has an entry of its own. */
  readonly tag: string;
  /** How much legacy text is in it, compared with the others. */
  readonly weight: number;
  /** `_` for a word's edge, then its letters as `foldLetter` gives them. */
  readonly letters: string;
  /** For each of those, its rarity in steps of `RARITY_STEP`. */
  readonly rarities: string;
  /** A row for each: what each costs more after it, in steps of `PAIR_STEP` from `PAIR_ZERO`. */
  readonly pairs: readonly string[];
  /** Its telling short words. A digit says how much less than their letters those after it cost. */
  readonly words: string;
}

/**
 * A character that is no letter: itself, then its rarity in steps of `SIGN_STEP`. Then, in steps of
 * `PLACE_STEP` from `PLACE_ZERO`, what each kind costs before it, what each costs after it, and
 * what it costs more between two letters.
 */
export type PackedSign = string;

export const RARITY_STEP = 0.3;
export const PAIR_STEP = 1.2;
export const PAIR_ZERO = 4;
export const SIGN_STEP = 2 * RARITY_STEP;
export const PLACE_STEP = 0.5;
export const PLACE_ZERO = 14;

/** The most letters that a short word has. */
export const SHORT_WORD = 4;
/** What any letter costs more as a word of its own. The list of words gives it back for real ones. */
export const LONE_LETTER = 3;

// The kinds of neighbour.
export const SMALL = 0;
export const CAPITAL = 1;
export const SPACE = 2;
/** A space after a digit, where a unit or a currency may follow. */
export const NUMBER_SPACE = 3;
/** A line end, or what parts fields and tags. */
export const BREAK = 4;
export const DIGIT = 5;
// 6 to 8 are the openers, closers and stops of `ASCII_KINDS`.
export const PUNCTUATION = 9;
/** Any other sign beyond ASCII. */
export const SIGN = 10;
export const BOX = 11;
export const CONTROL = 12;
export const KINDS = 13;

const ASCII_KINDS = ['\n\r\t\f<>|;="\x1a\x1b', '0123456789', '([{', ')]}', '.,:!?'];

/** The kind of a character that is no letter. */
export function kindOfSign(char: string): number {
  const listed = ASCII_KINDS.findIndex((chars) => chars.includes(char));
  if (listed >= 0) return BREAK + listed;
  if (char === ' ' || char === '\xa0') return SPACE;
  if (char > ' ' && char <= '~') return PUNCTUATION;
  if (char >= '\u2500' && char <= '\u25a0') return BOX;
  if (char < '\xa0' || char === '\ufffd' || (char >= '\ue000' && char < '\uf900')) return CONTROL;
  return /[٠-٩۰-۹๐-๙]/.test(char) ? DIGIT : SIGN;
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
  const [small] = plain.toLowerCase();
  return foldVariant(small);
}
