// What holds for a character in any language: its kind, how rare it is, and where it stands.
import { Memo } from '../../page/memo';
import { SIGNS } from './data';
import * as format from './format';
import { BOX, BREAK, CAPITAL, CONTROL, KINDS, NUMBER_SPACE, SMALL } from './format';
import { EDGE, model, UNKNOWN } from './languages';

/** Rarities, in steps of `RARITY_STEP`, of what the training text does not show. */
const UNLISTED_SIGN = 58;
const BOX_LINE = 20;
const MIXED_BOX_LINE = 30;
const CONTROL_RARITY = 56;
const UNASSIGNED = 70;
/** Hebrew's and Arabic's points are this much commoner in their own texts than an unknown letter. */
const POINT = -32;
/** A presentation form is one of several for its letter. */
const FORM = 4;
/** Where box lines and controls stand, written as the model writes it for a sign. */
const BOX_PLACES = 'ljdhdggghgi8gljdddggghgi8gi';
const CONTROL_PLACES = 'k'.repeat(2 * KINDS + 1);
const UNLISTED_PLACES = 'hhcccdeefeejhhhcccdeefeejhg';

/** The box lines that go on to the left, and to the right: with one line, and with two. */
const LEFT_ARMS = ['─┐┘┤┬┴┼╖╜╢╥╨╫', '═╗╝╣╦╩╬╕╛╡╤╧╪'];
const RIGHT_ARMS = ['─┌└├┬┴┼╓╙╟╥╨╫', '═╔╚╠╦╩╬╒╘╞╤╧╪'];
const MIXED_LINES = '╒╓╕╖╘╙╛╜╞╟╡╢╤╥╧╨╪╫';

export interface Character {
  readonly kind: number;
  /** Its number in the model; `EDGE` for all but letters. */
  readonly symbol: number;
  /** In steps of `RARITY_STEP`. For a letter, what to add to its rarity in a language. */
  readonly rarity: number;
  readonly hasCase: boolean;
  /** 1 for a letter that is not Latin. */
  readonly script: number;
  /** For a box line: how many lines go on to either side. */
  readonly left: number;
  readonly right: number;
  /** For all but letters: the cost of each kind before it, then after it, then of letters on both sides. */
  readonly places: readonly number[];
}

const signs = /* @__PURE__ */ new Map(SIGNS.map((sign) => [sign[0], sign]));

const unpackPlaces = /* @__PURE__ */ new Memo((digits: string) =>
  Array.from(digits, (digit) => format.PLACE_STEP * (parseInt(digit, 36) - format.PLACE_ZERO)),
);

function nonLetter(kind: number, rarity: number, digits: string, left = 0, right = 0): Character {
  return {
    kind,
    symbol: EDGE,
    rarity,
    hasCase: false,
    script: 0,
    left,
    right,
    places: unpackPlaces.get(digits),
  };
}

function asLetter(char: string): Character | undefined {
  const symbol = model().symbols.get(format.foldLetter(char));
  const isCapital = char !== char.toLowerCase();
  const hasCase = isCapital || (char !== char.toUpperCase() && char < '\u10a0');
  if (symbol === undefined && !hasCase && !(char > '\u0590' && char < '\u1100')) return undefined;
  const isPoint = symbol === undefined && /[\u05b0-\u05c7\u064b-\u0652]/.test(char);
  const rarity = isPoint ? POINT : char > '\ufb4f' ? FORM : 0;
  const script = char < '\u0370' || (char >= '\u1e00' && char < '\u1f00') ? 0 : 1;
  const kind = isCapital ? CAPITAL : SMALL;
  return {
    kind,
    symbol: symbol ?? UNKNOWN,
    rarity,
    hasCase,
    script,
    left: 0,
    right: 0,
    places: [],
  };
}

function classify(codePoint: number): Character {
  const char = String.fromCodePoint(codePoint);
  const kind = format.kindOfSign(char);
  const sign = signs.get(/\d/.test(char) ? '0' : kind === BREAK && char < ' ' ? '\n' : char);
  if (sign) {
    const rarity = (parseInt(sign[1], 36) * format.SIGN_STEP) / format.RARITY_STEP;
    return nonLetter(kind, Math.round(rarity), sign.slice(2));
  }
  if (kind === CONTROL)
    return nonLetter(kind, char === '\ufffd' ? UNASSIGNED : CONTROL_RARITY, CONTROL_PLACES);
  if (kind === BOX) {
    const [left, right] = [LEFT_ARMS, RIGHT_ARMS].map(
      (arms) => arms.findIndex((lines) => lines.includes(char)) + 1,
    );
    return nonLetter(
      kind,
      MIXED_LINES.includes(char) ? MIXED_BOX_LINE : BOX_LINE,
      BOX_PLACES,
      left,
      right,
    );
  }
  const letter = kind === format.DIGIT ? undefined : asLetter(char);
  return letter ?? nonLetter(kind, UNLISTED_SIGN, UNLISTED_PLACES);
}

export const characters: Memo<number, Character> = /* @__PURE__ */ new Memo(classify);

let ascii: readonly Character[] | undefined;

/** ASCII as a page whose upper half is spaces, then the evidence's `AFTER_NUMBER`, `INPUT_EDGE` and `CUT`. */
export function asciiCharacters(): readonly Character[] {
  ascii ??= [
    ...Array.from({ length: 256 }, (_, byte) => characters.get(byte < 0x80 ? byte : 0x20)),
    { ...characters.get(0x20), kind: NUMBER_SPACE },
    characters.get(0x0a),
    characters.get(0),
  ];
  return ascii;
}
