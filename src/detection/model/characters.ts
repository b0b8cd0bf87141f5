// The properties of a character that do not depend on the language: its kind (such as lowercase
// letter or digit), how rare it is, and which kinds of character usually occur next to it.
import { Memo } from '../../page/memo';
import { SYMBOLS } from './data';
import * as format from './format';
import { BOX_DRAWING, CONTROL, digitAt, KIND_COUNT, LOWERCASE, UPPERCASE } from './format';
import { model, NOT_A_LETTER, UNKNOWN_LETTER, UNSEEN_RARITY } from './languages';

/**
 * The rarity of Hebrew vowel points and Yiddish ligatures: about 1 character in 8,000. The training
 * text has none, but a file that uses them tends to use many.
 */
const SPECIAL_USE_RARITY = 30;
/** The same for Arabic vowel marks, and for Hebrew's hyphen and abbreviation marks. */
const COMMON_MARK_RARITY = 15;
/**
 * The training text has no box-drawing characters either, so their rarities are our estimates. Each
 * string of `BOX_TIERS` is `BOX_TIER_STEP` rarer than the one before it, and the rest come last.
 */
const BOX_TIERS = ['─│═║█▄▀░▒▓■', '┌┐└┘├┤┬┴┼╔╗╚╝╠╣▌▐'];
const BOX_RARITY = 17;
const BOX_TIER_STEP = 10;
/** The characters that people repeat, to draw a rule or to fill space. U+0640 stretches Arabic. */
const REPEATABLE = /[─═▀-■·•∙¯–—…\xa0\u0640]/;
/**
 * An Arabic presentation form is the shape of a letter at the start, middle or end of a
 * word. One shape occurs less often than the letter in all its shapes together. The
 * detector therefore adds this value to the letter's rarity score, where higher means
 * rarer.
 */
const PRESENTATION_FORM_PENALTY = 4;
/**
 * Default statistics for non-letters that have none from the training text. `BOX_PLACEMENT`
 * is for box drawing, `CONTROL_PLACEMENT` for control characters, and `UNSEEN_PLACEMENT`
 * for all others.
 *
 * Each character of these strings is a base-36 digit. It says how unusual one kind of
 * neighbour is, such as a space before the non-letter. `PackedSymbol` gives the order of
 * the digits.
 */
const BOX_PLACEMENT = 'ljdhdggghgi8gljdddggghgi8gi';
const CONTROL_PLACEMENT = 'k'.repeat(2 * KIND_COUNT + 1);
const UNSEEN_PLACEMENT = 'iicccdeefeejhiicccdeefeejhg';

/**
 * The box-drawing characters whose line touches the left edge of the character. The first
 * string has those with a single line there, and the second has those with a double line.
 * `RIGHT_LINES` is the same for the right edge.
 */
const LEFT_LINES = ['─┐┘┤┬┴┼╖╜╢╥╨╫', '═╗╝╣╦╩╬╕╛╡╤╧╪'];
const RIGHT_LINES = ['─┌└├┬┴┼╓╙╟╥╨╫', '═╔╚╠╦╩╬╒╘╞╤╧╪'];

/**
 * A code page with more non-Latin letters than this is treated as designed for a non-Latin script.
 * The limit is high enough to allow for the few Greek letters in cp437.
 */
export const MAX_INCIDENTAL_LETTERS = 20;

export interface Character {
  readonly char: string;
  readonly kind: number;
  readonly letterId: number;
  /**
   * How rare the character is. A higher value means rarer.
   *
   * For a letter, the rarity depends on the language, and is stored with each language. This
   * field is then an adjustment that is added to the language's value. It is 0 except for
   * some Hebrew and Arabic characters.
   */
  readonly rarity: number;
  readonly hasCase: boolean;
  readonly isNonLatinLetter: boolean;
  readonly isRepeatable: boolean;
  /** Whether `idiomBonus` in scoring/layout.ts knows a special use of the character. */
  readonly isIdiomatic: boolean;
  /**
   * For a box-drawing character, the number of horizontal lines that touch its left edge and
   * its right edge. For example, `╒` has 0 on the left and 2 on the right.
   */
  readonly leftLines: number;
  readonly rightLines: number;
  /**
   * For a non-letter, a list of penalties, with one for each kind of character that can come
   * before or after it. A more unusual neighbour has a higher penalty. For example, `%` has a
   * low penalty for a digit before it.
   *
   * The penalties are in nats (natural logarithms of probabilities). The comment on
   * `PackedSymbol` gives their order. The list is empty for a letter.
   */
  readonly placement: readonly number[];
}

export function isLetter({ letterId }: Character): boolean {
  return letterId !== NOT_A_LETTER;
}

/** Returns `true` if `first` is a lowercase letter and `second` is a capital, as in `cD`. */
export function isInnerCapital(first: Character, second: Character): boolean {
  return first.hasCase && first.kind === LOWERCASE && second.kind === UPPERCASE;
}

const packedSymbols = /* @__PURE__ */ new Map(SYMBOLS.map((packed) => [packed[0], packed]));

const placements = /* @__PURE__ */ new Memo((digits: string) =>
  Array.from(
    digits,
    (digit) => format.PLACEMENT_STEP * (digitAt(digit, 0) - format.PLACEMENT_ZERO),
  ),
);

function asSymbol(char: string, rarity: number, placement: string): Character {
  const linesIn = (lists: string[]): number => lists.findIndex((list) => list.includes(char)) + 1;
  return {
    char,
    kind: format.kindOfSymbol(char),
    letterId: NOT_A_LETTER,
    rarity,
    hasCase: false,
    isNonLatinLetter: false,
    isRepeatable: REPEATABLE.test(char),
    isIdiomatic: char === '·',
    leftLines: linesIn(LEFT_LINES),
    rightLines: linesIn(RIGHT_LINES),
    placement: placements.get(placement),
  };
}

/**
 * Returns a correction that is added to a letter's rarity. Rarity is a score that is higher
 * for less frequent letters. The correction is 0 except for some Hebrew and Arabic
 * characters:
 * - It is positive for a presentation form (a special shape of a letter), which is rarer
 *   than the plain letter.
 * - It is negative for a vowel point or Yiddish ligature that the detector has no
 *   statistics for (`isInModel` is false). Such a character would otherwise be rated as too
 *   rare.
 */
function extraRarityOf(letter: string, isInModel: boolean): number {
  if (letter < '\u05b0') return 0;
  if (/[\ufb50-\ufefc]/.test(letter)) return PRESENTATION_FORM_PENALTY;
  // Most characters in this range combine a Hebrew letter and a vowel point. The extra amount
  // is the rarity of a vowel point.
  if (/[\ufb1d-\ufb4f]/.test(letter)) return SPECIAL_USE_RARITY;
  if (/[\u05be\u05f3\u05f4\u064b-\u0652]/.test(letter)) return COMMON_MARK_RARITY - UNSEEN_RARITY;
  const isSpecialUse = !isInModel && /[\u05b0-\u05f2]/.test(letter);
  return isSpecialUse ? SPECIAL_USE_RARITY - UNSEEN_RARITY : 0;
}

/** Returns `undefined` if the character is not a letter. */
function asLetter(char: string): Character | undefined {
  const letterId = model().letterIds.get(format.foldLetter(char));
  const isUppercase = char !== char.toLowerCase();
  // Georgian has capitals in Unicode, but its texts do not use them.
  const hasCase = isUppercase || (char !== char.toUpperCase() && char < '\u10a0');
  const isInCaselessScript = char > '\u0590' && char < '\u1100';
  if (letterId === undefined && !hasCase && !isInCaselessScript) return undefined;
  return {
    char,
    kind: isUppercase ? UPPERCASE : LOWERCASE,
    letterId: letterId ?? UNKNOWN_LETTER,
    rarity: extraRarityOf(char, letterId !== undefined),
    hasCase,
    isNonLatinLetter: char >= '\u0370' && !(char >= '\u1e00' && char < '\u1f00'),
    isRepeatable: false,
    isIdiomatic: char === 'Ø' || char === 'ø',
    leftLines: 0,
    rightLines: 0,
    placement: [],
  };
}

function classify(codePoint: number): Character {
  const char = String.fromCodePoint(codePoint);
  const kind = format.kindOfSymbol(char);
  // Some characters share their statistics. All ASCII digits use the statistics of `0`.
  // Control characters that separate text, such as tab and carriage return, use those of the
  // line feed.
  const isLikeLineFeed = kind === format.SEPARATOR && char < ' ';
  const packed = packedSymbols.get(/\d/.test(char) ? '0' : isLikeLineFeed ? '\n' : char);
  if (packed) {
    const rarity = Math.round((digitAt(packed, 1) * format.COARSE_STEP) / format.RARITY_STEP);
    return asSymbol(char, rarity, packed.slice(2));
  }
  if (kind === CONTROL) return asSymbol(char, UNSEEN_RARITY, CONTROL_PLACEMENT);
  if (kind === BOX_DRAWING) {
    const tier = [...BOX_TIERS, char].findIndex((list) => list.includes(char));
    return asSymbol(char, BOX_RARITY + BOX_TIER_STEP * tier, BOX_PLACEMENT);
  }
  const letter = kind === format.DIGIT ? undefined : asLetter(char);
  return letter ?? asSymbol(char, UNSEEN_RARITY, UNSEEN_PLACEMENT);
}

/**
 * Maps a code point to the properties that the detector uses for scoring, such as its
 * letter case and how rare it is. Each entry is computed on first use, and then cached.
 */
export const characters: Memo<number, Character> = /* @__PURE__ */ new Memo(classify);

/**
 * Describes the character that each byte of a code page decodes to. The index is the byte
 * value, from 0 to 255.
 *
 * The indexes 256 to 258 are for `SPACE_AFTER_NUMBER`, `INPUT_EDGE` and `GAP`. These are
 * special values that scoring/evidence.ts puts among the real bytes, for example to mark
 * the start of the input.
 */
export type CharacterTable = readonly Character[];

let ascii: CharacterTable | undefined;

/** Returns the `CharacterTable` for ASCII. It treats every byte above 0x7F as a space. */
export function asciiCharacters(): CharacterTable {
  ascii ??= [
    ...Array.from({ length: 256 }, (_, byte) => characters.get(byte < 0x80 ? byte : 0x20)),
    { ...characters.get(0x20), kind: format.SPACE_AFTER_DIGIT },
    characters.get(0x0a),
    characters.get(0),
  ];
  return ascii;
}
