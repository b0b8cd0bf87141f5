// The properties of a character that do not depend on the language: its kind (such as lowercase
// letter, digit or space), its rarity, and which kinds usually stand next to it. A symbol is any
// character that is not a letter. The model is the detector's statistics of its training text.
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
/**
 * The rarity of Arabic vowel marks, and of the Hebrew hyphen and abbreviation marks. It means about
 * 1 character in 90.
 */
const COMMON_MARK_RARITY = 15;
/**
 * The two most common groups of box-drawing characters. The training text has no box drawing, so
 * the rarities are estimates. The first group has the rarity `BOX_RARITY`. The second group adds
 * `BOX_TIER_STEP` to that rarity, and all other box-drawing characters add it twice.
 */
const BOX_TIERS = ['─│═║█▄▀░▒▓■', '┌┐└┘├┤┬┴┼╔╗╚╝╠╣▌▐'];
const BOX_RARITY = 17;
const BOX_TIER_STEP = 10;
/** Characters that people repeat to draw a line, fill space or stretch Arabic words (U+0640). */
const REPEATABLE = /[─═▀-■·•∙¯–—…\xa0\u0640]/;
/**
 * The extra rarity of an Arabic presentation form, such as a letter's shape at the start of a word.
 * A letter has several forms, so each form is rarer than the letter.
 */
const PRESENTATION_FORM_PENALTY = 4;
/**
 * Our estimate of `Character.placement` (see below) for box-drawing characters. Each base-36 digit
 * encodes one cost.
 */
const BOX_PLACEMENT = 'ljdhdggghgi8gljdddggghgi8gi';
/** Like `BOX_PLACEMENT`, but for control characters. */
const CONTROL_PLACEMENT = 'k'.repeat(2 * KIND_COUNT + 1);
/** Like `BOX_PLACEMENT`, but for all other symbols that the training text lacks. */
const UNSEEN_PLACEMENT = 'iicccdeefeejhiicccdeefeejhg';

/**
 * Box-drawing characters with a line to the left. The first string has single lines, as in `┐`, and
 * the second has double lines, as in `╗`.
 */
const LEFT_LINES = ['─┐┘┤┬┴┼╖╜╢╥╨╫', '═╗╝╣╦╩╬╕╛╡╤╧╪'];
/** Like `LEFT_LINES`, but for the right edge. */
const RIGHT_LINES = ['─┌└├┬┴┼╓╙╟╥╨╫', '═╔╚╠╦╩╬╒╘╞╤╧╪'];

/**
 * A code page with more non-Latin letters than this is for a non-Latin script. The limit allows for
 * the few Greek letters in cp437.
 */
export const MAX_INCIDENTAL_LETTERS = 20;

export interface Character {
  readonly char: string;
  readonly kind: number;
  readonly letterId: number;
  /**
   * For a symbol, this is its rarity. For a letter, this is only a correction, and is usually 0.
   * The correction is added to the rarity that each language gives the letter.
   */
  readonly rarity: number;
  readonly hasCase: boolean;
  readonly isNonLatinLetter: boolean;
  readonly isRepeatable: boolean;
  /** `true` for `·`, `Ø` and `ø`, whose cost is lowered in patterns such as `l·l` and `Ø120`. */
  readonly isIdiomatic: boolean;
  /** The line that touches the character's left edge: 0 none, 1 single (`┐`), 2 double (`╗`). */
  readonly leftLines: number;
  /** Like `leftLines`, but for the right edge. */
  readonly rightLines: number;
  /**
   * The costs of a symbol's possible neighbours. The list is empty for a letter. Its items are:
   * - For each kind of character, the cost if that kind comes just before the symbol.
   * - For each kind, the cost if that kind comes just after the symbol.
   * - The cost if the symbol has a letter on both sides.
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
 * Returns a correction to add to a letter's rarity. Only Hebrew and Arabic need corrections.
 *
 * A presentation form is rarer than its plain letter, so its correction is positive. Vowel marks
 * and similar characters are missing from the model, so they start with the very high rarity
 * `UNSEEN_RARITY`. Their correction is negative, and gives them a realistic rarity.
 */
function extraRarityOf(letter: string, isInModel: boolean): number {
  if (letter < '\u05b0') return 0;
  if (/[\ufb50-\ufefc]/.test(letter)) return PRESENTATION_FORM_PENALTY;
  // Most characters in this range combine a Hebrew letter and a vowel point.
  if (/[\ufb1d-\ufb4f]/.test(letter)) return SPECIAL_USE_RARITY;
  if (/[\u05be\u05f3\u05f4\u064b-\u0652]/.test(letter)) return COMMON_MARK_RARITY - UNSEEN_RARITY;
  const isSpecialUse = !isInModel && /[\u05b0-\u05f2]/.test(letter);
  return isSpecialUse ? SPECIAL_USE_RARITY - UNSEEN_RARITY : 0;
}

/** Returns the properties of a letter, or `undefined` if `char` is not a letter. */
function asLetter(char: string): Character | undefined {
  const letterId = model().letterIds.get(format.foldLetter(char));
  const isUppercase = char !== char.toLowerCase();
  // Georgian (from U+10A0) is treated as caseless. Its capitals exist, but texts do not use them.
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
  // All ASCII digits use the statistics of `0`. Tab, CR and the like use those of the line feed.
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

/** Maps a code point to its `Character`. */
export const characters: Memo<number, Character> = /* @__PURE__ */ new Memo(classify);

/**
 * The `Character` for each of a code page's 256 bytes, followed by three extra items. The detector
 * uses the extra indexes as if they were byte values:
 * - Index 256 stands for a space after a number.
 * - Index 257 stands for the start or the end of the input.
 * - Index 258 stands for a place where input was left out of the sample.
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
