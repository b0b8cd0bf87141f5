// Runs the encoding detector on input that may not be in the encoding given with `-f`, and formats
// a warning or a suggestion.
import { analyzeWhole } from '../../detection/index';
import type { Format } from '../../transcoding/format';
import { searchSpaceFor } from './analysis';
import { verbFor } from './decisions';

/** Returns a warning if `chunk` looks like UTF-8 or UTF-16, and `source` is another encoding. */
export function warningAbout(chunk: Uint8Array, source: Format): string | undefined {
  const analysis = analyzeWhole(chunk, searchSpaceFor(undefined));
  const { guesses, isSure } = analysis.verdict;
  if (analysis.finding !== 'unicode' || guesses[0].encoding === source.name) return undefined;
  const { encoding } = guesses[0];
  return `warning: the input ${verbFor(isSure)} ${encoding.toUpperCase()}, but is read as ${source.name}; try -f ${encoding}`;
}

/**
 * Suggests `-f` or `--fallback` after `chunk` has failed to decode as UTF-8. Set `followsUtf8` if
 * an earlier chunk had valid non-ASCII UTF-8. A code page in this chunk then means a mixture.
 */
export function adviceOnMalformed(chunk: Uint8Array, followsUtf8: boolean): string | undefined {
  const { verdict, mixture } = analyzeWhole(chunk, searchSpaceFor(undefined));
  const [best] = verdict.guesses;
  const verb = verbFor(mixture ? mixture.isFallbackSure : verdict.isSure);
  const fallback = verdict.fallback ?? (followsUtf8 && best?.codec ? best.encoding : undefined);
  if (fallback)
    return `The input ${verb} UTF-8 mixed with ${fallback}: try --fallback ${fallback}.`;
  if (!best || best.encoding === 'utf-8' || best.encoding === 'us-ascii') return undefined;
  return `The input ${verb} ${best.encoding}: try -f ${best.encoding}, or see --detect.`;
}
