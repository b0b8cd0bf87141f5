// Warns if the code page that the user named with `-f` is probably wrong for a file, because
// another encoding gives much more plausible text.
import {
  analyze,
  NamedPageSpace,
  RivalsSpace,
  type Sample,
  type SearchSpace,
} from '../../detection/index';
import type { Page } from '../../page/page';
import { codecOfPage, confidenceIn, knownLanguages } from './analysis';
import { verbFor } from './decisions';

/** A warning needs a confidence below this in the named code page. */
const MAX_CONFIDENCE_IN_NAMED = 0.002;
/** A warning also needs at least this confidence in another encoding. */
const MIN_CONFIDENCE_IN_RIVAL = 0.5;

export class SourceChecker {
  private readonly quickSpace: SearchSpace;
  private readonly fullSpace: SearchSpace;

  /**
   * `page` is the code page that `-f` names. If the caller's `space` is a `NamedPageSpace`, it is
   * reused, because it caches its quick test of whether a file is ordinary text in `page`.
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
