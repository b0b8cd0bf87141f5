// Times `decode` and `encode` for every combination of input size and language, and compares them
// with other libraries. In the names below, a "cell" is one such benchmark, for example
// `decode/4KiB/greek`, and the "matrix" is the set of all of them.
import iconv from 'iconv-lite';
import type { Comparison, Speeds } from './comparison';
import { figures, geometricMean } from './figures';
import { inputCountFor, PAGE_BY_LANGUAGE, SIZES } from './inputs';
import { bytepage, loadWithoutWebAssembly } from './library';
import { COMPETITORS, DIRECTIONS, type Direction, setUpCell } from './matrix-cell';
import { runComparison } from './measure';
import { type SampleLanguage, sampleTexts } from './prose';

/** A `Buffer` with two undocumented native methods, which Node's `toString` calls internally. */
type SliceableBuffer = Buffer &
  Record<'ucs2Slice' | 'latin1Slice', (start: number, end: number) => string>;

const COLUMNS = ['bytepage', ...COMPETITORS, 'floor', 'bytepage-js'];

const javascriptOnly = loadWithoutWebAssembly();

/**
 * Returns the two implementations that are timed only on Node:
 *
 * - `floor` only allocates the result and copies data into it, without looking up any character.
 *   It shows how long Node itself takes to create a result of this size.
 * - `bytepage-js` is bytepage without WebAssembly.
 */
function nodeOnlyImplementations(
  direction: Direction,
  page: string,
  texts: string[],
): Comparison['implementations'] {
  const { decode, encode } = javascriptOnly;
  if (direction === 'encode') {
    return {
      floor: (at) => Buffer.from(texts[at], 'latin1'),
      'bytepage-js': (at) => encode(texts[at], page),
    };
  }
  const bytes = texts.map((text) => iconv.encode(text, page));
  const needsUtf16 = texts.map((text) => /[\u0100-\uffff]/.test(text));
  const decoded = texts.map(
    (text, at) => Buffer.from(text, needsUtf16[at] ? 'utf16le' : 'latin1') as SliceableBuffer,
  );
  return {
    floor: (at) =>
      needsUtf16[at]
        ? decoded[at].ucs2Slice(0, decoded[at].length)
        : decoded[at].latin1Slice(0, decoded[at].length),
    'bytepage-js': (at) => decode(bytes[at], page),
  };
}

function ratioToIconvLite(speeds: Speeds): number {
  return speeds.bytepage / speeds['iconv-lite'];
}

function ratioToFastestCompetitor(speeds: Speeds): number {
  return speeds.bytepage / Math.max(...COMPETITORS.map((name) => speeds[name] ?? 0));
}

export function printCell(name: string, speeds: Speeds): void {
  const columns = COLUMNS.filter((column) => speeds[column]).map(
    (column) => `${column} ${speeds[column].toFixed(0)}`,
  );
  console.log(
    `${name.padEnd(30)} ${ratioToFastestCompetitor(speeds).toFixed(2)}x fastest competitor, ` +
      `${ratioToIconvLite(speeds).toFixed(2)}x iconv-lite; MB/s: ${columns.join(', ')}`,
  );
}

/**
 * Records the results of the `decode` and `encode` benchmarks. For each benchmark, such as
 * `decode/4KiB/greek`, the result is bytepage's speed divided by the fastest competitor's speed.
 * Also records and prints geometric means for groups of benchmarks, such as all of `decode`.
 *
 * @param runtimePrefix The start of every benchmark name, such as `firefox/`. It is empty for Node.
 * @param speedsByCell The measured speeds, indexed by benchmark name.
 */
export function recordMatrix(runtimePrefix: string, speedsByCell: Record<string, Speeds>): void {
  const recordGroup = (group: string, title: string, ratio: (speeds: Speeds) => number): void => {
    const prefix = `${runtimePrefix}${group}`;
    const cells = Object.entries(speedsByCell).filter(([name]) => name.startsWith(`${prefix}/`));
    const mean = geometricMean(cells.map(([, speeds]) => ratio(speeds)));
    // The mean is NaN if no benchmark of this group was run, because `--exec` excluded them all.
    if (!mean) return;
    figures[`${prefix} ${title}`] = mean;
    console.log(`${prefix} ${title}: ${mean.toFixed(2)}x`);
  };
  const isNode = runtimePrefix === '';
  for (const direction of [...DIRECTIONS, 'to-utf8']) {
    recordGroup(direction, 'vs iconv-lite', ratioToIconvLite);
    recordGroup(direction, 'vs iconv-lite 1', (speeds) => speeds.bytepage / speeds['iconv-lite-1']);
    recordGroup(direction, 'vs the fastest competitor', ratioToFastestCompetitor);
    if (!isNode) continue;
    recordGroup(direction, 'vs only copying (floor)', (speeds) => speeds.bytepage / speeds.floor);
    recordGroup(
      direction,
      'without WebAssembly vs iconv-lite',
      (speeds) => speeds['bytepage-js'] / speeds['iconv-lite'],
    );
    for (const size in SIZES)
      recordGroup(`${direction}/${size}`, 'vs iconv-lite', ratioToIconvLite);
  }
  for (const name in speedsByCell) figures[name] = ratioToFastestCompetitor(speedsByCell[name]);
  const [worst] = Object.keys(speedsByCell).sort((a, b) => figures[a] - figures[b]);
  if (!worst) return;
  figures[`${runtimePrefix}worst cell`] = figures[worst];
  console.log(`worst cell: ${worst} ${figures[worst].toFixed(2)}x\n`);
}

export async function runMatrix(): Promise<void> {
  const speedsByCell: Record<string, Speeds> = {};
  for (const direction of DIRECTIONS) {
    for (const [sizeName, size] of Object.entries(SIZES)) {
      for (const [language, page] of Object.entries(PAGE_BY_LANGUAGE)) {
        const name = `${direction}/${sizeName}/${language}`;
        const speeds = await runComparison(name, () => {
          const texts = sampleTexts(language as SampleLanguage, size, inputCountFor(size));
          const cell = setUpCell(bytepage, direction, page, texts);
          const nodeOnly = nodeOnlyImplementations(direction, page, texts);
          return { ...cell, implementations: { ...cell.implementations, ...nodeOnly } };
        });
        if (!speeds) continue;
        speedsByCell[name] = speeds;
        printCell(name, speeds);
      }
    }
  }
  recordMatrix('', speedsByCell);
}
