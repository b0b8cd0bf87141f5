// `--in-place`: converts each file onto itself, whole or not at all, and goes on past those that it must leave.

import { analyze, Sampler, type SearchSpace } from '../../detection/index';
import { encodingOfBom } from '../../transcoding/bom';
import type { Job } from '../arguments/job';
import type { Options } from '../arguments/options';
import { ClosedPipe, Failure, FileFailure, reasonOf, usageFailure } from '../failure';
import { Input, takeSignals } from '../files/input';
import { writeAll } from '../files/output';
import { Replacement } from '../files/replacement';
import { isFolder, walk } from '../files/walk';
import { analyzeChunks } from '../guessing/analysis';
import { describeSource } from '../guessing/auto';
import { inPlaceAction, inPlaceSearchSpace } from '../guessing/in-place-action';
import { lineEndWarning } from '../guessing/input-monitor';
import { canShowProgress, clearProgress, showProgress } from '../messages';
import { convertFile, wordLosses } from './convert-file';
import { type Outcome, Report } from './report';

/** Flushing files and copying their access costs far less for many at once. Each holds two descriptors. */
const BATCH_FILES = 96;
const BATCH_BYTES = 1 << 22;

interface Prepared {
  readonly outcome: Outcome;
  /** The converted file, which is yet to take the old one's place. */
  readonly replacement?: Replacement | undefined;
}

function left(file: string, error: unknown): Outcome {
  return {
    file,
    status: 'left',
    reason: error instanceof FileFailure ? error.reason : reasonOf(error),
  };
}

async function prepare(
  input: Input,
  given: Job,
  options: Options,
  space: SearchSpace,
): Promise<Prepared> {
  const { name: file } = input;
  const analysis = await analyzeChunks(input.chunks(), space);
  const action = inPlaceAction(analysis, given, options.language);
  if (!('job' in action)) return { outcome: { file, ...action } };
  const { job } = action;
  const { sample } = analysis;
  const replacement = options['dry-run'] ? undefined : new Replacement(file, input.stats);
  try {
    const result = new Sampler();
    const losses = await convertFile(input, job, input.chunks(), (bytes) => {
      result.add(bytes);
      if (replacement) writeAll(replacement.descriptor, bytes);
    });
    if ('job' in inPlaceAction(analyze(result.sample(true), space), given, options.language))
      throw new Error(
        'a second run could not tell that it was converted, and would harm it; use -o',
      );
    const warning = lineEndWarning(job, (byte) => sample.counts[byte] > 0);
    const reason = [losses && wordLosses(losses, job), warning].filter(Boolean).join('; ');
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

/** Replaces the files, and reports each as soon as it is done, so that a kill loses no record. */
async function commit(batch: Prepared[], report: Report): Promise<void> {
  await Replacement.flushAll(batch.flatMap(({ replacement }) => replacement ?? []));
  for (const prepared of batch) {
    let { outcome } = prepared;
    try {
      prepared.replacement?.commit(true);
    } catch (error) {
      prepared.replacement?.discard();
      outcome = left(outcome.file, error);
    }
    report.add(outcome);
  }
  batch.length = 0;
}

/** Resolves to the exit status. */
export async function convertInPlace(job: Job, options: Options): Promise<number> {
  const { files, extensions } = options;
  const folder = extensions ? undefined : files.find(isFolder);
  if (folder !== undefined)
    throw usageFailure(`${folder} is a folder: say which files to take with --extensions`);
  const space = inPlaceSearchSpace(job, options.language);
  const hasProgress = !options.silent && canShowProgress();
  const report = new Report(options);
  const batch: Prepared[] = [];
  /** The batch's files by their identity, and their size. */
  const waiting = new Set<string>();
  let size = 0;
  const flush = async (): Promise<void> => {
    await commit(batch, report);
    await takeSignals();
    waiting.clear();
    size = 0;
  };

  try {
    for (const { name, problem } of walk(files, extensions ?? [])) {
      if (hasProgress) showProgress(`${report.summary}: ${name.slice(-30)}`);
      let input = problem ? undefined : await Input.open(name).catch((error) => error as Failure);
      // One file may have two names, and the second must see what became of it.
      if (input instanceof Input && waiting.has(input.identity)) {
        input.close();
        await flush();
        input = await Input.open(name).catch((error) => error as Failure);
      }
      if (input instanceof Input) {
        batch.push(
          await prepare(input, job, options, space).catch((error) => ({
            outcome: left(name, error),
          })),
        );
        waiting.add(input.identity);
        size += input.size;
        input.close();
      } else batch.push({ outcome: left(name, input ?? new Error(problem)) });
      if (batch.length === BATCH_FILES || size > BATCH_BYTES) await flush();
    }
    await flush();
    return report.end();
  } catch (error) {
    for (const { replacement } of batch) replacement?.discard();
    throw error instanceof ClosedPipe
      ? new Failure('stopped, since nobody reads what was converted')
      : error;
  } finally {
    clearProgress();
  }
}
