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

/**
 * The command warns that `-f` names the wrong code page only if the detector's confidence in that
 * code page, from 0 to 1, is below this value.
 */
const MAX_CONFIDENCE_IN_NAMED = 0.002;
/**
 * The command warns that another encoding fits a file better than the one that `-f` names only if
 * the detector's confidence in the other encoding, from 0 to 1, is at least this value.
 */
const MIN_CONFIDENCE_IN_RIVAL = 0.5;

export class SourceChecker {
  private readonly quickSpace: SearchSpace;
  private readonly fullSpace: SearchSpace;

  /**
   * @param page The code page that `-f` names.
   * @param space The detector settings that the caller uses for each file. A `NamedPageSpace`
   *   caches the result of a quick test of whether a file looks like ordinary text in `page`.
   *   If `space` is of that class, it is reused here, so that the test runs only once for
   *   each file.
   * @param language The value of `--language`.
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
