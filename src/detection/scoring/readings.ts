// Groups the candidates into readings. A "reading" is the text that some code pages make of the input.
import { isAsciiBased } from '../../page/table';
import { asciiCharacters, type CharacterTable } from '../model/characters';
import { CONTROL } from '../model/format';
import { perLanguage } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import type { Candidate, CandidateSet } from './candidates';

/** Text has at most this share of control characters. */
const MAX_CONTROL_SHARE = 0.05;
/** CR LF line ends make ISO code pages this much less likely, and CR alone makes Mac ones likelier. */
const ISO_FACTOR_FOR_CRLF = 0.5;
const MAC_FACTOR_FOR_CR = 5;

export interface Reading {
  /** The declared code page if it gives this text, and otherwise the commonest one that does. */
  candidate: Candidate;
  isDeclared: boolean;
  /** A pinned reading is measured even if its estimate is poor. */
  isPinned: boolean;
  /** It is `false` for EBCDIC, whose letters are not at their ASCII bytes. */
  readonly hasAsciiLetters: boolean;
  /** How many of the input's byte values below 80 it reads differently from ASCII. */
  readonly changedAsciiBytes: number;
  /** For each language, the prior probability of that language in one of these code pages. */
  readonly priors: number[];
}

/** Returns `true` if the sample, read through `table`, has few enough controls to be text. */
export function hasFewControls(
  { counts, present, length }: Sample,
  table: CharacterTable = asciiCharacters(),
): boolean {
  let controls = 0;
  const limit = MAX_CONTROL_SHARE * length;
  for (let at = 0; at < present.length && controls <= limit; at++)
    if (table[present[at]].kind === CONTROL) controls += counts[present[at]];
  return controls <= limit;
}

function lineEndFactor({ counts }: Sample, { name }: Candidate): number {
  if (!counts[0x0d]) return 1;
  if (counts[0x0a]) return name.startsWith('iso-') ? ISO_FACTOR_FOR_CRLF : 1;
  return name.startsWith('mac') ? MAC_FACTOR_FOR_CR : 1;
}

function readsAlike(a: Candidate, b: Candidate, bytes: readonly number[]): boolean {
  return bytes.every((byte) => a.codePoints[byte] === b.codePoints[byte]);
}

/** Returns the readings of the sample, except those that have too many controls to be text. */
export function readingsOf(
  { candidates, priorFactors }: CandidateSet,
  declared: readonly Candidate[],
  sample: Sample,
  pinned?: Candidate,
): Reading[] {
  const { present } = sample;
  const highBytes = present.filter((byte) => byte >= 0x80);
  const byHash = new Map<number, Reading>();
  for (const candidate of candidates) {
    const { codePoints, languages, weights } = candidate;
    // Readings are found by a hash of their characters. Most code pages have all of ASCII,
    // so only the high bytes can tell them apart.
    const bytes = candidate.extendsAscii ? highBytes : present;
    let [hash, changedAsciiBytes] = [0, 0];
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte < 0x80 && codePoints[byte] === byte) continue;
      if (byte < 0x80) changedAsciiBytes++;
      hash = (Math.imul(hash, 0x9e3779b1) + codePoints[byte]) >> 2;
    }
    let reading = byHash.get(hash);
    while (
      reading &&
      !readsAlike(reading.candidate, candidate, reading.changedAsciiBytes ? present : bytes)
    )
      reading = byHash.get(++hash);
    if (!reading) {
      if (!hasFewControls(sample, candidate.characters)) continue;
      const hasAsciiLetters = isAsciiBased(codePoints);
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
