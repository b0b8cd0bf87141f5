// Groups the candidates by the text that they make of the input.

import type { Sample } from '../sampling/sampler';
import type { Candidate, CandidateSet } from './candidates';
import { hasFewControls } from './costs';

/** The candidates that give one text. */
export interface Reading {
  /** The commonest of them, or of those that the input names. */
  candidate: Candidate;
  /** Whether it has ASCII's letters, and how many of the input's bytes below 80 it reads otherwise. */
  readonly isAscii: boolean;
  readonly changesToAscii: number;
  /** Whether the input names one of them. */
  isDeclared: boolean;
  /** For each language, how likely it is in one of them before a byte is seen. */
  readonly priors: number[];
}

/** Line ends hint at the system: how the names of some pages begin, and how much likelier they are. */
function byLineEnds({ counts }: Sample): [system: string, factor: number] {
  if (!counts[0x0d]) return ['', 1];
  return counts[0x0a] ? ['iso-', 0.5] : ['mac', 5];
}

/** Leaves out the readings that have too many controls to be text. */
export function readingsOf(
  { candidates, priors }: CandidateSet,
  declared: readonly Candidate[],
  sample: Sample,
): Reading[] {
  const { present } = sample;
  const [system, factor] = byLineEnds(sample);
  const byHash = new Map<number, Reading>();
  for (const candidate of candidates) {
    const { codePoints, languages, fits } = candidate;
    let hash = 0;
    let changesToAscii = 0;
    for (const byte of present) {
      hash = (Math.imul(hash, 0x9e3779b1) + codePoints[byte]) >> 1;
      if (byte < 0x80 && codePoints[byte] !== byte) changesToAscii++;
    }
    const isSame = (other: Reading): boolean =>
      present.every((byte) => other.candidate.codePoints[byte] === codePoints[byte]);
    let reading = byHash.get(hash);
    while (reading && !isSame(reading)) reading = byHash.get(++hash);
    if (!reading && !hasFewControls(sample, candidate.characters)) continue;
    reading ??= {
      candidate,
      isAscii: codePoints[0x61] === 0x61,
      changesToAscii,
      isDeclared: false,
      priors: priors.map(() => 0),
    };
    byHash.set(hash, reading);
    const isDeclared = declared.includes(candidate);
    const isCommoner = candidate.commonness > reading.candidate.commonness;
    if (isDeclared === reading.isDeclared ? isCommoner : isDeclared) reading.candidate = candidate;
    reading.isDeclared ||= isDeclared;
    const habit = candidate.name.startsWith(system) ? factor : 1;
    for (let at = 0; at < languages.length; at++)
      reading.priors[languages[at]] += habit * fits[at] * priors[languages[at]];
  }
  return [...byHash.values()];
}
