// Runs the detector for the command. Importing this file loads the model.
import { type Analysis, analyze, Sampler, SearchSpace } from '../../detection/index';
import { withUsageErrors } from '../failure';

/** Returns the default search space. A `--language` that the detector lacks is a usage error. */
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
