// When `--in-place` or `-o FOLDER` skips files, the report can suggest a second command that would
// convert them safely. That command repeats the user's command line, but changes `-f`:
// - A code page, as in `-f cp866`, becomes `--fallback cp866`. The command can then also read files
//   that mix UTF-8 with cp866.
// - Anything else becomes `-f auto`. The commonest detected code page may be added as `--fallback`.
//
// The command excludes the *misfits*, which are the skipped files that it might convert wrongly.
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

/** If there are more misfits than this, nothing is suggested. */
const MAX_EXCLUDED_FILES = 8;

export interface Suggestion {
  readonly command: string;
  /** The number of skipped files that the command would convert. */
  readonly fileCount: number;
}

export class FinishingCommand {
  /**
   * Two versions of the suggested command's job: without `--fallback`, and with it. `note` uses
   * them to predict whether the command would convert a file. The field is `undefined` if no
   * command can safely be suggested.
   */
  private readonly retry: readonly [plain: Job, withFallback: Job] | undefined;
  /** Whether the user named a code page with `-f`. */
  private readonly isNamed: boolean;
  private readonly chooser = new FallbackChooser(MAX_EXCLUDED_FILES);
  /** How many skipped files the command would convert even if `chooser` finds no `--fallback`. */
  private certainCount = 0;
  private readonly misfits: string[] = [];

  constructor(
    job: Job,
    private readonly options: CommandOptions,
  ) {
    const { source, target, fallback } = job;
    this.isNamed = !source.unicodeForm;
    // The suggested command will also read the files that this run converts, and must not convert
    // them twice. It can recognize a converted file only if the target is UTF-8 and the source is
    // based on ASCII. If this run already has `--fallback`, nothing is suggested.
    if (fallback || target.name !== 'utf-8' || !source.isAsciiBased) return;
    const plain = { ...job, source: UTF8, detectsSource: !this.isNamed };
    // The prediction depends only on whether there is a fallback, and not on its code page. So if
    // `-f` names no code page, windows-1252 serves as a stand-in.
    this.retry = [
      plain,
      { ...plain, fallback: formatOfPage(source.page ?? builtin.page('windows-1252')) },
    ];
  }

  /** Records a file for the suggestion. Call it for every file, even one that is not skipped. */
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
    // `misfits` lists a file once for each time that it was reached, as an argument or inside a
    // folder. The new command simply omits a misfit that is an argument. If a file occurs more
    // often in `misfits` than in the arguments, it was found inside a folder and needs `--exclude`.
    const countIn = (names: readonly string[], file: string): number =>
      names.filter((name) => name === file).length;
    const walked = new Set(
      misfits.filter((file) => countIn(misfits, file) > countIn(options.files, file)),
    );
    // Give up if a name contains `*`, which `--exclude` would take for a wildcard. A relative path
    // gets a leading `./`, because `--exclude a/b` would match every path that ends in `a/b`.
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
