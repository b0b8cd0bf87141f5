// When `--in-place` or `-o FOLDER` skips files, the report can suggest a second command that would
// convert them safely. This module builds that command.
import { sep } from 'node:path';
import type { Analysis } from '../../detection/index';
import { builtin } from '../../registry/builtin';
import { formatOfPage } from '../../transcoding/format-lookup';
import { UTF8 } from '../../transcoding/unicode-formats';
import { formatCommandLine } from '../arguments/command-line';
import type { Job } from '../arguments/job';
import type { CommandOptions } from '../arguments/options';
import { isAnchored } from '../files/exclusion';
import { type InPlaceAction, inPlaceAction } from '../guessing/in-place-action';
import { FallbackChooser } from './fallback-choice';

/**
 * After skipping some files, bytepage can suggest a command line that converts them. That
 * command line must exclude any file that it might convert wrongly. If there are more than
 * this many such files, nothing is suggested.
 */
const MAX_EXCLUDED_FILES = 8;

export interface Suggestion {
  readonly command: string;
  /**
   * The number of files that were skipped in this run, and that would be converted if the
   * user ran the suggested command line `command`.
   */
  readonly fileCount: number;
}

/**
 * Builds a command line that the user can run next, to convert the files that this run
 * skipped. It is a copy of the user's command line, with different flags for the input
 * encoding:
 * - If the user named a code page, as in `-f cp866`, that flag becomes `--fallback cp866`.
 *   The new command can then also read files that mix UTF-8 with cp866.
 * - Otherwise the new command has `-f auto`. If the files that were detected with
 *   confidence point to one code page, the command also has `--fallback` with that code
 *   page.
 */
export class FinishingCommand {
  /**
   * Two versions of the conversion that the suggested command would run: one without `--fallback`,
   * and one with it. They are used to predict which skipped files that command would convert. The
   * field is `undefined` if no command can safely be suggested.
   */
  private readonly retry: readonly [plain: Job, withFallback: Job] | undefined;
  /** Whether the user named a code page with `-f`. */
  private readonly isNamed: boolean;
  private readonly chooser = new FallbackChooser(MAX_EXCLUDED_FILES);
  /**
   * The number of skipped files that the suggested command is certain to convert. It does not
   * include files that can be converted only if `chooser` finds a code page for `--fallback`.
   */
  private certainCount = 0;
  /**
   * The names of skipped files that the suggested command might convert wrongly. That command must
   * leave them out.
   */
  private readonly misfits: string[] = [];

  constructor(
    job: Job,
    private readonly options: CommandOptions,
  ) {
    const { source, target, fallback } = job;
    this.isNamed = !source.unicodeForm;
    // After skipping files, bytepage can suggest a follow-up command that converts them. That
    // command would also read the files that are already converted, and must recognize that
    // they are done. This is safe only if the target is UTF-8, and the source is UTF-8 or an
    // ASCII-based code page.
    if (fallback || target.name !== 'utf-8' || !source.isAsciiBased) return;
    const plain = { ...job, source: UTF8, detectsSource: !this.isNamed };
    // Which files the command would convert does not depend on the fallback code page. So use
    // windows-1252 if the user named no code page.
    this.retry = [
      plain,
      { ...plain, fallback: formatOfPage(source.page ?? builtin.page('windows-1252')) },
    ];
  }

  /**
   * Records one file, so that `build` can later suggest a command line that converts the
   * skipped files. Call this method for every file. `analysis` is the result of encoding
   * detection, and `action` says whether the file is being converted or skipped.
   */
  note(file: string, analysis: Analysis, action: InPlaceAction): void {
    if (!this.retry) return;
    const { isNamed } = this;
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

  build(): Suggestion | undefined {
    const { options, isNamed } = this;
    const choice = this.chooser.choose();
    const fileCount = this.certainCount + (choice?.fitCount ?? 0);
    const misfits = choice?.misfits ?? this.misfits;
    if (!fileCount || misfits.length > MAX_EXCLUDED_FILES) return undefined;
    // A file can be both named and found in a folder. It is then among the misfits twice.
    const countIn = (names: readonly string[], file: string): number =>
      names.filter((name) => name === file).length;
    const walked = new Set(
      misfits.filter((file) => countIn(misfits, file) > countIn(options.files, file)),
    );
    // `--exclude` would take a `*` for a wildcard, and a plain relative path for the end of any path.
    if ([...walked].some((file) => file.includes('*'))) return undefined;
    const excluded = Array.from(walked, (file) => (isAnchored(file) ? file : `.${sep}${file}`));
    const values = {
      ...options,
      'from-code': isNamed ? undefined : 'auto',
      fallback: isNamed ? options.from : choice?.name,
      extensions: options.extensions?.join(),
      exclude: [...(options.exclude ?? []), ...excluded],
      unblock: undefined,
      block: undefined,
    };
    const command = formatCommandLine(
      values,
      options.files.filter((file) => !misfits.includes(file)),
    );
    return command === undefined ? undefined : { command, fileCount };
  }
}
