// `--in-place` and `-o FOLDER`: converts each file on its own, either completely or not at all. A
// file that fails does not stop the others. Each file passes through these steps:
// 1. file-preparer.ts decides what to do with the file, and writes the result to a temporary file.
//    On the way, ../declarations/ updates the encoding that the file declares.
// 2. commit-queue.ts sets the permissions of a batch of temporary files, and flushes them to disk.
// 3. Each result is moved to its final path, unless its input file has changed in the meantime.
//    report.ts then prints the file's line of the report.

import type { Job } from '../arguments/job';
import type { CommandOptions } from '../arguments/options';
import { ClosedPipeError, Failure } from '../failure';
import { Input } from '../files/input';
import { type WalkEntry, Walker } from '../files/walk';
import { canShowProgress, clearProgress, showProgress } from '../messages';
import { showName } from '../printable';
import { CommitQueue } from './commit-queue';
import { FilePreparer } from './file-preparer';
import { FinishingCommand } from './finishing-command';
import { OutputFolder } from './output-folder';
import { Report, skipped } from './report';

async function convertEntry(
  entry: WalkEntry,
  preparer: FilePreparer,
  queue: CommitQueue,
): Promise<void> {
  let input: Input;
  try {
    if (entry.problem) throw new Error(entry.problem);
    input = Input.openRegular(entry.name);
  } catch (error) {
    return queue.add({ outcome: skipped(entry.name, error) });
  }
  // A file can be reached twice, for example through a link. If its output is still in the queue,
  // commit that and reopen the file. Otherwise the old content would be converted again.
  if (queue.has(input)) {
    input.close();
    await queue.drain();
    return convertEntry(entry, preparer, queue);
  }
  const prepared = await preparer.prepare(entry, input);
  input.close();
  await queue.add(prepared, input);
}

/** Resolves to the exit status. */
export async function convertEach(job: Job, options: CommandOptions): Promise<number> {
  const { files, output, 'dry-run': isDryRun = false } = options;
  const folder = output === undefined ? undefined : new OutputFolder(output, files, isDryRun);
  const finishing = new FinishingCommand(job, options);
  const preparer = new FilePreparer(job, options, folder, finishing);
  const hasProgress = !options.silent && canShowProgress();
  const report = new Report(options);
  const queue = new CommitQueue(({ outcome, encoding }) => report.add(outcome, encoding));
  const walker = new Walker({ ...options, outputFolder: folder?.identity });
  walker.checkExclusions(files);
  try {
    for (const entry of walker.walk(files)) {
      if (hasProgress) showProgress(`${report.summary}: ${showName(entry.name).slice(-30)}`);
      await convertEntry(entry, preparer, queue);
    }
    await queue.drain();
    return report.end(walker, finishing.build());
  } catch (error) {
    await queue.abandon();
    throw error instanceof ClosedPipeError
      ? new Failure('stopped, because the pipe for the report was closed')
      : error;
  } finally {
    clearProgress();
  }
}
