// Works out the one command that would safely convert the files that a run has skipped.
import { basename } from 'node:path';
import type { Analysis } from '../../detection/index';
import { isAsciiBased } from '../../page/table';
import { UTF8 } from '../../transcoding/formats';
import { toFallback } from '../../transcoding/plan';
import { formatCommandLine } from '../arguments/command-line';
import type { Job } from '../arguments/job';
import type { CommandOptions } from '../arguments/options';
import { type InPlaceAction, inPlaceAction } from '../guessing/in-place-action';
import { FallbackChooser } from './fallback-choice';

/** The command may leave out this many files that it would not convert correctly. */
const MAX_EXCLUDED_FILES = 8;

export interface Finish {
  readonly command: string;
  /** The number of skipped files that the command would convert. */
  readonly fileCount: number;
}

/**
 * The command is the user's own, with other flags for the source encoding:
 * - After `-f CODE_PAGE`, it has `--fallback CODE_PAGE`, which also reads mixtures with UTF-8.
 * - Otherwise it has `-f auto`, and a `--fallback` if the folder clearly suggests one.
 */
export class FinishingCommand {
  /** The job of the new command, without and with its fallback. It is not set if no command is safe. */
  private readonly retry: readonly [plain: Job, withFallback: Job] | undefined;
  private readonly chooser = new FallbackChooser(MAX_EXCLUDED_FILES);
  /** The number of skipped files that the new command converts without any guess about the fallback. */
  private certainCount = 0;
  /** Skipped files that the new command would change, although that may be wrong. */
  private readonly misfits: string[] = [];

  constructor(
    private readonly job: Job,
    private readonly options: CommandOptions,
  ) {
    const { source, target, fallback } = job;
    // The new command reads the converted files again, so they must be recognizable as UTF-8.
    const isReadable = source.page ? isAsciiBased(source.page.table) : source.name === 'utf-8';
    if (fallback || target.name !== 'utf-8' || !isReadable) return;
    const plain = { ...job, source: UTF8, detectsSource: !source.page };
    // Which files a fallback would convert does not depend on its code page.
    this.retry = [plain, { ...plain, fallback: source.page ? source : toFallback('windows-1252') }];
  }

  /** Takes note of a file, and of what this run does with it. */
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
      exclude: [...(options.exclude ?? []), ...new Set(walked.map((file) => basename(file)))],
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
