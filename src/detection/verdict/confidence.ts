// The confidence levels of guesses, from 0 to 1.
import { foldVariant } from '../model/format';
import type { Guess } from './types';

/** A guess with at least this confidence is reported as safe to use (`isSure`). */
export const SURE = 0.95;
/** The upper limit on the confidence of a statistical guess, which is never completely certain. */
export const MAX_CONFIDENCE = 0.999;
/** The confidence for a byte pattern that is clear evidence, such as UTF-16 text with spaces. */
export const STRONG = 0.99;
/**
 * The confidence for evidence that is weaker than `STRONG`. This value is also used as a factor, to
 * lower a guess's confidence so that the guess is not sure.
 */
export const SUGGESTED = 0.8;
/** The confidence for input that fits two encodings about equally well. */
export const EVEN = 0.5;
/** A guess with a lower confidence than this is left out, unless it is the best one. */
export const MIN_CONFIDENCE = 0.002;

/**
 * Multiplies each guess's confidence by `factor`, and caps the result at `MAX_CONFIDENCE`. Then
 * removes the guesses below `MIN_CONFIDENCE`, but always keeps the first guess.
 */
export function scaled(guesses: readonly Guess[], factor: number): Guess[] {
  return guesses
    .map((guess) => ({ ...guess, confidence: Math.min(factor * guess.confidence, MAX_CONFIDENCE) }))
    .filter(({ confidence }, place) => place === 0 || confidence >= MIN_CONFIDENCE);
}

/**
 * Returns the confidence that the first guess gives the right text. If the first guess is not sure,
 * the result is the sum of the confidences of all guesses that give the same text. Interchangeable
 * letters, such as Romanian ș and ş, count as the same. `present` lists the input's byte values.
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
