// `--in-place`: replaces each file with its converted version, either completely or not at all. If
// one file cannot be converted, the others are still processed.
import { analyze, Sampler, type SearchSpace } from '../../detection/index';
import { encodingOfBom } from '../../transcoding/bom';
import type { Job } from '../arguments/job';
import type { CommandOptions } from '../arguments/options';
import { ClosedPipeError, describeError, Failure, FileFailure, usageFailure } from '../failure';
import { handlePendingSignals, Input } from '../files/input';
import { writeAll } from '../files/output';
import { Replacement } from '../files/replacement';
import { isFolder, walk } from '../files/walk';
import { analyzeChunks } from '../guessing/analysis';
import { describeSource } from '../guessing/auto';
import { inPlaceAction, inPlaceSearchSpace } from '../guessing/in-place-action';
import { lineEndWarning } from '../guessing/input-monitor';
import { canShowProgress, clearProgress, showProgress } from '../messages';
import { convertFile, describeLosses } from './convert-file';
import { type FileOutcome, Report } from './report';

/**
 * The number of files, and their total size in bytes, at which `--in-place` ends a batch. Files are
 * replaced in batches, because flushing to disk and copying permissions are much faster for many
 * files at once. A batch must stay small, because each of its files keeps two file descriptors
 * open.
 */
const BATCH_FILES = 96;
const BATCH_BYTES = 1 << 22;

interface PreparedFile {
  readonly outcome: FileOutcome;
  /**
   * The temporary file that holds the converted content, and that will replace the original file.
   */
  readonly replacement?: Replacement | undefined;
}

function skipped(file: string, error: unknown): FileOutcome {
  return {
    file,
    status: 'left',
    reason: error instanceof FileFailure ? error.reason : describeError(error),
  };
}

async function prepareFile(
  input: Input,
  given: Job,
  options: CommandOptions,
  space: SearchSpace,
): Promise<PreparedFile> {
  const { name: file } = input;
  const analysis = await analyzeChunks(input.chunks(), space);
  const action = inPlaceAction(analysis, given, options.language);
  if (!('job' in action)) return { outcome: { file, ...action } };
  const { job } = action;
  const { sample } = analysis;
  const replacement = options['dry-run'] ? undefined : new Replacement(file, input.stats);
  try {
    const result = new Sampler();
    const { losses } = await convertFile(input, job, input.chunks(), (bytes) => {
      result.add(bytes);
      if (replacement) writeAll(replacement.descriptor, bytes);
    });
    if ('job' in inPlaceAction(analyze(result.sample(true), space), given, options.language))
      throw new Error(
        'a second run could not tell that it was converted, and would damage it; use -o',
      );
    const warning = lineEndWarning(job, (byte) => sample.counts[byte] > 0);
    const reason = [losses && describeLosses(losses, job), warning].filter(Boolean).join('; ');
    const bom = !job.source.page && !!encodingOfBom(sample.head);
    return {
      replacement,
      outcome: {
        file,
        status: 'converted',
        from: describeSource(job, analysis),
        bom,
        losses,
        reason: reason || undefined,
      },
    };
  } catch (error) {
    replacement?.discard();
    throw error;
  }
}

/**
 * Replaces each file in `batch` with its converted version, and empties `batch`. Each file is
 * reported as soon as it is replaced, so that the report lists the changed files even if the
 * command is killed partway.
 */
async function commit(batch: PreparedFile[], report: Report): Promise<void> {
  await Replacement.flushAll(batch.flatMap(({ replacement }) => replacement ?? []));
  for (const prepared of batch) {
    let { outcome } = prepared;
    try {
      prepared.replacement?.commit(true);
    } catch (error) {
      prepared.replacement?.discard();
      outcome = skipped(outcome.file, error);
    }
    report.add(outcome);
  }
  batch.length = 0;
}

/** Converts the files and folders of the command line, and resolves to the exit status. */
export async function convertInPlace(job: Job, options: CommandOptions): Promise<number> {
  const { files, extensions } = options;
  const folder = extensions ? undefined : files.find(isFolder);
  if (folder !== undefined)
    throw usageFailure(`${folder} is a folder. Choose the files in it with --extensions`);
  const space = inPlaceSearchSpace(job, options.language);
  const hasProgress = !options.silent && canShowProgress();
  const report = new Report(options);
  const batch: PreparedFile[] = [];
  // `waiting` has a key for each file in the batch, normally its device and inode numbers. `size`
  // is the total size of those files in bytes.
  const waiting = new Set<string>();
  let size = 0;
  const flush = async (): Promise<void> => {
    await commit(batch, report);
    await handlePendingSignals();
    waiting.clear();
    size = 0;
  };

  try {
    for (const { name, problem } of walk(files, extensions ?? [])) {
      if (hasProgress) showProgress(`${report.summary}: ${name.slice(-30)}`);
      let input = problem ? undefined : await Input.open(name).catch((error) => error as Failure);
      // This file may already be in the batch, for example through a link. In that case, finish the
      // batch and reopen the file, so that the file is not converted twice from its old content.
      if (input instanceof Input && waiting.has(input.identity)) {
        input.close();
        await flush();
        input = await Input.open(name).catch((error) => error as Failure);
      }
      if (input instanceof Input) {
        batch.push(
          await prepareFile(input, job, options, space).catch((error) => ({
            outcome: skipped(name, error),
          })),
        );
        waiting.add(input.identity);
        size += input.size;
        input.close();
      } else batch.push({ outcome: skipped(name, input ?? new Error(problem)) });
      if (batch.length === BATCH_FILES || size > BATCH_BYTES) await flush();
    }
    await flush();
    return report.end();
  } catch (error) {
    for (const { replacement } of batch) replacement?.discard();
    throw error instanceof ClosedPipeError
      ? new Failure('stopped, because the pipe for the report was closed')
      : error;
  } finally {
    clearProgress();
  }
}
