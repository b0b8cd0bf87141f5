// Runs the `decode` and `encode` benchmarks inside a browser or Bun. other-runtimes.ts bundles this
// file. It cannot use the benchmarks' `Timer`, which needs Node's APIs.
import { compareSpeeds, type Speeds, secondsFor } from './comparison';
import { buildTexts, inputCountFor } from './inputs';
import type { BytepageModule } from './library';
import { type Direction, setUpCell } from './matrix-cell';

/** A browser is busy starting for a few seconds, which would distort the first benchmark. */
const START_UP_MS = 5000;

/** One benchmark: decoding or encoding text of one size, in one language and code page. */
export interface MatrixCell {
  readonly name: string;
  readonly direction: Direction;
  /** The length of each input, in characters. */
  readonly size: number;
  readonly language: string;
  readonly page: string;
}

/** The settings and sample texts that are sent as JSON to a browser or Bun, to run benchmarks. */
export interface MatrixRequest {
  readonly rounds: number;
  /** The lines of sample text from which the inputs are built. */
  readonly linesByLanguage: Record<string, string[]>;
  readonly cells: MatrixCell[];
}

/** Runs each benchmark in `cells`, and resolves to the speeds, indexed by benchmark name. */
export async function runPortableMatrix(
  library: BytepageModule,
  { rounds, linesByLanguage, cells }: MatrixRequest,
): Promise<Record<string, Speeds>> {
  await new Promise((resolve) => setTimeout(resolve, START_UP_MS));
  const results: Record<string, Speeds> = {};
  for (const { name, direction, size, language, page } of cells) {
    const texts = buildTexts(linesByLanguage[language], size, inputCountFor(size));
    const comparison = setUpCell(library, direction, page, texts);
    results[name] = await compareSpeeds(comparison, rounds, secondsFor);
    // Return to the event loop, so that the runtime can do pending work such as garbage collection.
    await new Promise((resolve) => setTimeout(resolve));
  }
  return results;
}
