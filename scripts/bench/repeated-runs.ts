// Implements `--runs N`: runs the benchmark in several processes, and summarizes their figures.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './comparison';
import type { Figures } from './figures';

/**
 * Matches the names of results that are times, memory sizes or their growth, such as `first-call/page, ms`. For
 * these results, a lower value is better. All other results are treated as better when higher.
 */
const LOWER_IS_BETTER = /, (ms|s|MB|ns\/B|growth|share)$/;

/** Runs the benchmarks in a new process, and returns the results that it wrote to `figuresFile`. */
function runInChildProcess(flags: readonly string[], figuresFile: string): Figures {
  const args = [...process.execArgv, process.argv[1], ...flags, '--figures', figuresFile];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0)
    throw new Error('A run failed');
  return JSON.parse(readFileSync(figuresFile, 'utf8'));
}

/**
 * Prints a summary of one result, which was measured on two kinds of sample text. Returns the
 * median for the kind of text on which bytepage did worse.
 *
 * @param onProse The values measured on prose.
 * @param onMessages The values measured on translated program messages.
 */
function summarize(name: string, onProse: number[], onMessages: number[]): number {
  const isLowerOnProse = median(onProse) < median(onMessages);
  const isBetterOnProse = LOWER_IS_BETTER.test(name) ? isLowerOnProse : !isLowerOnProse;
  const worse = isBetterOnProse ? onMessages : onProse;
  const [middle, low, high, ...bothMedians] = [
    median(worse),
    Math.min(...worse),
    Math.max(...worse),
    median(onProse),
    median(onMessages),
  ].map((value) => value.toPrecision(3));
  console.log(`${name}: ${middle} (${low} to ${high}); ${bothMedians.join(', ')}`);
  return median(worse);
}

/**
 * Runs the benchmarks `count` times with prose as the sample text, and `count` times with
 * translated program messages. For each result, prints the median on each kind of text, and returns
 * the median that is less favourable to bytepage.
 */
export function runRepeatedly(count: number, flags: readonly string[]): Figures {
  const folder = mkdtempSync(join(tmpdir(), 'bytepage-'));
  const figuresFile = join(folder, 'figures.json');
  const [proseRuns, messageRuns] = ['prose', 'messages'].map((text) =>
    Array.from({ length: count }, () => runInChildProcess([...flags, '--text', text], figuresFile)),
  );
  rmSync(folder, { recursive: true });
  console.log(
    `\nSummary of ${count} runs on each kind of text. Each line has the form\n` +
      'name: worse median (its lowest run to its highest run); median on prose, median on messages',
  );
  const summary: Figures = {};
  for (const name of Object.keys(proseRuns[0])) {
    const onProse = proseRuns.map((run) => run[name]);
    const onMessages = messageRuns.map((run) => run[name]);
    summary[name] = summarize(name, onProse, onMessages);
  }
  return summary;
}
