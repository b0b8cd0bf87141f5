// Turns the ranking of the code pages into guesses.
import { builtin } from '../../registry/builtin';
import { endsLinesWithNextLine } from '../../registry/ebcdic-lines';
import { withoutUtf8 } from '../sampling/excerpt';
import type { Sample } from '../sampling/sampler';
import { type Evidence, gatherEvidence, isHigh } from '../scoring/evidence';
import { rank } from '../scoring/rank';
import type { SearchSpace } from '../scoring/search-space';
import { EVEN, scaled } from './confidence';
import type { Guess } from './types';

/** Some code page in the catalogue fits any short text, so the catalogue needs this many contexts. */
const MIN_CONTEXTS_FOR_CATALOGUE = 8;
/** This many letters, each in both cases, are a list of letters. */
const MIN_LISTED_LETTERS = 6;

export function asciiGuess(confidence: number): Guess {
  return { encoding: 'us-ascii', codec: builtin.codec('us-ascii'), confidence };
}

/** A list such as "äöü ÄÖÜ ß" has each letter once in both cases, and shows no language. */
function isListOfLetters({ high: { bytes }, contexts }: Evidence): boolean {
  const paired = bytes.filter((byte) => bytes.includes(byte ^ 0x20));
  return (
    paired.length >= Math.max(MIN_LISTED_LETTERS, bytes.length - 1) &&
    bytes.every((byte) => contexts[byte] === 1)
  );
}

/** Returns the code pages that the sample may be in, best first. */
export function guessCodePages(sample: Sample, space: SearchSpace): Guess[] {
  const evidence = gatherEvidence(sample);
  const declared = space.declaredBy(sample.declared);
  const usual = rank(space.field(declared), declared, sample, evidence);
  const wider =
    usual.fitsBadly &&
    evidence.highTriples.length >= MIN_CONTEXTS_FOR_CATALOGUE &&
    space.widerField();
  const rare = wider && rank(wider, declared, sample, evidence);
  const { ranked } = rare && !rare.fitsBadly && rare.ranked.length ? rare : usual;
  const needsLfVariant = endsLinesWithNextLine((byte) => sample.counts[byte] > 0);
  const guesses = ranked
    .filter(({ probability }, place) => place === 0 || probability >= 0.002)
    .map(({ reading, language, probability: confidence }) => {
      if (!sample.excerpts.length && !reading.changesToAscii) return asciiGuess(confidence);
      const found = reading.candidate.getCodec();
      const codec = needsLfVariant ? space.withLineFeedAt15(found) : found;
      return { encoding: codec.name, codec, language, confidence };
    });
  return scaled(guesses, isListOfLetters(evidence) ? EVEN : 1);
}

/** Returns the likely code pages of the part of a mixture that is not UTF-8. */
export function guessFallbacks(sample: Sample, space: SearchSpace): Guess[] {
  const excerpts = sample.excerpts.map(withoutUtf8).filter(({ bytes }) => bytes.some(isHigh));
  if (!excerpts.length) return [];
  const counts = new Float64Array(256);
  for (const { bytes } of excerpts) for (const byte of bytes) counts[byte]++;
  const present = sample.present.filter((byte) => counts[byte]);
  return guessCodePages({ ...sample, excerpts, counts, present }, space);
}
