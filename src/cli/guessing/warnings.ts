// Runs the detector on input that may not be in the encoding given with `-f`, and formats a warning
// or a suggestion.
import {
  analyze,
  analyzeWhole,
  NamedPageSpace,
  RivalsSpace,
  type Sample,
  type SearchSpace,
} from '../../detection/index';
import type { Page } from '../../page/page';
import type { Format } from '../../transcoding/format';
import { codecOfPage, confidenceIn, knownLanguages, searchSpaceFor } from './analysis';
import { verbFor } from './decisions';

/**
 * `SourceChecker` suggests another encoding only if the detector's confidence in the code page that
 * `-f` names is below this value.
 */
const MAX_CONFIDENCE_IN_NAMED = 0.002;
/** `SourceChecker` suggests an encoding only if the confidence in it is at least this value. */
const MIN_CONFIDENCE_IN_RIVAL = 0.5;

/** Returns a warning if `chunk` looks like UTF-8 or UTF-16, and `source` is another encoding. */
export function warningAbout(chunk: Uint8Array, source: Format): string | undefined {
  const analysis = analyzeWhole(chunk, searchSpaceFor(undefined));
  const { guesses, isSure } = analysis.verdict;
  if (analysis.finding !== 'unicode' || guesses[0].encoding === source.name) return undefined;
  const { encoding } = guesses[0];
  return `warning: the input ${verbFor(isSure)} ${encoding.toUpperCase()}, but is read as ${source.name}; try -f ${encoding}`;
}

/**
 * Suggests `-f` or `--fallback` after `chunk` has failed to decode as UTF-8. `followsUtf8` says
 * that an earlier chunk had valid non-ASCII UTF-8. If so, and `chunk` seems to be in a code page,
 * the input mixes two encodings and needs `--fallback`.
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

/** Warns if another encoding gives much more plausible text than the code page that `-f` names. */
export class SourceChecker {
  private readonly quickSpace: SearchSpace;
  private readonly fullSpace: SearchSpace;

  /**
   * @param page The code page that `-f` names.
   * @param space The encodings that the caller's detector tries. If `space` is a `NamedPageSpace`,
   * it caches the results of a quick test for `page`. This class then shares that cache.
   */
  constructor(
    private readonly page: Page,
    space: SearchSpace,
    language: string | undefined,
  ) {
    this.quickSpace =
      space instanceof NamedPageSpace ? space : new NamedPageSpace(codecOfPage(page), undefined);
    this.fullSpace = new RivalsSpace(codecOfPage(page), knownLanguages(language));
  }

  warningAbout(sample: Sample): string | undefined {
    if (!sample.excerpts.length || this.quickSpace.obviousCodec(sample)) return undefined;
    const analysis = analyze(sample, this.fullSpace);
    const { guesses, isSure } = analysis.verdict;
    const readAs = `it was read as ${this.page.name}, but`;
    if (analysis.finding === 'other-encoding')
      return `${readAs} may be in a multi-byte encoding such as Shift_JIS or GBK`;
    const [best] = guesses;
    const isClear =
      best?.confidence >= MIN_CONFIDENCE_IN_RIVAL &&
      confidenceIn(this.page, analysis) < MAX_CONFIDENCE_IN_NAMED;
    return isClear ? `${readAs} ${verbFor(isSure)} ${best.encoding}` : undefined;
  }
}
