// The properties of a character that do not depend on the language: its kind (such as lowercase
// letter or digit), how rare it is, and which kinds of character usually occur next to it.
import { Memo } from '../../page/memo';
import { SYMBOLS } from './data';
import * as format from './format';
import { BOX_DRAWING, CONTROL, digitAt, KIND_COUNT, LOWERCASE, UPPERCASE } from './format';
import { model, NOT_A_LETTER, UNKNOWN_LETTER, UNSEEN_RARITY } from './languages';

/**
 * The rarity, in steps of `RARITY_STEP`, of characters that the training text lacks but that are
 * common in the files that have them: box-drawing characters, vowel points and Yiddish ligatures.
 */
const SPECIAL_USE_RARITY = 22;
/**
 * An Arabic letter has several presentation forms, such as initial and final, so each form is rarer
 * than the letter. This value, in steps of `RARITY_STEP`, is added to the letter's rarity.
 */
const PRESENTATION_FORM_PENALTY = 4;
/**
 * Default costs for each kind of neighbouring character, for the non-letters that have no entry in
 * the model. Each digit is one cost, in the order that `PackedSymbol` describes.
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
   * How rare the character is, as a negative log frequency in steps of `RARITY_STEP`. For a letter,
   * this is only an adjustment, which is added to the letter's rarity in each language.
   */
  readonly rarity: number;
  readonly hasCase: boolean;
  readonly isNonLatinLetter: boolean;
  /** How many box-drawing lines (0, 1 or 2) reach the left and right edges of the character. */
  readonly leftLines: number;
  readonly rightLines: number;
  /**
   * For a non-letter, how unusual its possible neighbours are, as negative log probability ratios.
   * The list has one entry for each kind of preceding character, then one for each kind of
   * following character, and last one for having letters on both sides. It is empty for a letter.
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
 * Returns an adjustment to a letter's rarity, in steps of `RARITY_STEP`. Presentation forms need
 * one because they share the statistics of their plain letter. Vowel points and Yiddish ligatures
 * that the model lacks need one because they are more common than other unknown letters.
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

/** Returns the table of ASCII, in which every byte above 7F is a space. */
export function asciiCharacters(): CharacterTable {
  ascii ??= [
    ...Array.from({ length: 256 }, (_, byte) => characters.get(byte < 0x80 ? byte : 0x20)),
    { ...characters.get(0x20), kind: format.SPACE_AFTER_DIGIT },
    characters.get(0x0a),
    characters.get(0),
  ];
  return ascii;
}
