// The part of the benchmark matrix that runs inside a browser or Bun. other-runtimes.ts bundles it.
// It does not use `Timer`, which needs Node's APIs.
import { compareSpeeds, type Speeds, secondsFor } from './comparison';
import { buildTexts, inputCountFor } from './inputs';
import type { BytepageModule } from './library';
import { type Direction, setUpCell } from './matrix-cell';

/** One cell of the benchmark matrix. */
export interface MatrixCell {
  readonly name: string;
  readonly direction: Direction;
  /** The length of each input, in characters. */
  readonly size: number;
  readonly language: string;
  readonly page: string;
}

/** Everything that a browser or Bun needs to run the matrix. It is passed as JSON. */
export interface MatrixRequest {
  readonly rounds: number;
  /** The lines of sample text from which the inputs are built. */
  readonly linesByLanguage: Record<string, string[]>;
  readonly cells: MatrixCell[];
}

/** Times every requested cell, and resolves to the speeds by the name of the cell. */
export async function runPortableMatrix(
  library: BytepageModule,
  { rounds, linesByLanguage, cells }: MatrixRequest,
): Promise<Record<string, Speeds>> {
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
