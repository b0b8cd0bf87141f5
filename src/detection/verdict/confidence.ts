// The levels of confidence that the verdict uses.
import { foldVariant } from '../model/format';
import type { Guess } from './types';

/** From this confidence on, a guess is sure. */
export const SURE = 0.95;
/** The highest confidence that statistics can give. */
export const MAX_CONFIDENCE = 0.999;
/** The confidence in what the structure of the bytes shows strongly, suggests, or leaves open. */
export const STRONG = 0.99;
export const SUGGESTED = 0.8;
export const EVEN = 0.5;
/** A guess below this confidence is left out, unless it is the first. */
export const MIN_CONFIDENCE = 0.002;

/** Multiplies each confidence by `factor`, and leaves out the guesses that become too unlikely. */
export function scaled(guesses: readonly Guess[], factor: number): Guess[] {
  return guesses
    .map((guess) => ({ ...guess, confidence: Math.min(factor * guess.confidence, MAX_CONFIDENCE) }))
    .filter(({ confidence }, place) => place === 0 || confidence >= MIN_CONFIDENCE);
}

/**
 * Returns the confidence in the text of the first guess. Guesses that differ from it only in
 * variants of a letter, such as Romanian ș and ş, give the same text to a reader and add to it.
 */
export function confidenceInText(guesses: readonly Guess[], present: readonly number[]): number {
  const [best, ...others] = guesses;
  if (!best?.codec || best.confidence >= SURE) return best?.confidence ?? 0;
  const textOf = ({ codec }: Guess): string | undefined =>
    codec && Array.from(codec.decode(present, { errors: 'replace' }), foldVariant).join('');
  const bestText = textOf(best);
  return others
    .filter((guess) => textOf(guess) === bestText)
    .reduce((sum, { confidence }) => sum + confidence, best.confidence);
}
