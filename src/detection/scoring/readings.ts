// Groups the candidates, which are the code pages that the detector tries, into readings. All the
// code pages that decode the input to the same text share one reading.
import { decodeAlike, isAsciiBased } from '../../page/table';
import { asciiCharacters, type CharacterTable } from '../model/characters';
import { CONTROL } from '../model/format';
import { perLanguage } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import type { Candidate, CandidateSet } from './candidates';

/** Input counts as text only if at most this share of its bytes are control characters. */
const MAX_CONTROL_SHARE = 0.05;
/** CR LF line ends suggest DOS or Windows, so they make ISO code pages less likely. */
const ISO_FACTOR_FOR_CRLF = 0.5;
/** CR line ends without LF suggest classic Mac OS, so they make Mac code pages more likely. */
const MAC_FACTOR_FOR_CR = 5;

export interface Reading {
  /** Which of the reading's code pages to report: a declared one, or else the most common one. */
  candidate: Candidate;
  isDeclared: boolean;
  /** Whether the reading must be scored in full, even if a quick estimate of its cost is poor. */
  isPinned: boolean;
  /** Whether the letters A to Z have their ASCII byte values. In EBCDIC, they do not. */
  readonly hasAsciiLetters: boolean;
  /** How many of the input's byte values below 0x80 are decoded differently from ASCII. */
  readonly changedAsciiBytes: number;
  /**
   * For each language, the probability that an input is in that language and in one of the
   * reading's code pages, before its text is examined.
   */
  readonly priors: number[];
}

function countControls(
  { counts }: Sample,
  bytes: readonly number[],
  table: CharacterTable,
): number {
  let controls = 0;
  for (let at = 0; at < bytes.length; at++)
    if (table[bytes[at]].kind === CONTROL) controls += counts[bytes[at]];
  return controls;
}

/** Returns `true` if the input, as `table` decodes it, has few enough controls to be text. */
export function hasFewControls(sample: Sample, table: CharacterTable = asciiCharacters()): boolean {
  return countControls(sample, sample.present, table) <= MAX_CONTROL_SHARE * sample.length;
}

/**
 * Returns `false` if the input has too many bytes 0x20 and 0x0A to be EBCDIC text. Those are the
 * space and the line feed in ASCII, but control characters in EBCDIC.
 */
export function mayBeEbcdic({ counts, length }: Sample): boolean {
  return counts[0x20] + counts[0x0a] <= MAX_CONTROL_SHARE * length;
}

function lineEndFactor({ counts }: Sample, { name }: Candidate): number {
  if (!counts[0x0d]) return 1;
  if (counts[0x0a]) return name.startsWith('iso-') ? ISO_FACTOR_FOR_CRLF : 1;
  return name.startsWith('mac') ? MAC_FACTOR_FOR_CR : 1;
}

/** Returns the readings of the input, except those with too many control characters to be text. */
export function readingsOf(
  { candidates, priorFactors }: CandidateSet,
  declared: readonly Candidate[],
  sample: Sample,
  pinned?: Candidate,
): Reading[] {
  const { present } = sample;
  const highBytes = present.filter((byte) => byte >= 0x80);
  const asciiControls = countControls(sample, present, asciiCharacters());
  const byHash = new Map<number, Reading>();
  for (const candidate of candidates) {
    const { codePoints, extendsAscii, languages, weights } = candidate;
    // Code pages that give the same text are found by a hash of the decoded characters. Bytes that
    // decode as in ASCII are left out of the hash.
    const bytes = extendsAscii ? highBytes : present;
    let hash = 0;
    let changedAsciiBytes = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte < 0x80 && codePoints[byte] === byte) continue;
      if (byte < 0x80) changedAsciiBytes++;
      hash = (Math.imul(hash, 0x9e3779b1) + codePoints[byte]) >> 2;
    }
    let reading = byHash.get(hash);
    while (
      reading &&
      !decodeAlike(
        reading.candidate.codePoints,
        codePoints,
        reading.changedAsciiBytes ? present : bytes,
      )
    )
      reading = byHash.get(++hash);
    if (!reading) {
      const controls =
        countControls(sample, bytes, candidate.characters) + (extendsAscii ? asciiControls : 0);
      if (controls > MAX_CONTROL_SHARE * sample.length) continue;
      const hasAsciiLetters = extendsAscii || isAsciiBased(codePoints);
      const priors = perLanguage(0);
      reading = {
        candidate,
        isDeclared: false,
        isPinned: false,
        hasAsciiLetters,
        changedAsciiBytes,
        priors,
      };
      byHash.set(hash, reading);
    }
    const isDeclared = declared.includes(candidate);
    const isCommoner = candidate.commonness > reading.candidate.commonness;
    if (isDeclared === reading.isDeclared ? isCommoner : isDeclared) reading.candidate = candidate;
    reading.isDeclared ||= isDeclared;
    reading.isPinned ||= isDeclared || candidate === pinned;
    const factor = lineEndFactor(sample, candidate);
    for (let at = 0; at < languages.length; at++)
      reading.priors[languages[at]] += factor * weights[at] * priorFactors[languages[at]];
  }
  return [...byHash.values()];
}
