// The options of `bytepage/detect`, and their checks.

import { requireString, toList, toOptions, wrongTypeError } from '../contract/arguments';
import type { DecodeOptions, Encoding } from '../contract/codec-types';
import { DECODE_MODES } from '../contract/error-modes';
import { codedError } from '../contract/errors';
import { bytesIn, toByteSource } from '../contract/input-bytes';
import { toRangeAndPolicy } from '../contract/range';
import type { SuggestedLabel } from '../registry/catalogue.generated';
import { toFallback } from '../transcoding/plan';
import type { ChoiceRules } from './decoding/choose-source';
import { SearchSpace } from './scoring/search-space';

export interface DetectOptions {
  /** The offset of the first byte to examine. The default is 0. */
  start?: number | undefined;
  /** The offset after the last byte to examine. The default is the length of the input. */
  end?: number | undefined;
  /**
   * The code pages to try. The default is those in common use, those that you have defined, and the
   * one that the input declares. If none of them fits well, rare code pages are tried too.
   *
   * The confidence of a guess assumes that the true code page is in this list. If the true code
   * page is missing, a wrong guess can have a high confidence. Omit this option if you cannot list
   * every possible code page.
   */
  candidates?: readonly Encoding<SuggestedLabel>[] | undefined;
  /**
   * The BCP 47 tags of the languages that the text may be in. This is only a hint: other languages
   * are still considered, because texts often have foreign words. `sr` covers Serbian in both
   * Cyrillic and Latin letters. `sr-Latn` and `bs` (Bosnian) are treated as Croatian.
   */
  languages?: readonly string[] | undefined;
  /** The BCP 47 tag of the text's language. `language: 'de'` is the same as `languages: ['de']`. */
  language?: string | undefined;
}

export interface AutoDecodeOptions extends DetectOptions {
  /**
   * The lowest confidence, from 0 to 1, at which a guess is used. The default is 0.95. For
   * `detectAndDecode` without a `fallback`, the default is 0.
   */
  minConfidence?: number | undefined;
  /**
   * The code page to use in two cases: the input mixes UTF-8 with a code page, or no guess reaches
   * `minConfidence`. The input is then decoded as UTF-8, and the bytes that are not UTF-8 are
   * decoded with this code page.
   *
   * The option is ignored for binary input, for unsupported encodings, and for input that is
   * probably UTF-16 or EBCDIC.
   */
  fallback?: Encoding<SuggestedLabel> | undefined;
  /**
   * What to do with a byte that is invalid in the chosen encoding, as for `decode`. The default is
   * `'replace'` for `detectAndDecode`, and `'strict'` for the streams.
   */
  errors?: DecodeOptions['errors'];
  /** The text that `errors: 'replace'` writes. The default is U+FFFD. */
  replacement?: string | undefined;
}

/** Returns the bytes that the options `start` and `end` select, and the offset of the first one. */
export function toSelection(
  bytes: unknown,
  options: unknown,
): { input: Uint8Array; start: number } {
  const source = toByteSource(bytes);
  const { start, end } = toOptions(options);
  const range = toRangeAndPolicy(source.length, DECODE_MODES, { start, end });
  return { input: bytesIn(source, range.start, range.end), start: range.start };
}

export function toSearchSpace(options: unknown): SearchSpace {
  const { candidates, languages, language } = toOptions(options);
  if (language === undefined) return new SearchSpace(candidates, languages);
  const tags = [requireString(language, 'language'), ...toList(languages, 'languages')];
  return new SearchSpace(candidates, tags);
}

export function toChoiceRules(options: unknown, defaultConfidence: number): ChoiceRules {
  const { minConfidence = defaultConfidence, fallback } = toOptions(options);
  if (typeof minConfidence !== 'number')
    throw wrongTypeError('minConfidence', 'a number', minConfidence);
  if (!(minConfidence >= 0 && minConfidence <= 1))
    throw codedError('ERR_OUT_OF_RANGE', `minConfidence must be from 0 to 1, not ${minConfidence}`);
  return { minConfidence, fallback: toFallback(fallback) };
}
