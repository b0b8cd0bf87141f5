// Chooses how to read an input, given its analysis. `-f auto` and the library follow these rules.
import type { ErrorPolicy } from '../../contract/arguments';
import type { PageFormat } from '../../transcoding/formats';
import { type SourcePlan, toFormat } from '../../transcoding/plan';
import type { Analysis, Guess } from '../verdict/types';
import { hasAsciiLetters } from '../verdict/utf8';

/** The fallback is not used if the input is at least this likely to be UTF-16 or EBCDIC. */
const MAX_INCOMPATIBLE_CONFIDENCE = 0.5;

export interface ChoiceRules {
  readonly minConfidence: number;
  readonly fallback: PageFormat | undefined;
}

/** UTF-8 with a fallback reads every ASCII byte as ASCII, which would garble UTF-16 and EBCDIC. */
export function canUseFallback({ verdict: { kind, guesses } }: Analysis): boolean {
  if (kind === 'unsupported' || kind === 'binary') return false;
  const incompatible = guesses
    .filter((guess) => !hasAsciiLetters(guess))
    .reduce((sum, { confidence }) => sum + confidence, 0);
  return incompatible < MAX_INCOMPATIBLE_CONFIDENCE;
}

/** Returns the first guess, if the whole input is in one encoding and the guess is good enough. */
export function acceptedGuess(
  { verdict: { kind, guesses }, confidence }: Analysis,
  { minConfidence }: ChoiceRules,
): Guess | undefined {
  return kind !== 'mixed' && kind !== 'binary' && confidence >= minConfidence
    ? guesses[0]
    : undefined;
}

/** Returns how to read the input, or `undefined` if there is no safe way. */
export function chooseSource(
  analysis: Analysis,
  rules: ChoiceRules,
  onMalformed: ErrorPolicy,
): SourcePlan | undefined {
  const guess = acceptedGuess(analysis, rules);
  if (!guess && !(rules.fallback && canUseFallback(analysis))) return undefined;
  const label = guess?.codec ?? guess?.encoding ?? 'utf-8';
  // UTF-8 keeps the fallback even if it is sure, because more input or a cut last byte may need it.
  const fallback = label === 'utf-8' ? rules.fallback : undefined;
  return { source: toFormat(label, onMalformed), fallback, onMalformed };
}
