// Runs the encoding detector for the command. Importing this file loads the detector's statistical
// model of languages.
import { createCodec } from '../../codec/codec';
import type { Codec } from '../../contract/codec-types';
import {
  type Analysis,
  analyze,
  type Guess,
  isKnownLanguage,
  Sampler,
  SearchSpace,
} from '../../detection/index';
import { cachedFor } from '../../page/memo';
import type { Page } from '../../page/page';
import { decodeAlike } from '../../page/table';
import { withUsageErrors } from '../failure';

/**
 * Returns the encodings and languages that the detector considers by default. If `language`, the
 * value of `--language`, is given, the detector favours the encodings that give text in that
 * language. Throws a usage error if the detector does not know the language.
 */
export function searchSpaceFor(language: string | undefined): SearchSpace {
  const languages = language === undefined ? undefined : [language];
  return withUsageErrors(() => new SearchSpace(undefined, languages));
}

export async function analyzeChunks(
  chunks: AsyncIterable<Uint8Array>,
  space: SearchSpace,
): Promise<Analysis> {
  const sampler = new Sampler();
  for await (const chunk of chunks) sampler.add(chunk);
  return analyze(sampler.sample(true), space);
}

/**
 * Returns `language`, the value of `--language`, as a one-element list for the encoding detector.
 * Returns `undefined` if no language was given, or if the detector does not know it.
 *
 * This is used when the user has named the input's encoding. An unknown language is then not an
 * error, because `--language` also selects the rules for `//TRANSLIT`, which supports more
 * languages than the detector does.
 */
export function knownLanguages(language: string | undefined): string[] | undefined {
  return language && isKnownLanguage(language) ? [language] : undefined;
}

/**
 * Returns a `Codec` object for a code page, because the encoding detector accepts codecs and not
 * `Page` objects. The result is cached for each code page.
 */
export const codecOfPage: (page: Page) => Codec = cachedFor(({ name, table }: Page) =>
  createCodec({ name, table }),
);

/**
 * Returns the detector's confidence, from 0 to 1, that the file is in the code page `page`. The
 * value comes from the first guess that decodes all of the file's bytes to the same characters as
 * `page`. It is 0 if there is no such guess.
 */
export function confidenceIn(page: Page | undefined, { verdict, sample }: Analysis): number {
  if (!page) return 0;
  const readsAlike = ({ codec }: Guess): boolean =>
    decodeAlike(codec?.table ?? [], page.table, sample.present);
  return verdict.guesses.find(readsAlike)?.confidence ?? 0;
}
