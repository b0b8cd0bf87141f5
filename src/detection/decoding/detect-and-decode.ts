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
 * check `confidence` in the result, or set the option `minConfidence`.
 *
 * You can also name a code page in the option `fallback`. `minConfidence` then defaults to 0.95. If
 * no guess is accepted, the input is read as UTF-8, and the code page decodes any bytes that are
 * not valid UTF-8. The result then has these fields:
 * - `encoding` is `'utf-8'`, and `fallback` is the name of the code page.
 * - `confidence` is copied from a guess that gives the same text, or is 0 if no guess does.
 *
 * @param bytes - The whole input.
 * @param options - The options of `detect`, plus `minConfidence`, `fallback`, `errors` and
 * `replacement`.
 * @returns The guess that was used, and the decoded `text`.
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
  // The detector can have a guess even for binary input (a dBASE table) or for mixed encodings.
  // `acceptedGuess` would reject that guess, so it is not called if the user accepts any guess.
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
