// The default mode of the command: converts the input files in order, into a single output.

import { DecodeError } from '../../contract/errors';
import { formatOf } from '../../transcoding/format-lookup';
import type { Job } from '../arguments/job';
import type { CommandOptions } from '../arguments/options';
import { OutputWatcher } from '../declarations/output-watcher';
import { FileFailure } from '../failure';
import { handlePendingSignals, Input } from '../files/input';
import { Output } from '../files/output';
import { InputMonitor } from '../guessing/input-monitor';
import { canShowProgress, clearProgress, printMessage, showProgress } from '../messages';
import { printable, showName } from '../printable';
import { convertFile, describeLosses } from './conversion';

async function convertOne(
  input: Input,
  given: Job,
  output: Output,
  options: CommandOptions,
): Promise<void> {
  const { name, size } = input;
  const notify = (message: string): unknown =>
    options.silent || printMessage(`${showName(name)}: ${message}`);
  // Text that is typed into a Windows console always arrives as UTF-8, whatever `-f` says.
  const job = input.isConsole && !given.unblock ? { ...given, source: formatOf('utf-8') } : given;
  const monitor = job.detectsSource ? undefined : new InputMonitor(name, job, notify);
  const hasProgress = !options.silent && canShowProgress(input.descriptor, output.descriptor);

  async function* watchedChunks(): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of input.chunks()) {
      await monitor?.inspect(chunk);
      yield chunk;
      done += chunk.length;
      const share = size >= done ? ` (${Math.floor((100 * done) / size)}%)` : '';
      if (hasProgress)
        showProgress(`${showName(name).slice(-50)}: ${(done / 2 ** 20).toFixed(1)} MiB${share}`);
    }
    monitor?.end();
  }

  if (options.verbose) printMessage(`converting ${showName(name)}`);
  const auto = job.detectsSource
    ? await (await import('../guessing/auto')).prepareAuto(input, job, options.language, notify)
    : undefined;
  try {
    const watcher = options.silent ? undefined : new OutputWatcher(name, job.target);
    const write = (bytes: Uint8Array): void => {
      watcher?.add(bytes);
      output.write(bytes);
    };
    const { losses, warning } = await convertFile(
      input,
      auto?.job ?? job,
      watchedChunks(),
      write,
      auto?.reader,
    );
    auto?.onEnd?.();
    if (warning) notify(warning);
    for (const each of watcher?.end() ?? []) notify(`warning: ${printable(each)}`);
    if (losses) notify(describeLosses(losses, job));
  } catch (error) {
    const isMalformed =
      error instanceof FileFailure &&
      error.cause instanceof DecodeError &&
      error.cause.encoding === 'utf-8';
    const advice = isMalformed && !job.fallback && (await monitor?.adviceOnMalformed());
    throw advice ? new FileFailure(name, `${error.reason}\n${advice}`) : error;
  }
}

/**
 * Resolves to the exit status. Each file is decoded separately, so each may start with its own BOM.
 * The output gets at most one BOM, before the first file.
 */
export async function convertFiles(job: Job, options: CommandOptions): Promise<number> {
  const output = new Output(options.output, job.target);
  try {
    for (const [index, file] of options.files.entries()) {
      const input = await Input.open(file, output.descriptor);
      await convertOne(input, index ? { ...job, writesBom: false } : job, output, options);
      output.noteInput(input);
      input.close();
    }
    await handlePendingSignals();
    await output.commit();
    return 0;
  } finally {
    clearProgress();
    output.discard();
  }
}
