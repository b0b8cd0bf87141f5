// What the model knows about a character in any language: its kind, its rarity and its placement.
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
/** An Arabic presentation form is one of several for its letter, and so this many steps rarer. */
const PRESENTATION_FORM_PENALTY = 4;
/** Placement costs for the symbols that the model does not list, in the format of `PackedSymbol`. */
const BOX_PLACEMENT = 'ljdhdggghgi8gljdddggghgi8gi';
const CONTROL_PLACEMENT = 'k'.repeat(2 * KIND_COUNT + 1);
const UNSEEN_PLACEMENT = 'hhcccdeefeejhhhcccdeefeejhg';

/** The box-drawing characters that have a single line, and a double line, on each side. */
const LEFT_LINES = ['─┐┘┤┬┴┼╖╜╢╥╨╫', '═╗╝╣╦╩╬╕╛╡╤╧╪'];
const RIGHT_LINES = ['─┌└├┬┴┼╓╙╟╥╨╫', '═╔╚╠╦╩╬╒╘╞╤╧╪'];

export interface Character {
  readonly kind: number;
  readonly letterId: number;
  /** In steps of `RARITY_STEP`. For a letter, this is added to its rarity in the language. */
  readonly rarity: number;
  readonly hasCase: boolean;
  readonly isNonLatinLetter: boolean;
  /** For a box-drawing character, the number of lines that leave it on each side. */
  readonly leftLines: number;
  readonly rightLines: number;
  /** For a symbol: the cost of each kind before it, of each kind after it, and of letters on both sides. */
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

/** Returns what to add to the rarity that a language gives to the letter's ID. */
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
  // The model lists 0 for all digits, and the line feed for all controls that separate text.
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

/** The `Character` of each byte in a code page, and then of the three markers in scoring/evidence.ts. */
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
