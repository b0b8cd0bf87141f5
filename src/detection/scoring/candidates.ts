// Prepares the candidates, which are the code pages that the detector tries. Each candidate gets a
// weight for every language that it can write, which says how common that combination is. The
// weight is the code page's base weight from usage.ts, multiplied by the factors below.
//
// A pool is a mix of all the languages of one script, and is scored like one more language.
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
 * Multiplies the weight for a language that the code page was not designed for, such as German in
 * the Turkish code page windows-1254.
 */
const ABROAD_SHARE = 0.02;
/**
 * Some code pages were designed for particular languages, such as windows-1254 for Turkish. Such a
 * code page is a less likely choice when the text's language is unknown. So this factor multiplies
 * the two weights that apply when the language is unknown:
 * - The code page's weight for a pool.
 * - The code page's `Candidate.commonness`.
 */
const UNKNOWN_LANGUAGE_SHARE = 0.1;
/** A code page is tried for a language only if `coverageOf` returns at least this value. */
const MIN_COVERAGE = 0.75;
/**
 * Lowers the weight for a language if the code page lacks some of that language's letters. For
 * example, if `coverageOf` returns 0.9, the weight is multiplied by `exp(-30 * 0.1)`, or 0.05.
 */
const MISSING_LETTERS_PENALTY = 30;
/** A language with fewer non-ASCII letters than this per 100,000 letters fits every code page. */
const MIN_NON_ASCII_FREQUENCY = 400;

/**
 * Returns how well a code page covers a language, from 0 to 1. For example, 0.9 means that the code
 * page can encode 90% of the non-ASCII letters in a typical text, counting every occurrence.
 * `hasLetter` has a 1 at the ID of each letter that the code page has. Counting stops early once
 * the coverage falls below `least`, so a result below `least` may be too high.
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
  // EBCDIC ends lines with U+0085 (next line), so it is scored as a line feed. Other code pages
  // have U+0085 at byte 0x85, where it is just a control character.
  const character = characters.get(codePoint === 0x85 && byte !== 0x85 ? 0x0a : codePoint);
  // Some code pages have an ASCII symbol both at its ASCII byte and at a second byte. The second
  // byte is seldom used, so the symbol is scored as rarer there.
  const isSecondByte = codePoint < 0x80 && table[codePoint] === codePoint;
  return isSecondByte && character.letterId === NOT_A_LETTER
    ? { ...character, rarity: character.rarity + 2 * FOREIGN_PENALTY }
    : character;
}

export class Candidate {
  /** The code point of each byte. An unassigned byte has U+FFFD. */
  readonly codePoints = new Int32Array(256);
  readonly characters: Character[] = asciiCharacters().slice();
  /** How common the code page is, whatever the language. */
  readonly commonness: number;
  /** Whether each byte below 0x80 decodes to the same character as in ASCII. */
  readonly extendsAscii: boolean;
  /** The languages that the code page is tried for, as indexes into `model().languages`. */
  readonly languages: number[] = [];
  /** The code page's weight for each item of `languages`. */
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
      // No code page has all the letters of a pool, so the required coverage is lower for a pool.
      const least = isPool ? 1 - MIN_COVERAGE : MIN_COVERAGE;
      // The Vietnamese statistics count combining tone marks as letters. A code page with
      // precomposed letters such as ệ can write the language without those marks.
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
   * For each language, a factor for the candidates' weights. A weight times this factor is the
   * probability of that code page and language, before the input is examined.
   */
  readonly priorFactors: readonly number[];

  /**
   * `hintedTags` lists the languages that the user expects, such as `['ru', 'uk']`. If it is given,
   * every language that it does not list gets the probability 0.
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
