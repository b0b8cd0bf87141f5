// Runs the encoding detector for the command. Importing this file loads the detector's statistical
// model of languages.
import { type Analysis, analyze, Sampler, SearchSpace } from '../../detection/index';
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
