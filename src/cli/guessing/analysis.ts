// Runs the detector for the command. Importing this file loads the detector's model.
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
 * Returns the detector's default `SearchSpace`, which is the set of code pages and languages that
 * it tries. `language` is the value of `--language`. An unknown one is a usage error.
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
 * Returns `[language]` if the detector knows that language, and otherwise `undefined`. It does not
 * throw, because `--language` may be meant for `//TRANSLIT`, which knows more languages.
 */
export function knownLanguages(language: string | undefined): string[] | undefined {
  return language && isKnownLanguage(language) ? [language] : undefined;
}

/** Wraps a `Page` in a cached `Codec`, which is what the detector accepts. */
export const codecOfPage: (page: Page) => Codec = cachedFor(({ name, table }: Page) =>
  createCodec({ name, table }),
);

/** Returns the confidence of the best guess that gives the same text as `page`, or else 0. */
export function confidenceIn(page: Page | undefined, { verdict, sample }: Analysis): number {
  if (!page) return 0;
  const readsAlike = ({ codec }: Guess): boolean =>
    decodeAlike(codec?.table ?? [], page.table, sample.present);
  return verdict.guesses.find(readsAlike)?.confidence ?? 0;
}
