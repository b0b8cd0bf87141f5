// The properties of a character that do not depend on the language: its kind (such as lowercase
// letter or digit), how rare it is, and which kinds of character usually occur next to it.
import { Memo } from '../../page/memo';
import { SYMBOLS } from './data';
import * as format from './format';
import { BOX_DRAWING, CONTROL, digitAt, KIND_COUNT, LOWERCASE, UPPERCASE } from './format';
import { model, NOT_A_LETTER, UNKNOWN_LETTER, UNSEEN_RARITY } from './languages';

/**
 * The rarity given to box-drawing characters, Hebrew and Arabic vowel points, and Yiddish
 * ligatures. The training text lacks them, but a file that uses them tends to use many. The value
 * corresponds to about 1 character in 700.
 */
const SPECIAL_USE_RARITY = 22;
/**
 * This is added to the rarity of an Arabic presentation form (a letter's shape at the start, middle
 * or end of a word). Each shape is rarer than the letter as a whole.
 */
const PRESENTATION_FORM_PENALTY = 4;
/**
 * These three strings say which neighbours are unusual for a non-letter that is not in the model.
 * They apply to box drawing, to control characters, and to all other symbols. `PackedSymbol`
 * explains the digits.
 */
const BOX_PLACEMENT = 'ljdhdggghgi8gljdddggghgi8gi';
const CONTROL_PLACEMENT = 'k'.repeat(2 * KIND_COUNT + 1);
const UNSEEN_PLACEMENT = 'hhcccdeefeejhhhcccdeefeejhg';

/**
 * The box-drawing characters with a line that reaches their left edge, or their right edge. In each
 * list, the first string has the single lines and the second string has the double lines.
 */
const LEFT_LINES = ['─┐┘┤┬┴┼╖╜╢╥╨╫', '═╗╝╣╦╩╬╕╛╡╤╧╪'];
const RIGHT_LINES = ['─┌└├┬┴┼╓╙╟╥╨╫', '═╔╚╠╦╩╬╒╘╞╤╧╪'];

export interface Character {
  readonly kind: number;
  readonly letterId: number;
  /**
   * How rare the character is. A higher value means rarer. The rarity of a letter depends on the
   * language, so for a letter this is only an amount to add, and is usually 0.
   */
  readonly rarity: number;
  readonly hasCase: boolean;
  readonly isNonLatinLetter: boolean;
  /** How many box-drawing lines (0, 1 or 2) reach the left and right edges of the character. */
  readonly leftLines: number;
  readonly rightLines: number;
  /**
   * For a non-letter, how unusual each category of neighbour is, in nats. For example, a digit
   * before `%` is usual, so it has a low value. `PackedSymbol` gives the order of the entries. The
   * list is empty for a letter.
   */
  readonly placement: readonly number[];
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
    kind: format.kindOfSymbol(char),
    letterId: NOT_A_LETTER,
    rarity,
    hasCase: false,
    isNonLatinLetter: false,
    leftLines: linesIn(LEFT_LINES),
    rightLines: linesIn(RIGHT_LINES),
    placement: placements.get(placement),
  };
}

/**
 * Returns the amount to add to a letter's rarity. It is 0 except for some Hebrew and Arabic
 * characters:
 * - A presentation form (a special shape of a letter) is rarer than the plain letter.
 * - A vowel point or Yiddish ligature is more common than other letters that the model lacks.
 */
function extraRarityOf(letter: string, isInModel: boolean): number {
  if (/[\ufb50-\ufefc]/.test(letter)) return PRESENTATION_FORM_PENALTY;
  // A Hebrew presentation form is a letter together with a vowel point.
  if (/[\ufb1d-\ufb4f]/.test(letter)) return SPECIAL_USE_RARITY;
  const isSpecialUse = !isInModel && /[\u05b0-\u05f2\u064b-\u0652]/.test(letter);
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
    kind: isUppercase ? UPPERCASE : LOWERCASE,
    letterId: letterId ?? UNKNOWN_LETTER,
    rarity: extraRarityOf(char, letterId !== undefined),
    hasCase,
    isNonLatinLetter: char >= '\u0370' && !(char >= '\u1e00' && char < '\u1f00'),
    leftLines: 0,
    rightLines: 0,
    placement: [],
  };
}

function classify(codePoint: number): Character {
  const char = String.fromCodePoint(codePoint);
  const kind = format.kindOfSymbol(char);
  // In the model, all ASCII digits share the entry for `0`. Control characters that separate text,
  // such as tab and carriage return, share the entry for the line feed.
  const isLikeLineFeed = kind === format.SEPARATOR && char < ' ';
  const packed = packedSymbols.get(/\d/.test(char) ? '0' : isLikeLineFeed ? '\n' : char);
  if (packed) {
    const rarity = Math.round((digitAt(packed, 1) * format.COARSE_STEP) / format.RARITY_STEP);
    return asSymbol(char, rarity, packed.slice(2));
  }
  if (kind === CONTROL) return asSymbol(char, UNSEEN_RARITY, CONTROL_PLACEMENT);
  if (kind === BOX_DRAWING) return asSymbol(char, SPECIAL_USE_RARITY, BOX_PLACEMENT);
  const letter = kind === format.DIGIT ? undefined : asLetter(char);
  return letter ?? asSymbol(char, UNSEEN_RARITY, UNSEEN_PLACEMENT);
}

/** The `Character` of each code point. */
export const characters: Memo<number, Character> = /* @__PURE__ */ new Memo(classify);

/**
 * The `Character` of each byte in a code page, at indexes 0 to 255. Three more entries follow, for
 * the markers `SPACE_AFTER_NUMBER`, `INPUT_EDGE` and `GAP` in scoring/evidence.ts.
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
