// The benchmarks that need a new process: the time to load bytepage, the time of the first call
// for each code page, and the peak memory use of the command.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHILD_ENV, COMMAND_PATH, GNU_TIME_PATH, hasGnuTime, MB_PER_KIB } from './child-processes';
import { median } from './comparison';
import { figures } from './figures';
import { sampleTexts } from './prose';
import { isSelected } from './timer';

const START_UP_LIBRARIES = ['bytepage', 'iconv-lite', 'iconv-lite-1'];
const START_UP_RUNS = 21;
const FIRST_CALL_RUNS = 7;

/** Runs CommonJS source in a new Node process, and returns what it printed. */
export function runScript(script: string): string {
  const args = ['--input-type=commonjs', '-e', script];
  return execFileSync(process.execPath, args, { env: CHILD_ENV }).toString();
}

/**
 * Times loading the library and decoding once, for bytepage and for iconv-lite. Each library is
 * copied into an empty project, so that Node finds it as it would for a user.
 */
function runStartUp(): void {
  if (!isSelected('start/require') && !isSelected('start/import')) return;
  const project = mkdtempSync(join(tmpdir(), 'bytepage-'));
  for (const path of ['dist/node', 'package.json'])
    cpSync(path, join(project, 'node_modules/bytepage', path), { recursive: true });
  for (const name of ['iconv-lite', 'iconv-lite-1', 'safer-buffer'])
    cpSync(`node_modules/${name}`, join(project, 'node_modules', name), { recursive: true });
  const loaders = { require: ['cjs', 'require'], import: ['mjs', 'await import'] };
  for (const [loader, [extension, load]] of Object.entries(loaders)) {
    const name = `start/${loader}`;
    if (!isSelected(name)) continue;
    const file = join(project, `start.${extension}`);
    writeFileSync(
      file,
      `const start = process.hrtime.bigint();
      const library = ${load}(process.argv[2]);
      (library.default ?? library).decode(Buffer.alloc(64, 200), 'cp437');
      const elapsed = process.hrtime.bigint() - start;
      console.log(Number(elapsed) / 1e6);`,
    );
    const runs = Array.from({ length: START_UP_RUNS }, () =>
      START_UP_LIBRARIES.map((library) =>
        Number(execFileSync(process.execPath, [file, library], { env: CHILD_ENV })),
      ),
    );
    for (const [at, library] of START_UP_LIBRARIES.entries()) {
      const ms = median(runs.map((run) => run[at]));
      const share = median(runs.map((run) => run[0] / run[at]));
      figures[`${name}/${library}, ms`] = ms;
      if (at) figures[`${name}/${library}, share`] = share;
      console.log(
        `${name}: ${library} ${ms.toFixed(1)} ms${at ? `; bytepage takes ${share.toFixed(2)} of that` : ''}`,
      );
    }
  }
  rmSync(project, { recursive: true });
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
    JSON.parse(runScript(script)),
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
