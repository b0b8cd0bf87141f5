// The benchmarks that need a new process: the time to load bytepage, the time of the first call
// for each code page, and the peak memory use of the command.
import { execFileSync } from 'node:child_process';
import { CHILD_ENV, COMMAND_PATH, GNU_TIME_PATH, hasGnuTime, MB_PER_KIB } from './child-processes';
import { median } from './comparison';
import { figures } from './figures';
import { sampleTexts } from './prose';
import { isSelected } from './timer';

const START_UP_RUNS = 11;
const FIRST_CALL_RUNS = 7;

/** Runs JavaScript source in a new Node process, and returns what it printed. */
export function runScript(type: 'commonjs' | 'module', script: string): string {
  const args = [`--input-type=${type}`, '-e', script];
  return execFileSync(process.execPath, args, { env: CHILD_ENV }).toString();
}

/** Times loading the library and decoding once, for bytepage and for iconv-lite. */
function runStartUp(): void {
  const loaders = { require: ['commonjs', 'require'], import: ['module', 'await import'] } as const;
  for (const [loader, [type, load]] of Object.entries(loaders)) {
    const name = `start/${loader}`;
    if (!isSelected(name)) continue;
    const startUpMs = (packageName: string): number =>
      Number(
        runScript(
          type,
          `const start = performance.now();
          const library = ${load}('${packageName}');
          (library.default ?? library).decode(Buffer.alloc(64, 200), 'cp437');
          const elapsed = performance.now() - start;
          console.log(elapsed);`,
        ),
      );
    const runs = Array.from({ length: START_UP_RUNS }, () => [
      startUpMs('bytepage'),
      startUpMs('iconv-lite'),
    ]);
    const [bytepageMs, iconvMs] = [0, 1].map((at) => median(runs.map((run) => run[at])).toFixed(1));
    figures[`${name}/bytepage, ms`] = Number(bytepageMs);
    figures[`${name}/iconv-lite, ms`] = Number(iconvMs);
    console.log(`${name}: bytepage ${bytepageMs} ms, iconv-lite ${iconvMs} ms`);
  }
}

/**
 * Times the first `decode` call for each code page. The very first call of the process is reported
 * separately, because it includes the library's one-time setup.
 */
function runFirstCalls(): void {
  if (!isSelected('first-call')) return;
  const script = `const { decode, listEncodings } = require('bytepage');
    const bytes = Buffer.alloc(256, 200);
    console.log(JSON.stringify(listEncodings().map(({ name }) => {
      const start = performance.now();
      decode(bytes, name, { errors: 'replace' });
      return performance.now() - start;
    })));`;
  const runs: number[][] = Array.from({ length: FIRST_CALL_RUNS }, () =>
    JSON.parse(runScript('commonjs', script)),
  );
  const [first, ...later] = runs[0].map((_, page) => median(runs.map((run) => run[page])));
  const slow = later.filter((time) => time >= 1).map((time) => time.toFixed(1));
  figures['first-call/page, ms'] = median(later);
  figures['first-call/process, ms'] = first;
  console.log(
    `first-call: median ${median(later).toFixed(2)} ms; ${slow.length} of ${later.length} code pages ` +
      `took 1 ms or more (${slow.join(', ')}); the very first call took ${first.toFixed(1)} ms`,
  );
}

/** Measures the command's peak memory while it converts piped Russian text to HTML escapes. */
function runCommandMemory(): void {
  if (!isSelected('memory') || !hasGnuTime()) return;
  const peaks = ['16M', '256M'].map((size) => {
    // In the shell script, $1 is the text to repeat and $2 is the path of Node.
    // GNU time prints the peak memory in KiB for `%M`.
    const script = `yes "$1" | head -c ${size} | ${GNU_TIME_PATH} -f %M "$2" ${COMMAND_PATH} --errors html -t ascii 2>&1 >/dev/null | tail -1`;
    const [text] = sampleTexts('russian', 4096);
    const kibibytes = Number(execFileSync('sh', ['-c', script, 'sh', text, process.execPath]));
    const megabytes = kibibytes * MB_PER_KIB;
    figures[`memory/${size}iB, MB`] = megabytes;
    return `${megabytes.toFixed(0)} MB at ${size}iB`;
  });
  console.log(`memory: peak ${peaks.join(', ')} of piped input, mostly unmappable characters`);
}

export function runProcesses(): void {
  runStartUp();
  runFirstCalls();
  runCommandMemory();
}
