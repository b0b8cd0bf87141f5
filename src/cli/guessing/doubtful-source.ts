// Warns if a file clearly reads better in another encoding than the code page that `-f` names.
import {
  analyze,
  NamedPageSpace,
  RivalsSpace,
  type Sample,
  type SearchSpace,
} from '../../detection/index';
import type { Page } from '../../page/page';
import { codecOf, confidenceIn, knownLanguages } from './analysis';
import { verbFor } from './decisions';

/** There is a warning only if the detector's confidence in the named code page is below this. */
const MAX_CONFIDENCE_IN_NAMED = 0.002;
/** There is a warning only if the detector's confidence in its best guess is at least this. */
const MIN_CONFIDENCE_IN_RIVAL = 0.5;

export class SourceChecker {
  private readonly quickSpace: SearchSpace;
  private readonly fullSpace: SearchSpace;

  /** `space` is the search space that the files are analyzed with. It may have checked them already. */
  constructor(
    private readonly page: Page,
    space: SearchSpace,
    language: string | undefined,
  ) {
    this.quickSpace =
      space instanceof NamedPageSpace ? space : new NamedPageSpace(codecOf(page), undefined);
    this.fullSpace = new RivalsSpace(codecOf(page), knownLanguages(language));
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
