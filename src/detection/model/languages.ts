// The model's languages, unpacked. Every letter of every language has a number, its symbol, so that
// any page can be read in any language by two lookups.
import { MODEL } from './data';
import { PAIR_STEP, PAIR_ZERO, type PackedLanguage, RARITY_STEP } from './format';

/** The symbols of all that is no letter, and of a letter that no language has. */
export const EDGE = 0;
export const UNKNOWN = 1;

/** How much rarer a letter is in a language that lacks it than in its script's pool, in steps. */
const FOREIGN = 14;
/** The rarity of a letter that no pool has, in steps. */
const UNKNOWN_RARITY = 56;
/** The cost of a pair that neither the language nor its pool has. */
const UNSEEN_PAIR = 1;
/** In `columns` and `rows`, for a letter that the language lacks. */
const LACKING = 0xff;

function valueAt(digits: string, at: number): number {
  const code = digits.charCodeAt(at);
  return code - (code < 0x61 ? 0x30 : 0x61 - 10);
}

export class Language {
  readonly tag: string;
  readonly isLatin: boolean;
  /** By symbol: how rare it is, in steps of `RARITY_STEP`. */
  readonly rarities: Uint8Array;
  /** Its symbols beyond ASCII, and how many of 100,000 letters each is. Whole numbers start faster. */
  readonly needs: number[] = [];
  readonly shares: number[] = [];
  /** By symbol: its column and its row among the pairs. */
  private readonly columns: Uint8Array;
  private readonly rows: Uint8Array;
  private readonly pairs: string;
  private readonly size: number;

  /** `foreign` has the rarities of letters that it lacks, and `pool` knows their pairs. */
  constructor(
    packed: PackedLanguage,
    readonly prior: number,
    symbols: ReadonlyMap<string, number>,
    foreign: Uint8Array,
    private readonly pool: Language | undefined,
  ) {
    const { tag, letters, rarities } = packed;
    this.tag = tag;
    this.pairs = packed.pairs.join('');
    this.size = letters.length;
    this.isLatin = letters[1] === 'a';
    this.rarities = foreign.slice();
    this.columns = new Uint8Array(foreign.length).fill(LACKING);
    this.rows = this.columns.slice();
    for (let index = 0; index < letters.length; index++) {
      const symbol = symbols.get(letters[index]) as number;
      this.rarities[symbol] = valueAt(rarities, index);
      this.columns[symbol] = this.rows[symbol] = index;
      if (letters[index] < '\x80') continue;
      this.needs.push(symbol);
      this.shares.push(Math.round(1e5 * Math.exp(-RARITY_STEP * this.rarities[symbol])));
    }
    // Vietnamese has its tones apart, so a letter with one is entered as the one and left as the other.
    for (const [composed, base, tone] of tonedLetters(letters)) {
      const symbol = symbols.get(composed) as number;
      const joined = (PAIR_STEP / RARITY_STEP) * (valueAt(packed.pairs[base], tone) - PAIR_ZERO);
      this.rarities[symbol] = valueAt(rarities, base) + valueAt(rarities, tone) + joined;
      this.columns[symbol] = base;
      this.rows[symbol] = tone;
    }
  }

  /** What a letter, or a word's edge, costs more or less after another. */
  pairCost(first: number, second: number): number {
    const row = this.rows[first];
    const column = this.columns[second];
    if (row === LACKING || column === LACKING) {
      if (first === UNKNOWN || second === UNKNOWN) return 0;
      return this.pool?.pairCost(first, second) ?? UNSEEN_PAIR;
    }
    return PAIR_STEP * (this.pairs.charCodeAt(row * this.size + column) - 0x30 - PAIR_ZERO);
  }
}

function tonedLetters(letters: string): [composed: string, base: number, tone: number][] {
  return (letters.match(/[\u0300-\u0323]/g) ?? []).flatMap((tone) =>
    Array.from(letters.match(/[aeiouyâêôăơư]/g) ?? [], (base): [string, number, number] => [
      (base + tone).normalize(),
      letters.indexOf(base),
      letters.indexOf(tone),
    ]),
  );
}

/** Adds a letter's symbol to the key of a short word. */
export function wordKey(key: number, symbol: number): number {
  return (Math.imul(key, 541) + symbol) & 0x3fffffff;
}

interface Model {
  readonly symbols: ReadonlyMap<string, number>;
  /** English comes first. */
  readonly languages: readonly Language[];
  /** For a short word's key: each language that has it, by its place, and then its bonus there. */
  readonly words: ReadonlyMap<number, readonly number[]>;
}

function unpackWords(symbols: ReadonlyMap<string, number>): Model['words'] {
  const words = new Map<number, number[]>();
  MODEL.forEach((packed, language) => {
    let bonus = 0;
    for (const word of packed.words.split(' ')) {
      if (word < 'a') {
        bonus = Number(word);
        continue;
      }
      let key = 0;
      for (let at = 0; at < word.length; at++) key = wordKey(key, symbols.get(word[at]) ?? UNKNOWN);
      if (!words.get(key)?.push(language, bonus)) words.set(key, [language, bonus]);
    }
  });
  return words;
}

function unpackModel(): Model {
  const symbols = new Map([
    ['_', EDGE],
    ['', UNKNOWN],
  ]);
  const rarities = [0, UNKNOWN_RARITY];
  // The pools come last, and so have the last word on their scripts' letters.
  for (const { tag, letters, rarities: own } of MODEL) {
    const note = (letter: string, rarity: number): void => {
      if (!symbols.has(letter)) symbols.set(letter, symbols.size);
      // Any text may have words in ASCII.
      rarities[symbols.get(letter) as number] = rarity + (letter < '\x80' ? 0 : FOREIGN);
    };
    for (let at = 1; at < letters.length; at++)
      note(letters[at], valueAt(own, at) + (tag === 'und' ? 0 : FOREIGN));
    for (const [composed] of tonedLetters(letters))
      if (!symbols.has(composed)) note(composed, UNKNOWN_RARITY - FOREIGN);
  }
  const foreign = Uint8Array.from(rarities);
  const total = MODEL.reduce((sum, { weight }) => sum + weight, 0);
  const unpack = (packed: PackedLanguage, pool?: Language): Language =>
    new Language(packed, packed.weight / total, symbols, foreign, pool);
  const pools = MODEL.filter(({ tag }) => tag === 'und').map((packed) => unpack(packed));
  const languages = MODEL.map((packed) =>
    packed.tag === 'und'
      ? unpack(packed)
      : unpack(packed, pools[packed.letters[1] === 'а' ? 1 : 0]),
  );
  return { symbols, languages, words: unpackWords(symbols) };
}

let unpacked: Model | undefined;

export function model(): Model {
  unpacked ??= unpackModel();
  return unpacked;
}
