// Unpacks the model. The model holds statistics for each language, generated from training text. It
// also holds two "pools", which are used like languages. One pool combines the statistics of all
// Latin-script languages, and the other combines those of all Cyrillic languages.
//
// Every letter gets a letter ID, which is the same in all languages. Two array lookups then give a
// byte's rarity in a language: from the byte to the letter ID, and from the ID to the rarity.
import { Memo } from '../../page/memo';
import { LANGUAGES, PAIRS } from './data';
import { digitAt, PAIR_STEP, PAIR_ZERO, type PackedLanguage, RARITY_STEP } from './format';
import { sum } from './sum';

/** The ID of all non-letters. In a pair with a letter, it stands for the start or end of a word. */
export const NOT_A_LETTER = 0;
/** The ID shared by all letters that are missing from the model. */
export const UNKNOWN_LETTER = 1;

/** The rarity of a character that the training text lacks: about 1 in 20 million. */
export const UNSEEN_RARITY = 56;
/**
 * The extra rarity of a letter that a language does not use. It makes ñ about 70 times rarer in
 * German than in Latin-script text in general.
 */
export const FOREIGN_PENALTY = 14;
/** The value in `rows` and `columns` for a letter that the language does not have. */
const ABSENT = 0xff;

export class LanguageModel {
  readonly tag: string;
  readonly isLatin: boolean;
  readonly isPool: boolean;
  /** The rarity of each letter ID in this language. */
  readonly rarities: Uint8Array;
  /** The IDs of the language's non-ASCII letters. */
  readonly nonAsciiLetters: number[] = [];
  /** How often each item of `nonAsciiLetters` occurs in 100,000 letters. */
  readonly frequencies: number[] = [];
  readonly totalFrequency: number;
  /** For each letter ID, its column in `pairs`. The second letter of a pair selects the column. */
  private readonly columns: Uint8Array;
  /** For each letter ID, its row in `pairs`. The first letter of a pair selects the row. */
  private readonly rows: Uint8Array;
  /**
   * A square table of the costs of letter pairs, stored row by row. A cost says how unusual one
   * letter is after another. Each cost is one digit, which `pairCost` converts to nats.
   */
  private readonly pairs: string;
  private readonly size: number;

  /**
   * @param prior The probability of this language, before any text is examined.
   * @param foreignRarities The rarities to use for letters that this language lacks.
   * @param pool Supplies the cost of a letter pair if this language lacks either letter.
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
    this.totalFrequency = sum(this.frequencies);
    // The model treats a Vietnamese letter such as ệ as two letters: the base ê, then a tone mark.
    // So in "việt", "iệ" is scored as i + ê, and "ệt" as the tone mark + t.
    for (const [composed, base, tone] of tonedLetters(letters)) {
      const id = letterIds.get(composed) as number;
      const joining =
        (PAIR_STEP / RARITY_STEP) * (digitAt(this.pairs, base * this.size + tone) - PAIR_ZERO);
      this.rarities[id] = digitAt(rarities, base) + digitAt(rarities, tone) + joining;
      this.columns[id] = base;
      this.rows[id] = tone;
    }
  }

  /** Returns the cost of the letter ID `second` directly after the letter ID `first`. */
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
 * Returns every combination of a Vietnamese vowel and a tone mark in `letters`: the precomposed
 * letter, and the indexes of its two parts. The result is empty for other languages.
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

export function addToWordHash(hash: number, letterId: number): number {
  return (Math.imul(hash, 541) + letterId) & 0x3fffffff;
}

interface Model {
  readonly letterIds: ReadonlyMap<string, number>;
  /** English comes first. Other code refers to a language by its index in this list. */
  readonly languages: readonly LanguageModel[];
  readonly latinPool: LanguageModel;
  /** For each letter ID, how rare the letter is in a language that does not have it. */
  readonly foreignRarities: Uint8Array;
  /**
   * The short words that are common in some language, such as "und". The key is a word's hash. The
   * value is a flat list of pairs, `[languageIndex, bonus, ...]`. A text that contains the word
   * costs `bonus` nats less in that language.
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
    // Text in any language may contain ASCII words, so an ASCII letter is not foreign.
    rarities[letterIds.get(letter) as number] = rarity + (letter < '\x80' ? 0 : FOREIGN_PENALTY);
  };
  // This loop sets each letter's rarity for the languages that lack the letter. If several entries
  // of `LANGUAGES` have the letter, the last entry wins. The pools are the last entries.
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
  return {
    letterIds,
    languages: [...languages, ...pools],
    latinPool,
    foreignRarities,
    words: unpackWords(letterIds),
  };
}

let cachedModel: Model | undefined;

/** Returns the model, which is unpacked on the first call. */
export function model(): Model {
  cachedModel ??= unpackModel();
  return cachedModel;
}

const templates = /* @__PURE__ */ new Memo((value: number) =>
  // Callers write fractions to copies of this array. Starting with 0.5 makes the JavaScript engine
  // V8 store it as floating-point numbers, so that V8 need not convert each copy later.
  model()
    .languages.map(() => 0.5)
    .fill(value),
);

/** Returns a new list with `value` for each language. For speed, it copies a cached list. */
export function perLanguage(value: number): number[] {
  return templates.get(value).slice();
}
