// Runs the encoding detector for the command. Importing this file loads the detector's statistical
// model of languages.
import { createCodec } from '../../codec/codec';
import type { Codec } from '../../contract/types';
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
import { withUsageErrors } from '../failure';

/**
 * Returns the encodings and languages that the detector considers by default. If `language`, the
 * value of `--language`, is given, only that language is considered. Throws a usage error if the
 * detector does not know the language.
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
 * Returns `--language` as a list for the detector, or `undefined` if the detector does not know it.
 * With a named encoding that is no error, because `//TRANSLIT` supports other languages too.
 */
export function knownLanguages(language: string | undefined): string[] | undefined {
  return language && isKnownLanguage(language) ? [language] : undefined;
}

/** Wraps a code page in a codec, which is the type that the detector takes. */
export const codecOf: (page: Page) => Codec = cachedFor(({ name, table }: Page) =>
  createCodec({ name, table }),
);

/**
 * Returns the detector's confidence, from 0 to 1, that the file is in the code page `page`. The
 * value comes from the first guess that decodes all of the file's bytes to the same characters as
 * `page`. It is 0 if there is no such guess.
 */
export function confidenceIn(page: Page | undefined, { verdict, sample }: Analysis): number {
  const readsAlike = ({ codec }: Guess): boolean =>
    sample.present.every((byte) => codec?.table[byte] === page?.table[byte]);
  return (page && verdict.guesses.find(readsAlike)?.confidence) ?? 0;
}
