import { toOptions } from '../../contract/arguments';
import { DECODE_MODES } from '../../contract/error-modes';
import { toErrorPolicy } from '../../contract/error-policy';
import type { BytesLike } from '../../contract/types';
import { decodeLeniently, decodeWhole } from '../../transcoding/decode-whole';
import type { Format } from '../../transcoding/format';
import { formatOf } from '../../transcoding/format-lookup';
import { toSourcePlan } from '../../transcoding/plan';
import { analyzeWhole } from '../detector';
import { type AutoDecodeOptions, toChoiceRules, toSearchSpace, toSelection } from '../options';
import { SURE } from '../verdict/confidence';
import type { Guess } from '../verdict/types';
import { acceptedGuess, chooseSource } from './choose-source';
import { undetectedError } from './undetected-error';

function formatOfGuess({ codec, encoding }: Guess): Format {
  return formatOf(codec ?? encoding);
}

/**
 * Guesses the encoding of some bytes, and decodes them. A byte-order mark is removed. A byte that
 * is invalid in the guessed encoding becomes U+FFFD, unless the option `errors` says otherwise.
 *
 * By default, the best guess is used even if its confidence is low. To guard against a wrong guess,
 * check `confidence` in the result, or set the option `minConfidence` or `fallback`.
 *
 * @param bytes - The whole input.
 * @param options - The options of `detect`, plus `minConfidence`, `fallback`, `errors` and
 * `replacement`.
 * @returns The guess that was used, and the decoded `text`. If the `fallback` option was used, the
 * result has `encoding: 'utf-8'`, and its `fallback` names the code page. Its `confidence` is then
 * copied from a guess that gives the same text. If no guess does, `confidence` is 0.
 * @throws `ERR_UNDETECTED_ENCODING` if there is no guess to use. The error has the `verdict`.
 * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an invalid byte, if `errors` is `'strict'`.
 */
export function detectAndDecode(
  bytes: BytesLike,
  options?: AutoDecodeOptions,
): Guess & { text: string; fallback?: string } {
  const { input, start } = toSelection(bytes, options);
  const { fallback, errors = 'replace', replacement } = toOptions(options);
  const policy = toErrorPolicy({ errors, replacement }, DECODE_MODES);
  const rules = toChoiceRules(options, fallback === undefined ? 0 : SURE);
  const analysis = analyzeWhole(input, toSearchSpace(options));
  const { guesses } = analysis.verdict;
  // If the caller accepts any guess, bypass `acceptedGuess`, which rejects binary and mixed input.
  // Such input can have a guess: a dBASE table does, and so does text with one stray UTF-8 letter.
  const takesAnyGuess = rules.minConfidence === 0 && !rules.fallback;
  const guess = takesAnyGuess ? guesses[0] : acceptedGuess(analysis, rules);
  const endsInFallback =
    rules.fallback && guess?.encoding === 'utf-8' && analysis.sample.cutSequence;
  if (guess && !endsInFallback)
    return {
      ...guess,
      text: decodeWhole(input, toSourcePlan(formatOfGuess(guess), policy), start),
    };

  const plan = chooseSource(analysis, rules, policy);
  if (!plan?.fallback) throw undetectedError(analysis, options);
  const text = decodeWhole(input, plan, start);
  const alike = guesses.find((each) => decodeLeniently(formatOfGuess(each), input) === text);
  return {
    encoding: 'utf-8',
    fallback: plan.fallback.name,
    confidence: alike?.confidence ?? 0,
    text,
  };
}
