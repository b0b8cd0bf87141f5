// `--detect`: prints the best guesses for each file.

import type { SearchSpace, Verdict } from '../../detection/index';
import type { CommandOptions } from '../arguments/options';
import { describeError } from '../failure';
import { isFolder } from '../files/file-names';
import { Input } from '../files/input';
import { Output } from '../files/output';
import { Walker } from '../files/walk';
import { printMessage } from '../messages';
import { showName, toJson } from '../printable';
import { analyzeChunks, searchSpaceFor } from './analysis';
import { problemWith } from './decisions';
import { EncodingCounts, encodingFoundIn } from './encoding-counts';
import { formatGuessRows, type GuessRow, guessRows } from './guess-table';

/** One entry of `--detect --json`. An unreadable file has only `file`, `guesses` and `error`. */
interface DetectedFile extends Partial<Omit<Verdict, 'guesses'>> {
  readonly file: string;
  readonly guesses: readonly GuessRow[];
  readonly mixture?: string | undefined;
  readonly error?: string;
}

/** Returns the result for one file in two forms: for `--json`, and as plain text. */
async function detectFile(
  file: string,
  output: Output,
  space: SearchSpace,
  counts: EncodingCounts,
): Promise<[entry: DetectedFile, text: string]> {
  try {
    const input = await Input.open(file, output.descriptor);
    const analysis = await analyzeChunks(input.chunks(), space).finally(() => input.close());
    counts.add(encodingFoundIn(analysis));
    const guesses = guessRows(analysis);
    const problem = problemWith(analysis);
    const heading = `${showName(input.name)}:${problem ? ` ${problem}` : ''}\n`;
    return [
      { file, ...analysis.verdict, guesses, mixture: analysis.mixture && problem },
      guesses.length ? `${heading}${formatGuessRows(guesses)}\n` : heading,
    ];
  } catch (error) {
    printMessage(describeError(error));
    return [{ file, guesses: [], error: describeError(error) }, ''];
  }
}

/**
 * Yields the files to examine. A name that is not a folder bypasses `walker`, so that `--detect`
 * can read a pipe. `walker` accepts only folders and regular files.
 */
function* filesToDetect(options: CommandOptions, walker: Walker): Generator<string> {
  for (const name of options.files) {
    if (options.extensions && isFolder(name))
      for (const entry of walker.walk([name])) yield entry.name;
    else yield name;
  }
}

async function printGuesses(options: CommandOptions, output: Output): Promise<number> {
  const space = searchSpaceFor(options.language);
  const print = (text: string): void => output.write(Buffer.from(text));
  const counts = new EncodingCounts();
  const walker = new Walker(options);
  walker.checkExclusions(options.files);
  let [fileCount, status] = [0, 0];
  for (const file of filesToDetect(options, walker)) {
    const [entry, text] = await detectFile(file, output, space, counts);
    // Each result is printed at once, so that memory use does not grow with the number of files.
    print(
      options.json ? `${fileCount ? ',' : '['}${toJson([entry], undefined, 2).slice(1, -2)}` : text,
    );
    fileCount++;
    if (!entry.guesses.length) status = 1;
  }
  const notExamined = walker.formatNotExamined();
  if (options.json && notExamined && !options.silent) printMessage(notExamined.trimEnd());
  if (options.json) print(fileCount ? '\n]\n' : '[]\n');
  else if (options.extensions) print(notExamined + counts.format());
  return status;
}

/** Resolves to the exit status, which is 1 if any file is unreadable or has no guess. */
export async function detectFiles(options: CommandOptions): Promise<number> {
  const output = new Output(options.output);
  try {
    const status = await printGuesses(options, output);
    await output.commit();
    return status;
  } finally {
    output.discard();
  }
}
