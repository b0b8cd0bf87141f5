import { type ErrorPolicy, STRICT_POLICY, toOptions } from '../../contract/arguments';
import type { BytesLike } from '../../contract/types';
import { decodeWhole } from '../../transcoding/decode-unicode';
import { toSourcePlan } from '../../transcoding/plan';
import { analyzeWhole } from '../detector';
import { type AutoDecodeOptions, toChoiceRules, toSearchSpace, toSelectedBytes } from '../options';
import { SURE } from '../verdict/confidence';
import type { Guess } from '../verdict/types';
import { acceptedGuess, chooseSource } from './choose-source';
import { undetectedError } from './undetected-error';

const REPLACE: ErrorPolicy = { ...STRICT_POLICY, errors: 'replace' };

function decodeAs({ codec, encoding }: Guess, bytes: Uint8Array): string {
  if (codec) return codec.decode(bytes, { errors: 'replace' });
  return decodeWhole(bytes, toSourcePlan(encoding, REPLACE), 0);
}

/**
 * Guesses the encoding of some bytes, and decodes them. A byte-order mark is removed, and a byte
 * that is invalid in the guessed encoding becomes U+FFFD. By default the best guess is used however
 * unsure it is, so check its `confidence`, or set `minConfidence` or `fallback`.
 *
 * @param bytes - The whole input.
 * @param options - The options of `detect`, and `minConfidence` and `fallback`.
 * @returns The guess that was used, with the `text`. If the fallback was used, `encoding` is
 * `utf-8`, `fallback` is the name of the code page, and `confidence` is that of a guess that gives
 * the same text, or else 0.
 * @throws `ERR_UNDETECTED_ENCODING` if there is no guess to use. The error has the `verdict`.
 */
export function detectAndDecode(
  bytes: BytesLike,
  options?: AutoDecodeOptions,
): Guess & { text: string; fallback?: string } {
  const input = toSelectedBytes(bytes, options);
  const rules = toChoiceRules(options, toOptions(options).fallback === undefined ? 0 : SURE);
  const analysis = analyzeWhole(input, toSearchSpace(options));
  const { guesses } = analysis.verdict;
  // If `minConfidence` is 0 and there is no `fallback`, the caller accepts any guess. This includes
  // two guesses that `acceptedGuess` rejects: the code page of text inside a binary file such as a
  // dBASE table, and the code page of text that also contains one stray UTF-8 character.
  const takesAnyGuess = rules.minConfidence === 0 && !rules.fallback;
  const guess = takesAnyGuess ? guesses[0] : acceptedGuess(analysis, rules);
  const endsInFallback =
    rules.fallback && guess?.encoding === 'utf-8' && analysis.sample.cutSequence;
  if (guess && !endsInFallback) return { ...guess, text: decodeAs(guess, input) };

  const plan = chooseSource(analysis, rules, REPLACE);
  if (!plan?.fallback) throw undetectedError(analysis);
  const text = decodeWhole(input, plan, 0);
  const confidence = guesses.find((each) => decodeAs(each, input) === text)?.confidence ?? 0;
  return { encoding: 'utf-8', fallback: plan.fallback.name, confidence, text };
}
