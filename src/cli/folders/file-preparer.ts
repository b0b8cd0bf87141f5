// Detects the encoding of one file, decides whether to convert it, and writes any output to a
// temporary file.
import { type Analysis, analyze, Sampler, type SearchSpace } from '../../detection/index';
import { encodingOfBom } from '../../transcoding/bom';
import type { Job } from '../arguments/job';
import type { CommandOptions } from '../arguments/options';
import { ByteSet } from '../converting/byte-set';
import { convertFile, describeLosses, type WriteBytes } from '../converting/conversion';
import { FolderSettings } from '../declarations/folder-settings';
import { reviewConverted, reviewDeclarations } from '../declarations/review';
import { DeclarationScanner } from '../declarations/scanner';
import type { Input } from '../files/input';
import { Replacement } from '../files/replacement';
import type { WalkEntry } from '../files/walk';
import { writeAll } from '../files/write-all';
import { analyzeChunks } from '../guessing/analysis';
import { describeSource } from '../guessing/auto';
import { encodingFoundIn } from '../guessing/encoding-counts';
import { inPlaceAction, inPlaceSearchSpace } from '../guessing/in-place-action';
import { lineEndWarning } from '../guessing/input-monitor';
import { SourceChecker } from '../guessing/warnings';
import type { PendingOutput, PreparedFile } from './commit-queue';
import type { FinishingCommand } from './finishing-command';
import type { OutputFolder } from './output-folder';
import { type FileOutcome, skipped } from './report';

function writerFor(pending: PendingOutput | undefined): WriteBytes {
  const descriptor = pending?.replacement?.descriptor;
  return (bytes) => descriptor === undefined || writeAll(descriptor, bytes);
}

export class FilePreparer {
  private readonly space: SearchSpace;
  private readonly settings = new FolderSettings();
  private readonly sourceChecker: SourceChecker | undefined;

  constructor(
    private readonly job: Job,
    private readonly options: CommandOptions,
    /** The folder of `-o FOLDER`, or `undefined` with `--in-place`. */
    private readonly folder: OutputFolder | undefined,
    private readonly finishing: FinishingCommand,
  ) {
    this.space = inPlaceSearchSpace(job, options.language);
    const { page } = job.source;
    this.sourceChecker = page && new SourceChecker(page, this.space, options.language);
  }

  /** Prepares one file. It never throws: after an error, the file is marked as skipped. */
  async prepare(entry: WalkEntry, input: Input): Promise<PreparedFile> {
    const { name: file } = entry;
    let encoding: string | undefined;
    let pending: PendingOutput | undefined;
    try {
      const analysis = await analyzeChunks(input.chunks(), this.space);
      const action = inPlaceAction(analysis, this.job);
      this.finishing.note(file, analysis, action);
      encoding = 'job' in action ? describeSource(action.job, analysis) : encodingFoundIn(analysis);
      if ('job' in action || (this.folder && action.status !== 'left'))
        pending = this.openOutput(entry, input);
      const write = writerFor(pending);
      let outcome: FileOutcome;
      if ('job' in action)
        outcome = await this.convert(input, action.job, analysis, write, pending?.path ?? file);
      else if (action.status === 'unchanged')
        outcome = { file, ...action, ...(await this.passThrough(input, analysis, write)) };
      else {
        if (pending) for await (const chunk of input.chunks()) write(chunk);
        outcome = { file, ...action };
      }
      return { outcome: { ...outcome, output: pending?.path }, encoding, pending };
    } catch (error) {
      pending?.replacement?.discard();
      return { outcome: skipped(file, error), encoding };
    }
  }

  private openOutput(entry: WalkEntry, input: Input): PendingOutput {
    if (this.folder) return this.folder.open(entry, input);
    const isDryRun = this.options['dry-run'];
    const replacement = isDryRun ? undefined : Replacement.forFile(entry.name, input.stats);
    return { replacement, commit: () => replacement?.commit(true) };
  }

  /** Passes a file that needs no conversion to `write`, and lists its wrong declarations. */
  private async passThrough(
    input: Input,
    { sample }: Analysis,
    write: WriteBytes,
  ): Promise<Partial<FileOutcome>> {
    const format = this.job.target;
    const scanner = new DeclarationScanner(input.name, format, write);
    for await (const chunk of input.chunks()) scanner.add(chunk);
    scanner.end();
    return reviewDeclarations({ format, present: sample.present, scanner });
  }

  private async convert(
    input: Input,
    job: Job,
    analysis: Analysis,
    write: WriteBytes,
    outputPath: string,
  ): Promise<FileOutcome> {
    const { name: file } = input;
    const { sample } = analysis;
    // With `--in-place`, a second run of the command must not convert this file again. So collect a
    // sample of the output, to test below what a second run would do. With `-o FOLDER`, collect
    // only the byte values that occur, which is faster.
    const sampler = this.folder ? undefined : new Sampler();
    const seen = new ByteSet();
    const writeAndSample: WriteBytes = (bytes) => {
      (sampler ?? seen).add(bytes);
      write(bytes);
    };
    const relabelFor = this.options['keep-declarations'] ? undefined : job;
    const scanner = new DeclarationScanner(file, job.target, writeAndSample, relabelFor);
    const { losses } = await convertFile(input, job, input.chunks(), (bytes) => scanner.add(bytes));
    scanner.end();

    const result = sampler?.sample(true);
    const output = { format: job.target, present: result?.present ?? seen.values(), scanner };
    const { declarations, warnings } = reviewConverted(
      { format: job.source, present: sample.present, head: sample.head },
      output,
    );
    if (result && 'job' in inPlaceAction(analyze(result, this.space), this.job))
      throw new Error(
        'a second run could not tell that it was converted, and would damage it\nConvert such a file with -o.',
      );

    const doubt = job.source.page && this.sourceChecker?.warningAbout(sample);
    const remarks = [
      losses && describeLosses(losses, job),
      lineEndWarning(job, (byte) => sample.counts[byte] > 0),
    ];
    return {
      file,
      status: 'converted',
      from: describeSource(job, analysis),
      bom: !!job.source.unicodeForm && !!encodingOfBom(sample.head),
      losses,
      reason: remarks.filter(Boolean).join('; ') || undefined,
      declarations,
      warnings: [
        ...(doubt ? [doubt] : []),
        ...warnings,
        ...this.settings.warningsFor(outputPath, output),
      ],
    };
  }
}
