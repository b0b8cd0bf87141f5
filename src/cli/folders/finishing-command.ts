// When `--in-place` or `-o FOLDER` skips files, the report can suggest a second command that would
// convert them safely. This module builds that command.
import type { Analysis } from '../../detection/index';
import { isAsciiBased } from '../../page/table';
import { UTF8 } from '../../transcoding/formats';
import { toFallback } from '../../transcoding/plan';
import { formatCommandLine } from '../arguments/command-line';
import type { Job } from '../arguments/job';
import type { CommandOptions } from '../arguments/options';
import { type InPlaceAction, inPlaceAction } from '../guessing/in-place-action';
import { FallbackChooser } from './fallback-choice';

/**
 * The suggested follow-up command leaves out the files that it might convert wrongly, for example
 * with `--exclude`. If more than this many files would have to be left out, no command is
 * suggested.
 */
const MAX_EXCLUDED_FILES = 8;

export interface Finish {
  readonly command: string;
  /** The number of skipped files that the command would convert. */
  readonly fileCount: number;
}

/**
 * Builds a command line to suggest to the user, which would convert files that this run skipped. It
 * is the user's own command line, with different flags for the input encoding:
 * - If the user named a code page, as in `-f cp866`, that flag becomes `--fallback cp866`. The new
 *   command can then also read files that mix UTF-8 with that code page.
 * - Otherwise the new command has `-f auto`. It also has `--fallback` if the other files clearly
 *   show which code page the skipped files are in.
 */
export class FinishingCommand {
  /**
   * Two versions of the conversion that the suggested command would run: one without `--fallback`,
   * and one with it. They are used to predict which skipped files that command would convert. The
   * field is `undefined` if no command can safely be suggested.
   */
  private readonly retry: readonly [plain: Job, withFallback: Job] | undefined;
  private readonly chooser = new FallbackChooser(MAX_EXCLUDED_FILES);
  /**
   * The number of skipped files that the suggested command would convert, and for which no
   * `--fallback` code page has to be guessed from the other files.
   */
  private certainCount = 0;
  /**
   * The names of skipped files that the suggested command might convert wrongly. That command must
   * leave them out.
   */
  private readonly misfits: string[] = [];

  constructor(
    private readonly job: Job,
    private readonly options: CommandOptions,
  ) {
    const { source, target, fallback } = job;
    // Check whether a second command would be safe to suggest. It would read the files that this
    // run has already converted, and must recognize that they are done. So the target must be
    // UTF-8, and the source must be UTF-8 or a code page that is based on ASCII.
    const isReadable = source.page ? isAsciiBased(source.page.table) : source.name === 'utf-8';
    if (fallback || target.name !== 'utf-8' || !isReadable) return;
    const plain = { ...job, source: UTF8, detectsSource: !source.page };
    // If the user named no code page, windows-1252 serves as a placeholder. This job is used only
    // to predict whether `--fallback` would get a file converted, and any code page gives the same
    // answer.
    this.retry = [plain, { ...plain, fallback: source.page ? source : toFallback('windows-1252') }];
  }

  /**
   * Call this for each file, with the detector's `analysis` and the `action` that this run takes.
   * It collects what `build` needs in order to suggest a command for the skipped files.
   */
  note(file: string, analysis: Analysis, action: InPlaceAction): void {
    if (!this.retry) return;
    const isNamed = !!this.job.source.page;
    if (!isNamed) this.chooser.addEvidence(analysis);
    if ('job' in action || action.status !== 'left') return;
    const [isConverted, isConvertedByFallback] = this.retry.map(
      (job) => 'job' in inPlaceAction(analysis, job),
    );
    if (!isConvertedByFallback) return;
    if (isConverted || (isNamed && analysis.mixture)) this.certainCount++;
    else if (!isNamed) this.chooser.addUnsure(file, analysis);
    else if (this.misfits.length <= MAX_EXCLUDED_FILES) this.misfits.push(file);
  }

  build(): Finish | undefined {
    const { options } = this;
    const isNamed = !!this.job.source.page;
    const choice = this.chooser.choose();
    const fileCount = this.certainCount + (choice?.fitCount ?? 0);
    const misfits = choice?.misfits ?? this.misfits;
    if (!fileCount || misfits.length > MAX_EXCLUDED_FILES) return undefined;
    const walked = misfits.filter((file) => !options.files.includes(file));
    const values = {
      ...options,
      'from-code': isNamed ? undefined : 'auto',
      fallback: isNamed ? options.from : choice?.name,
      extensions: options.extensions?.join(),
      exclude: [...(options.exclude ?? []), ...walked],
      unblock: undefined,
      block: undefined,
      'dry-run': undefined,
    };
    const command = formatCommandLine(
      values,
      options.files.filter((file) => !misfits.includes(file)),
    );
    return command === undefined ? undefined : { command, fileCount };
  }
}
