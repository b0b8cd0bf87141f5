// `--detect`: prints the best guesses for each file.
import type { SearchSpace, Verdict } from '../../detection/index';
import type { CommandOptions } from '../arguments/options';
import { describeError } from '../failure';
import { showRawBytes } from '../files/file-names';
import { Input } from '../files/input';
import { Output } from '../files/output';
import { printable, printMessage } from '../messages';
import { analyzeChunks, searchSpaceFor } from './analysis';
import { problemWith } from './decisions';
import { formatGuessRows, type GuessRow, guessRows } from './guess-table';

/** One entry of the JSON output. A file that cannot be read has only `file`, `guesses` and `error`. */
interface DetectedFile extends Partial<Omit<Verdict, 'guesses'>> {
  readonly file: string;
  readonly guesses: readonly GuessRow[];
  readonly mixture?: string | undefined;
  readonly error?: string;
}

/** Returns the entry for the JSON output, and the lines for the text output. */
async function detectFile(
  file: string,
  output: Output,
  space: SearchSpace,
): Promise<[entry: DetectedFile, text: string]> {
  try {
    const input = await Input.open(file, output.descriptor);
    const analysis = await analyzeChunks(input.chunks(), space).finally(() => input.close());
    const guesses = guessRows(analysis);
    const problem = problemWith(analysis);
    const heading = `${printable(showRawBytes(input.name))}:${problem ? ` ${problem}` : ''}\n`;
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
 * Runs `--detect`: prints the likely encodings of each file. Resolves to the exit status, which is
 * 1 if any file could not be read or matched no encoding.
 */
export async function detectFiles(options: CommandOptions): Promise<number> {
  const space = searchSpaceFor(options.language);
  const output = new Output(options.output);
  const entries: DetectedFile[] = [];
  for (const file of options.files) {
    const [entry, text] = await detectFile(file, output, space);
    entries.push(entry);
    if (!options.json) output.write(Buffer.from(text));
  }
  if (options.json) output.write(Buffer.from(`${JSON.stringify(entries, null, 2)}\n`));
  await output.commit();
  return entries.every(({ guesses }) => guesses.length) ? 0 : 1;
}
