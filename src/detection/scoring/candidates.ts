// Prepares the code pages that the encoding detector tries. For each code page, it
// estimates how likely text in each language is to use that code page. These estimates do
// not depend on the input.
import type { Codec } from '../../contract/codec-types';
import type { Table } from '../../contract/types';
import {
  asciiCharacters,
  type Character,
  characters,
  MAX_INCIDENTAL_LETTERS,
} from '../model/characters';
import { FOREIGN_PENALTY, type LanguageModel, model, NOT_A_LETTER } from '../model/languages';
import { sum } from '../model/sum';
import type { Usage } from './usage';

/**
 * The detector estimates how common each code page is for each language. It multiplies the
 * estimate by this factor if the code page can write the language, but was not designed for
 * it. An example is German in windows-1254, which was designed for Turkish.
 */
const ABROAD_SHARE = 0.02;
/**
 * If a code page was designed for specific languages, its weight (how common it is) is multiplied
 * by this factor when the language of the text is unknown.
 */
const UNKNOWN_LANGUAGE_SHARE = 0.1;
/**
 * A code page is tried for a language only if it can encode this share of the non-ASCII letters in
 * typical text of that language.
 */
const MIN_COVERAGE = 0.75;
/**
 * The detector considers a code page less likely for a language if it lacks some of the
 * language's letters. The probability is multiplied by
 * `exp(-MISSING_LETTERS_PENALTY * missing)`. `missing` is the fraction of the non-ASCII
 * letters in typical text that the code page cannot encode.
 */
const MISSING_LETTERS_PENALTY = 30;
/**
 * A language with fewer than this many non-ASCII letters per 100,000 letters is treated as
 * pure ASCII. The detector assumes that every code page can write such a language. English
 * is an example.
 */
const MIN_NON_ASCII_FREQUENCY = 400;

/**
 * Returns the fraction of a language's non-ASCII letters that a code page can write. Frequent
 * letters count more. `hasLetter` has a 1 at the ID of each letter that the code page has. A
 * result below `least` may be inexact.
 */
function coverageOf(language: LanguageModel, hasLetter: Uint8Array, least: number): number {
  const { nonAsciiLetters, frequencies, totalFrequency } = language;
  if (totalFrequency < MIN_NON_ASCII_FREQUENCY) return 1;
  const allowance = (1 - least) * totalFrequency;
  let missing = 0;
  for (let at = 0; at < nonAsciiLetters.length && missing <= allowance; at++)
    if (!hasLetter[nonAsciiLetters[at]]) missing += frequencies[at];
  return 1 - missing / totalFrequency;
}

function characterOfByte(table: Table, byte: number): Character {
  const codePoint = table[byte] ?? 0xfffd;
  // Treat U+0085 (next line) as a line feed in EBCDIC. Other code pages have it at byte 0x85, where
  // it is just a control character.
  const character = characters.get(codePoint === 0x85 && byte !== 0x85 ? 0x0a : codePoint);
  // Some code pages encode an ASCII symbol twice: at its ASCII byte, and at a second byte. The
  // second byte is seldom used, so it is scored as rarer.
  const isSecondByte = codePoint < 0x80 && table[codePoint] === codePoint;
  return isSecondByte && character.letterId === NOT_A_LETTER
    ? { ...character, rarity: character.rarity + 2 * FOREIGN_PENALTY }
    : character;
}

/** A code page that the detector can try, with the precomputed data needed to score it. */
export class Candidate {
  /** The code point of each byte. An unassigned byte has U+FFFD. */
  readonly codePoints = new Int32Array(256);
  readonly characters: Character[] = asciiCharacters().slice();
  /**
   * How common the code page is. If several code pages decode the input to the same text, the
   * detector reports the name of the most common one.
   */
  readonly commonness: number;
  /** Whether each byte below 0x80 decodes to the same character as in ASCII. */
  readonly extendsAscii: boolean;
  /**
   * `languages` has the indexes of the languages that this code page can write. `weights` says how
   * common the code page is for each of those languages.
   */
  readonly languages: number[] = [];
  readonly weights: number[] = [];

  constructor(
    readonly name: string,
    readonly getCodec: () => Codec,
    table: Table,
    { weight, homeLanguages, group }: Usage,
  ) {
    this.commonness = homeLanguages ? weight * UNKNOWN_LANGUAGE_SHARE : weight;
    const { letterIds, languages } = model();
    const hasLetter = new Uint8Array(letterIds.size);
    this.extendsAscii = table.every((codePoint, byte) => byte >= 0x80 || codePoint === byte);
    let nonLatinLetters = 0;
    table.forEach((codePoint, byte) => {
      this.codePoints[byte] = codePoint ?? 0xfffd;
      if (codePoint === byte && byte < 0x80) return;
      const character = characterOfByte(table, byte);
      this.characters[byte] = character;
      hasLetter[character.letterId] = 1;
      if (character.isNonLatinLetter) nonLatinLetters++;
    });
    languages.forEach((language, index) => {
      const { tag, isLatin, isPool } = language;
      if (group === 'national' ? !homeLanguages?.includes(tag) : !isLatin && !nonLatinLetters)
        return;
      // No code page has the letters of all the languages in a pool, so a pool needs fewer.
      const least = isPool ? 1 - MIN_COVERAGE : MIN_COVERAGE;
      // The model lists the Vietnamese tones as letters. A code page that has ệ does not need them.
      const coverage =
        tag === 'vi' && table.includes(0x1ec7) ? 1 : coverageOf(language, hasLetter, least);
      if (coverage < least) return;
      const isForOtherScript = isLatin && nonLatinLetters > MAX_INCIDENTAL_LETTERS;
      const isAtHome = homeLanguages?.includes(tag) ?? !isForOtherScript;
      const abroadShare = isPool && homeLanguages ? UNKNOWN_LANGUAGE_SHARE : ABROAD_SHARE;
      const coverageShare = isPool ? 1 : Math.exp(MISSING_LETTERS_PENALTY * (coverage - 1));
      this.languages.push(index);
      this.weights.push(weight * coverageShare * (isAtHome ? 1 : abroadShare));
    });
  }
}

export class CandidateSet {
  /**
   * One factor for each language, which turns weights into probabilities. Each candidate code
   * page has a weight for each of its languages, which says how common that combination is.
   * The weight times the factor is the probability of the combination before any input is
   * examined.
   */
  readonly priorFactors: readonly number[];

  /**
   * `candidates` are the code pages for the detector to try. `hintedTags` lists the languages
   * that the user expects, such as `['ru', 'uk']`. If it is given, all other languages get
   * the probability 0.
   */
  constructor(
    readonly candidates: readonly Candidate[],
    hintedTags?: readonly string[],
  ) {
    const { languages } = model();
    const totalWeights = languages.map(() => 0);
    for (const candidate of candidates)
      for (let at = 0; at < candidate.languages.length; at++)
        totalWeights[candidate.languages[at]] += candidate.weights[at];
    const priors = languages.map(({ tag, prior }, at) =>
      totalWeights[at] && (hintedTags?.includes(tag) ?? true) ? prior : 0,
    );
    const total = sum(priors);
    this.priorFactors = priors.map((prior, at) => prior && prior / total / totalWeights[at]);
  }
}
