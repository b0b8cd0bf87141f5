import { REPLACE_POLICY, toOptions } from '../../contract/arguments';
import type { BytesLike } from '../../contract/types';
import { decodeLeniently, decodeWhole } from '../../transcoding/decode-whole';
import { formatOf } from '../../transcoding/format-lookup';
import { analyzeWhole } from '../detector';
import { type AutoDecodeOptions, toChoiceRules, toSearchSpace, toSelectedBytes } from '../options';
import { SURE } from '../verdict/confidence';
import type { Guess } from '../verdict/types';
import { acceptedGuess, chooseSource } from './choose-source';
import { undetectedError } from './undetected-error';

function decodeAs({ codec, encoding }: Guess, bytes: Uint8Array): string {
  if (codec) return codec.decode(bytes, { errors: 'replace' });
  return decodeLeniently(formatOf(encoding), bytes);
}

/**
 * Guesses the encoding of some bytes, and decodes them. A byte-order mark is removed. A byte that
 * is invalid in the guessed encoding becomes U+FFFD.
 *
 * By default, the best guess is used even if its confidence is low. To guard against a wrong guess,
 * check `confidence` in the result, or set the option `minConfidence` or `fallback`.
 *
 * @param bytes - The whole input.
 * @param options - The options of `detect`, plus `minConfidence` and `fallback`.
 * @returns The guess that was used, and the decoded `text`. If the `fallback` option was used, the
 * result has `encoding: 'utf-8'`, and its `fallback` names the code page. Its `confidence` is then
 * copied from a guess that gives the same text. If no guess does, `confidence` is 0.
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
  // If the caller accepts any guess, bypass `acceptedGuess`. It would reject binary or mixed input
  // even when there is a guess, as for a dBASE table or for text with one stray UTF-8 character.
  const takesAnyGuess = rules.minConfidence === 0 && !rules.fallback;
  const guess = takesAnyGuess ? guesses[0] : acceptedGuess(analysis, rules);
  const endsInFallback =
    rules.fallback && guess?.encoding === 'utf-8' && analysis.sample.cutSequence;
  if (guess && !endsInFallback) return { ...guess, text: decodeAs(guess, input) };

  const plan = chooseSource(analysis, rules, REPLACE_POLICY);
  if (!plan?.fallback) throw undetectedError(analysis, options);
  const text = decodeWhole(input, plan, 0);
  const confidence = guesses.find((each) => decodeAs(each, input) === text)?.confidence ?? 0;
  return { encoding: 'utf-8', fallback: plan.fallback.name, confidence, text };
}
