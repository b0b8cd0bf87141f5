// Chooses how to decode an analyzed input. The library and the command's `-f auto` share this code.

import type { ErrorPolicy } from '../../contract/error-policy';
import { formatOf } from '../../transcoding/format-lookup';
import type { PageFormat } from '../../transcoding/page-format';
import type { SourcePlan } from '../../transcoding/plan';
import type { Analysis, Guess } from '../verdict/types';
import { hasAsciiLetters } from '../verdict/utf8';

/**
 * If the guesses for UTF-16 and EBCDIC have at least this confidence in total, the option
 * `fallback` is ignored. See `canUseFallback` for the reason.
 */
const MAX_INCOMPATIBLE_CONFIDENCE = 0.5;

export interface ChoiceRules {
  readonly minConfidence: number;
  readonly fallback: PageFormat | undefined;
}

/**
 * Returns `true` if the input can be decoded as UTF-8 mixed with a code page. Such decoding treats
 * every byte below 0x80 as ASCII, so it would garble UTF-16 and EBCDIC.
 */
export function canUseFallback({ verdict: { kind, guesses } }: Analysis): boolean {
  if (kind === 'unsupported' || kind === 'binary') return false;
  const incompatible = guesses
    .filter((guess) => !hasAsciiLetters(guess))
    .reduce((sum, { confidence }) => sum + confidence, 0);
  return incompatible < MAX_INCOMPATIBLE_CONFIDENCE;
}

/**
 * Returns the best guess if the confidence reaches `minConfidence`. Returns `undefined` if it does
 * not, or if the input is binary or has a mixture of encodings.
 */
export function acceptedGuess(
  { verdict: { kind, guesses }, confidence }: Analysis,
  { minConfidence }: ChoiceRules,
): Guess | undefined {
  return kind !== 'mixed' && kind !== 'binary' && confidence >= minConfidence
    ? guesses[0]
    : undefined;
}

/**
 * Returns the plan for decoding the input. The first choice is the guess from `acceptedGuess`. The
 * second choice is UTF-8, with the code page `rules.fallback` for bytes that are not valid UTF-8.
 * Returns `undefined` if neither choice can be used.
 */
export function chooseSource(
  analysis: Analysis,
  rules: ChoiceRules,
  onMalformed: ErrorPolicy,
): SourcePlan | undefined {
  const guess = acceptedGuess(analysis, rules);
  if (!guess && !(rules.fallback && canUseFallback(analysis))) return undefined;
  const label = guess?.codec ?? guess?.encoding ?? 'utf-8';
  // Keep the fallback code page even if UTF-8 was detected with high confidence. Later input may
  // contain bytes that are not UTF-8, or the input may end with an incomplete UTF-8 sequence.
  const fallback = label === 'utf-8' ? rules.fallback : undefined;
  return { source: formatOf(label), fallback, onMalformed };
}
