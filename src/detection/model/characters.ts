// The properties of a character that do not depend on the language: its kind, how rare it is, and
// which kinds of character usually stand next to it. format.ts defines these terms.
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
/** The extra rarity of an Arabic presentation form, which is only one of a letter's shapes. */
const PRESENTATION_FORM_PENALTY = 4;
/**
 * Default costs of the neighbours of symbols that the training text lacks: box drawing, control
 * characters and all others. The digits are those of the last three parts of a `PackedSymbol`.
 */
const BOX_PLACEMENT = 'ljdhdggghgi8gljdddggghgi8gi';
const CONTROL_PLACEMENT = 'k'.repeat(2 * KIND_COUNT + 1);
const UNSEEN_PLACEMENT = 'iicccdeefeejhiicccdeefeejhg';

/** The box-drawing characters whose left or right edge has a single line, and a double line. */
const LEFT_LINES = ['─┐┘┤┬┴┼╖╜╢╥╨╫', '═╗╝╣╦╩╬╕╛╡╤╧╪'];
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
  /** For a letter, this is only a correction to its rarity in the language: see `extraRarityOf`. */
  readonly rarity: number;
  readonly hasCase: boolean;
  readonly isNonLatinLetter: boolean;
  readonly isRepeatable: boolean;
  /** Whether `idiomBonus` in scoring/layout.ts knows a special use of the character. */
  readonly isIdiomatic: boolean;
  /** The number of horizontal lines at each edge. For example, `╒` has 0 and 2. */
  readonly leftLines: number;
  readonly rightLines: number;
  /** For a symbol, the cost of each kind of neighbour, in the order of `PackedSymbol`. */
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
 * Returns a correction to a letter's rarity, which is 0 outside Hebrew and Arabic. It is negative
 * for the marks and ligatures that the model lacks, which would otherwise count as too rare.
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
 * The character of each byte of a code page, followed by those of the three markers that
 * scoring/evidence.ts puts among the bytes: `SPACE_AFTER_NUMBER`, `INPUT_EDGE` and `GAP`.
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
