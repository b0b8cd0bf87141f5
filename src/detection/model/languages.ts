// Unpacks the letter statistics that the encoding detector has for each language. Every
// letter gets a number, its "letter ID", which is the same in all languages. Two array
// lookups then show how rare a byte's letter is in a language: from the byte to the letter
// ID, and from the ID to the rarity.
import { Memo } from '../../page/memo';
import { LANGUAGES, PAIRS } from './data';
import { digitAt, PAIR_STEP, PAIR_ZERO, type PackedLanguage, RARITY_STEP } from './format';
import { sum } from './sum';

/**
 * The detector gives each letter a numeric ID. All other characters, such as spaces and
 * digits, share this ID. A pair of this ID and a letter therefore means that the letter
 * starts or ends a word.
 */
export const NOT_A_LETTER = 0;
/**
 * The detector gives each letter a numeric ID. If a letter occurs in none of the languages
 * that the detector was trained on, it gets this shared ID.
 */
export const UNKNOWN_LETTER = 1;

/**
 * How rare the detector assumes a character to be if it never occurs in the training text.
 * On the logarithmic scale of `RARITY_STEP`, 56 means about 1 character in 20 million.
 */
export const UNSEEN_RARITY = 56;
/**
 * This is added to the rarity score of a letter that a language does not use, such as ñ in
 * German. The detector then treats ñ in German as about 70 times rarer than ñ in
 * Latin-script text in general. Each point of the score makes a letter about 1.35 times
 * rarer.
 */
export const FOREIGN_PENALTY = 14;
/**
 * Each language has a table of letter pairs, with a row and a column for each of its
 * letters. This value is stored as the row and column index of a letter that the language
 * does not have.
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
  readonly totalFrequency: number;
  /**
   * `pairs` is a table that says how unusual it is for one letter to follow another. The
   * first letter selects the row, and the second selects the column. `rows` and `columns`
   * convert a letter ID to those two indexes.
   */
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
    this.totalFrequency = sum(this.frequencies);
    // The language statistics treat a Vietnamese letter such as ệ as two letters: the base ê,
    // then a tone mark. So ệ counts as ê when it is the second letter of a pair, and as the
    // tone mark when it is the first. In "việt", "iệ" is scored as i + ê, and "ệt" as tone mark
    // + t.
    for (const [composed, base, tone] of tonedLetters(letters)) {
      const id = letterIds.get(composed) as number;
      const joining =
        (PAIR_STEP / RARITY_STEP) * (digitAt(this.pairs, base * this.size + tone) - PAIR_ZERO);
      this.rarities[id] = digitAt(rarities, base) + digitAt(rarities, tone) + joining;
      this.columns[id] = base;
      this.rows[id] = tone;
    }
  }

  /**
   * Returns a penalty for the letter `second` coming directly after the letter `first` in
   * this language. The penalty is in nats (natural-log units), and is higher for a more
   * unusual pair. The arguments are IDs from the `letterIds` map, not code points.
   */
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
  readonly latinPool: LanguageModel;
  /** For each letter ID, how rare the letter is in a language that does not have it. */
  readonly foreignRarities: Uint8Array;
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
    // This rarity is used if a language's own alphabet lacks `letter`, as German lacks ñ.
    // `FOREIGN_PENALTY` makes such a letter count as rarer. It is not added here for an ASCII
    // letter, because text in any language may contain ASCII words.
    rarities[letterIds.get(letter) as number] = rarity + (letter < '\x80' ? 0 : FOREIGN_PENALTY);
  };
  // Give each letter a default rarity, for use in the languages that do not have that letter.
  // If several entries of `LANGUAGES` have the letter, the last one overwrites the others.
  // The last entries are those with the tag `und`, which each combine all the languages of
  // one script.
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

/**
 * Returns the letter and word statistics that the detector uses to recognize languages.
 * They are stored as compact strings, and are unpacked on the first call.
 */
export function model(): Model {
  cachedModel ??= unpackModel();
  return cachedModel;
}

const templates = /* @__PURE__ */ new Memo((value: number) =>
  // Callers copy this array and write fractions to the copy. V8 has to convert an array of
  // integers to floating-point storage when that happens. Starting with the fraction 0.5
  // avoids the conversion, because the array then has floating-point storage already.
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
