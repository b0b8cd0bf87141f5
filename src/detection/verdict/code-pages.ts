// Ranks the code pages for a sample, and turns the ranking into guesses. A ranking's "misfit" is
// the probability that none of its code pages is right.
//
// The code pages in common use are ranked first. If that ranking's misfit is too high, a second
// ranking adds the rare built-in code pages. The second ranking is used only if its misfit is below
// 5%, and also below the misfit of the first.
import { builtin } from '../../registry/builtin';
import { endsLinesWithNextLine } from '../../transcoding/ebcdic-lines';
import { withoutUtf8 } from '../sampling/excerpt';
import type { Sample } from '../sampling/sampler';
import { type Candidate, CandidateSet } from '../scoring/candidates';
import { gatherEvidence, isHigh } from '../scoring/evidence';
import { withHint } from '../scoring/hint';
import { type Ranking, rank } from '../scoring/rank';
import type { SearchSpace } from '../scoring/search-space';
import { MIN_CONFIDENCE, STRONG, SUGGESTED, SURE, scaled } from './confidence';
import type { Guess } from './types';

/** The rare code pages are tried if the first ranking's misfit reaches this value. */
const MIN_MISFIT_FOR_CATALOGUE = 0.015;
/**
 * The rare code pages are tried only if the input's non-ASCII bytes have at least this many
 * distinct contexts. With less evidence, one of those code pages would fit by chance.
 */
const MIN_CONTEXTS_FOR_CATALOGUE = 8;
/**
 * Some Vietnamese code pages have letters where ASCII has control characters, so binary data can
 * look like Vietnamese text. A byte below 0x80 is "changed" if the guessed code page decodes it
 * differently from ASCII. A guess is not sure if the input has more than this many distinct changed
 * bytes. The limit does not apply to EBCDIC.
 */
const MAX_CHANGED_ASCII_BYTES = 3;

export function asciiGuess(confidence: number): Guess {
  return { encoding: 'us-ascii', codec: builtin.codec('us-ascii'), confidence };
}

function rankCodePages(sample: Sample, space: SearchSpace): Ranking {
  const evidence = gatherEvidence(sample);
  const declared = space.declaredBy(sample.declared);
  const rankAmong = (set: CandidateSet, pinned?: Candidate): Ranking => {
    const plain = rank(set, declared, sample, evidence, pinned);
    if (!space.hintedTags) return plain;
    const hintedSet = new CandidateSet(set.candidates, space.hintedTags);
    return withHint(plain, rank(hintedSet, declared, sample, evidence, pinned), space.hintedTags);
  };
  const first = rankAmong(space.firstCandidates(declared, sample));
  if (
    first.misfit < MIN_MISFIT_FOR_CATALOGUE ||
    evidence.high.contexts.length < MIN_CONTEXTS_FOR_CATALOGUE
  )
    return first;
  const all = space.allCandidates();
  const leader = first.ranked[0].reading.candidate;
  const second = all && rankAmong(all, leader);
  if (!second?.ranked.length || second.misfit >= Math.min(first.misfit, 1 - SURE)) return first;
  const { codePoints } = second.ranked[0].reading.candidate;
  const differing = sample.present.filter((byte) => codePoints[byte] !== leader.codePoints[byte]);
  if (!differing.length) return first;
  // Among hundreds of code pages, one is likely to fit unusual input by chance. So a guess from the
  // second ranking can be sure only if two conditions hold:
  // - The two rankings' leaders decode at least two distinct bytes of the input differently.
  // - The second ranking's misfit is low.
  const isConvincing = differing.length > 1 && second.misfit < MIN_MISFIT_FOR_CATALOGUE;
  const factor = isConvincing ? 1 : SUGGESTED;
  return {
    ...second,
    ranked: second.ranked.map((each) => ({ ...each, probability: factor * each.probability })),
  };
}

/** Returns the code pages that the sample may be in, best first. */
export function guessCodePages(sample: Sample, space: SearchSpace): Guess[] {
  const obvious = space.obviousCodec(sample);
  if (obvious) return [{ encoding: obvious.name, codec: obvious, confidence: STRONG }];
  const needsLfVariant = endsLinesWithNextLine((byte) => sample.counts[byte] > 0);
  const guesses = rankCodePages(sample, space)
    .ranked.filter(({ probability }, place) => place === 0 || probability >= MIN_CONFIDENCE)
    .map(({ reading, language, probability }) => {
      // A guess is never sure if it cannot decode some byte, or if the input may be binary.
      const isWhole = sample.present.every((byte) => reading.candidate.codePoints[byte] !== 0xfffd);
      const mayBeBinary =
        reading.hasAsciiLetters && reading.changedAsciiBytes > MAX_CHANGED_ASCII_BYTES;
      const confidence = isWhole && !mayBeBinary ? probability : SUGGESTED * probability;
      if (!sample.excerpts.length && !reading.changedAsciiBytes) return asciiGuess(confidence);
      const found = reading.candidate.getCodec();
      const codec = needsLfVariant ? space.withLineFeedAt15(found) : found;
      return { encoding: codec.name, codec, language, confidence };
    });
  guesses.sort((a, b) => b.confidence - a.confidence);
  return scaled(guesses, 1);
}

/**
 * Returns a copy of `sample` from which the multi-byte UTF-8 characters are removed. Returns
 * `undefined` if that copy would contain only ASCII.
 */
export function nonUtf8PartOf(sample: Sample): Sample | undefined {
  const excerpts = sample.excerpts.map(withoutUtf8).filter(({ bytes }) => bytes.some(isHigh));
  if (!excerpts.length) return undefined;
  const counts = new Float64Array(256);
  for (const { bytes } of excerpts) for (const byte of bytes) counts[byte]++;
  const present = sample.present.filter((byte) => counts[byte]);
  return { ...sample, excerpts, counts, present };
}
