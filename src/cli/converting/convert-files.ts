// Converts the files one by one into one output.
import { DecodeError } from '../../contract/errors';
import { toFormat } from '../../transcoding/plan';
import type { Job } from '../arguments/job';
import type { Options } from '../arguments/options';
import { FileFailure } from '../failure';
import { Input, takeSignals } from '../files/input';
import { Output } from '../files/output';
import { InputMonitor } from '../guessing/input-monitor';
import { canShowProgress, clearProgress, say, showProgress } from '../messages';
import { convertFile, wordLosses } from './convert-file';

async function convertOne(
  input: Input,
  given: Job,
  output: Output,
  options: Options,
): Promise<void> {
  const { name, size } = input;
  const tell = (message: string): unknown => options.silent || say(`${name}: ${message}`);
  // What is typed into a Windows console has no encoding to name, and arrives as UTF-8.
  const job =
    input.isConsole && !given.unblock
      ? { ...given, source: toFormat('utf-8', given.onMalformed) }
      : given;
  const monitor = job.guesses ? undefined : new InputMonitor(name, job, tell);
  const hasProgress = !options.silent && canShowProgress(input.descriptor, output.descriptor);

  async function* watchedChunks(): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of input.chunks()) {
      await monitor?.inspect(chunk);
      yield chunk;
      done += chunk.length;
      const share = size >= done ? ` (${Math.floor((100 * done) / size)}%)` : '';
      if (hasProgress)
        showProgress(`${name.slice(-50)}: ${(done / 2 ** 20).toFixed(1)} MiB${share}`);
    }
    monitor?.end();
  }

  if (options.verbose) say(`converting ${name}`);
  const auto = job.guesses
    ? await (await import('../guessing/auto')).prepareAuto(input, job, options.language, tell)
    : undefined;
  try {
    const write = (bytes: Uint8Array): void => output.write(bytes);
    const losses = await convertFile(input, auto?.job ?? job, watchedChunks(), write, auto?.reader);
    auto?.onEnd?.();
    if (losses) tell(wordLosses(losses, job));
  } catch (error) {
    const isMalformed =
      error instanceof FileFailure &&
      error.cause instanceof DecodeError &&
      error.cause.encoding === 'utf-8';
    const advice = isMalformed && !job.fallback && (await monitor?.adviceOnMalformed());
    throw advice ? new FileFailure(name, `${error.reason}\n${advice}`) : error;
  }
}

/** Converts each file on its own, with its own byte-order mark. */
export async function convertFiles(job: Job, options: Options): Promise<number> {
  const output = new Output(options.output, job.target);
  try {
    for (const [index, file] of options.files.entries()) {
      const input = await Input.open(file, output.descriptor);
      await convertOne(input, index ? { ...job, writesBom: false } : job, output, options);
      input.close();
    }
    await takeSignals();
    await output.commit();
    return 0;
  } catch (error) {
    output.discard();
    throw error;
  } finally {
    clearProgress();
  }
}
