// Runs the `decode`, `encode` and `to-utf8` benchmarks in Chromium, Firefox and Bun. A runtime that
// is not installed is skipped.
import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { findProgram, runInBrowser } from '../browsers';
import { PAGE_BY_LANGUAGE, SIZES } from './inputs';
import { printCell, recordMatrix } from './matrix';
import type { Direction } from './matrix-cell';
import { ROUNDS } from './measure';
import type { MatrixCell, MatrixRequest } from './portable-matrix';
import { type SampleLanguage, sampleLines } from './prose';
import { isSelected } from './timer';

const PROGRAM_BY_RUNTIME = { chromium: 'chromium', firefox: 'firefox-esr', bun: 'bun' } as const;

const { '16B': _, ...LARGER_SIZES } = SIZES;
/** The input sizes for browsers and Bun. They are Node's sizes, but with 40 bytes instead of 16. */
const PORTABLE_SIZES = { '40B': 40, ...LARGER_SIZES };
const SIZES_BY_DIRECTION: Record<Direction, Record<string, number>> = {
  decode: PORTABLE_SIZES,
  encode: PORTABLE_SIZES,
  'to-utf8': { '1MiB': SIZES['1MiB'] },
};

/**
 * HTTP headers that make the benchmark's web page "cross-origin isolated". On other web pages,
 * browsers round `performance.now` too coarsely for precise timing.
 */
const CROSS_ORIGIN_ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Lists the benchmarks to run in a browser or in Bun. The `--exec` flag can narrow the list. */
function selectedCells(runtime: string): MatrixCell[] {
  return (Object.keys(SIZES_BY_DIRECTION) as Direction[])
    .flatMap((direction) =>
      Object.entries(SIZES_BY_DIRECTION[direction]).flatMap(([sizeName, size]) =>
        Object.entries(PAGE_BY_LANGUAGE).map(([language, page]) => {
          const name = `${runtime}/${direction}/${sizeName}/${language}`;
          return { name, direction, size, language, page };
        }),
      ),
    )
    .filter(({ name }) => isSelected(name));
}

/**
 * Returns the source of an ES module that runs the benchmarks listed in `cells`, and logs their
 * speeds as JSON.
 */
function bundleMatrix(cells: MatrixCell[], isBun: boolean): string {
  const linesByLanguage = Object.fromEntries(
    Object.keys(PAGE_BY_LANGUAGE).map((language) => [
      language,
      sampleLines(language as SampleLanguage),
    ]),
  );
  const request: MatrixRequest = { rounds: ROUNDS, linesByLanguage, cells };
  const contents = `import * as bytepage from 'bytepage';
    import { runPortableMatrix } from './scripts/bench/portable-matrix';
    console.log(JSON.stringify(await runPortableMatrix(bytepage, ${JSON.stringify(request)})));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
    // For Bun, leave the npm packages out of the bundle. Bun then imports them itself, and picks
    // the same build of each package as it would in a user's program.
    ...(isBun && { packages: 'external' }),
  });
  return outputFiles[0].text;
}

export async function runOtherRuntimes(): Promise<void> {
  for (const [runtime, program] of Object.entries(PROGRAM_BY_RUNTIME)) {
    const cells = selectedCells(runtime);
    const path = findProgram(program);
    if (!cells.length || !path) continue;
    const isBun = program === 'bun';
    const source = bundleMatrix(cells, isBun);
    const output = isBun
      ? String(execFileSync(path, ['run', '-'], { input: source }))
      : await runInBrowser(program, source, CROSS_ORIGIN_ISOLATION_HEADERS);
    const speedsByCell = JSON.parse(output);
    for (const name in speedsByCell) printCell(name, speedsByCell[name]);
    recordMatrix(`${runtime}/`, speedsByCell);
  }
}
