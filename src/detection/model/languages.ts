// Unpacks the model's languages. Every letter gets a number, its "letter ID", which is the same in
// all languages. Scoring a byte then takes two array lookups: byte to ID, and ID to cost.
import { Memo } from '../../page/memo';
import { LANGUAGES, PAIRS } from './data';
import { digitAt, PAIR_STEP, PAIR_ZERO, type PackedLanguage, RARITY_STEP } from './format';

/**
 * The ID that all non-letters share. In the statistics of letter pairs, it marks a word boundary.
 */
export const NOT_A_LETTER = 0;
/** The ID that is shared by all letters that occur in none of the model's languages. */
export const UNKNOWN_LETTER = 1;

/** The rarity given to a character that the training text lacks: about 1 in 20 million. */
export const UNSEEN_RARITY = 56;
/**
 * This is added to the rarity of a letter that is foreign to a language, such as ñ in German. It
 * makes the letter about 70 times rarer than it is across all the languages of its script.
 */
export const FOREIGN_PENALTY = 14;
/**
 * Stands in for a row or column index in a language's letter-pair table, if it lacks the letter.
 */
const ABSENT = 0xff;

export class LanguageModel {
  readonly tag: string;
  readonly isLatin: boolean;
  readonly isPool: boolean;
  /** For each letter ID, how rare the letter is in this language. A higher value means rarer. */
  readonly rarities: Uint8Array;
  /** The IDs of the language's non-ASCII letters, and how often each occurs in 100,000 letters. */
  readonly nonAsciiLetters: number[] = [];
  readonly frequencies: number[] = [];
  /** For each letter ID, its column and its row in `pairs`, the table of letter-pair costs. */
  private readonly columns: Uint8Array;
  private readonly rows: Uint8Array;
  private readonly pairs: string;
  private readonly size: number;

  /**
   * The last two arguments are fallbacks for letters that this language lacks, such as ñ in German.
   * `foreignRarities` says how rare those letters are. `pool` is a model of many languages
   * combined, which scores letter pairs such as "ña".
   */
  constructor(
    packed: PackedLanguage,
    readonly prior: number,
    letterIds: ReadonlyMap<string, number>,
    foreignRarities: Uint8Array,
    private readonly pool: LanguageModel | undefined,
  ) {
    const { tag, letters, rarities } = packed;
    this.tag = tag;
    this.pairs = PAIRS[LANGUAGES.indexOf(packed)];
    this.size = letters.length;
    this.isLatin = letters[1] === 'a';
    this.isPool = tag === 'und';
    this.rarities = foreignRarities.slice();
    this.columns = new Uint8Array(foreignRarities.length).fill(ABSENT);
    this.rows = this.columns.slice();
    for (let index = 0; index < letters.length; index++) {
      const id = letterIds.get(letters[index]) as number;
      this.rarities[id] = digitAt(rarities, index);
      this.columns[id] = this.rows[id] = index;
      if (letters[index] < '\x80') continue;
      this.nonAsciiLetters.push(id);
      this.frequencies.push(Math.round(1e5 * Math.exp(-RARITY_STEP * this.rarities[id])));
    }
    // The model stores a Vietnamese letter such as ệ as two letters: the base ê, then a tone mark.
    // So in "việt", the pair "iệ" is scored as i + ê, and the pair "ệt" as tone mark + t.
    for (const [composed, base, tone] of tonedLetters(letters)) {
      const id = letterIds.get(composed) as number;
      const joining =
        (PAIR_STEP / RARITY_STEP) * (digitAt(this.pairs, base * this.size + tone) - PAIR_ZERO);
      this.rarities[id] = digitAt(rarities, base) + digitAt(rarities, tone) + joining;
      this.columns[id] = base;
      this.rows[id] = tone;
    }
  }

  /** Returns how unusual it is for `second` to follow `first`, in nats. Both are letter IDs. */
  pairCost(first: number, second: number): number {
    const row = this.rows[first];
    const column = this.columns[second];
    if (row === ABSENT || column === ABSENT) {
      if (first === UNKNOWN_LETTER || second === UNKNOWN_LETTER) return 0;
      return this.pool?.pairCost(first, second) ?? PAIR_STEP;
    }
    return PAIR_STEP * (this.pairs.charCodeAt(row * this.size + column) - 0x30 - PAIR_ZERO);
  }
}

/**
 * Returns every combination of a vowel and a Vietnamese tone mark in `letters`. Each item has the
 * precomposed letter, and the indexes of the vowel and the tone mark in `letters`.
 */
function tonedLetters(letters: string): [composed: string, base: number, tone: number][] {
  return (letters.match(/[\u0300-\u0323]/g) ?? []).flatMap((tone) =>
    Array.from(letters.match(/[aeiouyâêôăơư]/g) ?? [], (base): [string, number, number] => [
      (base + tone).normalize(),
      letters.indexOf(base),
      letters.indexOf(tone),
    ]),
  );
}

/** Adds a letter to the hash of a short word. */
export function addToWordHash(hash: number, letterId: number): number {
  return (Math.imul(hash, 541) + letterId) & 0x3fffffff;
}

interface Model {
  readonly letterIds: ReadonlyMap<string, number>;
  /** English comes first. Other code refers to a language by its index in this list. */
  readonly languages: readonly LanguageModel[];
  /**
   * Maps the hash of a short word to the languages in which the word is common, and its score bonus
   * in each. The list has the form `[languageIndex, bonus, languageIndex, bonus, ...]`.
   */
  readonly words: ReadonlyMap<number, readonly number[]>;
}

function unpackWords(letterIds: ReadonlyMap<string, number>): Model['words'] {
  const words = new Map<number, number[]>();
  LANGUAGES.forEach((packed, language) => {
    let bonus = 0;
    for (const word of packed.words.split(' ')) {
      if (word < 'a') {
        bonus = Number(word);
        continue;
      }
      let hash = 0;
      for (let at = 0; at < word.length; at++)
        hash = addToWordHash(hash, letterIds.get(word[at]) ?? UNKNOWN_LETTER);
      if (!words.get(hash)?.push(language, bonus)) words.set(hash, [language, bonus]);
    }
  });
  return words;
}

function unpackModel(): Model {
  const letterIds = new Map([
    ['_', NOT_A_LETTER],
    ['', UNKNOWN_LETTER],
  ]);
  const rarities = [0, UNSEEN_RARITY];
  const setForeignRarity = (letter: string, rarity: number): void => {
    if (!letterIds.has(letter)) letterIds.set(letter, letterIds.size);
    // ASCII letters get no `FOREIGN_PENALTY` here, because any text may contain ASCII words.
    rarities[letterIds.get(letter) as number] = rarity + (letter < '\x80' ? 0 : FOREIGN_PENALTY);
  };
  // A letter can be in several languages, and the last one sets its value. `LANGUAGES` ends with
  // the entries tagged `und`, which combine all the languages of a script, so those take priority.
  for (const { tag, letters, rarities: own } of LANGUAGES) {
    for (let at = 1; at < letters.length; at++)
      setForeignRarity(letters[at], digitAt(own, at) + (tag === 'und' ? 0 : FOREIGN_PENALTY));
    for (const [composed] of tonedLetters(letters))
      if (!letterIds.has(composed)) setForeignRarity(composed, UNSEEN_RARITY - FOREIGN_PENALTY);
  }
  const foreignRarities = Uint8Array.from(rarities);
  const totalWeight = LANGUAGES.reduce((sum, { weight }) => sum + weight, 0);
  const unpack = (packed: PackedLanguage, pool?: LanguageModel): LanguageModel =>
    new LanguageModel(packed, packed.weight / totalWeight, letterIds, foreignRarities, pool);
  const pools = LANGUAGES.filter(({ tag }) => tag === 'und').map((packed) => unpack(packed));
  const [latinPool, cyrillicPool] = pools;
  const languages = LANGUAGES.filter(({ tag }) => tag !== 'und').map((packed) =>
    unpack(packed, packed.letters[1] === '\u0430' ? cyrillicPool : latinPool),
  );
  return { letterIds, languages: [...languages, ...pools], words: unpackWords(letterIds) };
}

let unpacked: Model | undefined;

/** Returns the model, which is unpacked on first use. */
export function model(): Model {
  unpacked ??= unpackModel();
  return unpacked;
}

const templates = /* @__PURE__ */ new Memo((value: number) =>
  // Filling the list with 0.5 first makes V8 store it as an array of doubles. Otherwise V8 would
  // have to convert each copy of the list when a fraction is first written to that copy.
  model()
    .languages.map(() => 0.5)
    .fill(value),
);

/**
 * Returns a new list that has `value` once for each language. It copies a cached list, which is
 * several times faster than filling a new one.
 */
export function perLanguage(value: number): number[] {
  return templates.get(value).slice();
}
