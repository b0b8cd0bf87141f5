// `--detect`: prints the best guesses for each file.

import type { SearchSpace, Verdict } from '../../detection/index';
import type { CommandOptions } from '../arguments/options';
import { describeError } from '../failure';
import { Input } from '../files/input';
import { Output } from '../files/output';
import { isFolder, Walker } from '../files/walk';
import { printMessage } from '../messages';
import { showName, toJson } from '../printable';
import { analyzeChunks, searchSpaceFor } from './analysis';
import { problemWith } from './decisions';
import { EncodingCounts, encodingFoundIn } from './encoding-counts';
import { formatGuessRows, type GuessRow, guessRows } from './guess-table';

/**
 * The result for one file in the output of `--detect --json`. If the file cannot be read, only
 * `file`, `guesses` (an empty list) and `error` are set.
 */
interface DetectedFile extends Partial<Omit<Verdict, 'guesses'>> {
  readonly file: string;
  readonly guesses: readonly GuessRow[];
  readonly mixture?: string | undefined;
  readonly error?: string;
}

/**
 * Detects the encoding of one file, and returns the result in two forms: an object for `--json`,
 * and the text to print without `--json`.
 */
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
 * Yields the paths that `--detect` examines. With `--extensions`, a folder is replaced by
 * the matching files in it. Any other path is yielded unchanged, without calling `walk`.
 * The reason is that `walk` accepts only regular files, but `--detect` can also read pipes.
 */
function* filesToDetect(options: CommandOptions, walker: Walker): Generator<string> {
  for (const name of options.files) {
    if (options.extensions && isFolder(name))
      for (const entry of walker.walk([name])) yield entry.name;
    else yield name;
  }
}

/** Prints the guesses for all the files to `output`, and resolves to the exit status. */
async function printGuesses(options: CommandOptions, output: Output): Promise<number> {
  const space = searchSpaceFor(options.language);
  const print = (text: string): void => output.write(Buffer.from(text));
  const counts = new EncodingCounts();
  const walker = new Walker(options);
  for (const warning of walker.checkExclusions(options.files))
    if (!options.silent) printMessage(warning);
  let [fileCount, status] = [0, 0];
  for (const file of filesToDetect(options, walker)) {
    const [entry, text] = await detectFile(file, output, space, counts);
    // Print the result for each file immediately, so that memory use does not grow with the number
    // of files. For JSON, this means writing the array's brackets and commas separately.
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

/**
 * Runs `--detect`, which prints the likely encodings of each file. Resolves to the exit status.
 * That is 1 if any file could not be read or no encoding could be suggested for it, and otherwise
 * 0.
 */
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
