// The cases that need a process of their own: start-up, first calls and the command.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { prose } from './prose';
import { median, medianSeconds } from './race';
import { isPicked } from './timer';

const COMMAND = 'dist/node/cli.cjs';

/** Settings such as NODE_EXTRA_CA_CERTS can double the time that Node takes to start. */
const env = { PATH: process.env.PATH };

function runScript(type: 'commonjs' | 'module', script: string): string {
  return execFileSync(process.execPath, [`--input-type=${type}`, '-e', script], { env }).toString();
}

function runStartUp(): void {
  const loaders = { require: ['commonjs', 'require'], import: ['module', 'await import'] } as const;
  for (const [how, [type, load]] of Object.entries(loaders)) {
    if (!isPicked(`start/${how}`)) continue;
    const measure = (name: string): number =>
      Number(
        runScript(
          type,
          `const start = performance.now();
          const library = ${load}('${name}');
          (library.default ?? library).decode(Buffer.alloc(64, 200), 'cp437');
          const elapsed = performance.now() - start;
          console.log(elapsed);`,
        ),
      );
    const pairs = Array.from({ length: 21 }, () => [measure('bytepage'), measure('iconv-lite')]);
    const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])).toFixed(1));
    console.log(`start/${how}: bytepage ${ours} ms, iconv-lite ${theirs} ms`);
  }
}

function runFirstCalls(): void {
  if (!isPicked('first-call')) return;
  const script = `const { decode, listEncodings } = require('bytepage');
    const bytes = Buffer.alloc(256, 200);
    console.log(JSON.stringify(listEncodings().map(({ name }) => {
      const start = performance.now();
      decode(bytes, name, { errors: 'replace' });
      return performance.now() - start;
    })));`;
  const runs: number[][] = Array.from({ length: 7 }, () =>
    JSON.parse(runScript('commonjs', script)),
  );
  const [first, ...later] = runs[0].map((_, page) => median(runs.map((run) => run[page])));
  const slow = later.filter((time) => time >= 1).map((time) => time.toFixed(1));
  console.log(
    `first-call: median ${median(later).toFixed(2)} ms; ${slow.length} of ${later.length} pages ` +
      `took 1 ms or more (${slow.join(', ')}); the very first call took ${first.toFixed(1)} ms`,
  );
}

async function runCommand(
  name: string,
  from: string,
  to: string,
  input: () => Buffer,
): Promise<void> {
  if (!isPicked(name) || spawnSync('iconv', ['--version']).status !== 0) return;
  const folder = mkdtempSync(join(tmpdir(), 'bytepage-'));
  try {
    const file = join(folder, 'input');
    // Flushed, so that the disk is not still being written during the runs.
    writeFileSync(file, input(), { flush: true });
    const flags = ['-f', from, '-t', to, file];
    const commands = [
      [process.execPath, COMMAND, ...flags],
      ['iconv', ...flags],
    ];
    const [ourSum, theirSum] = commands.map((words) =>
      execFileSync('sh', ['-c', '"$@" | cksum', 'sh', ...words]),
    );
    if (!ourSum.equals(theirSum)) throw new Error(`${name}: the outputs differ`);
    const works = commands.map(
      ([program, ...args]) =>
        () =>
          execFileSync(program, args, { env, stdio: 'ignore' }),
    );
    const [ours, theirs] = await medianSeconds(name, works, 11);
    console.log(
      `${name}: bytepage ${ours.toFixed(2)} s, GNU iconv ${theirs.toFixed(2)} s (${(theirs / ours).toFixed(2)}x)`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runMemory(): void {
  if (!isPicked('command/memory') || spawnSync('/usr/bin/time', ['true']).status !== 0) return;
  const peaks = ['256M', '5G'].map((size) => {
    const script = `yes "$1" | head -c ${size} | /usr/bin/time -f %M "$2" ${COMMAND} -c -t windows-1251 2>&1 >/dev/null | tail -1`;
    const kilobytes = execFileSync('sh', [
      '-c',
      script,
      'sh',
      prose('russian', 4096)[0],
      process.execPath,
    ]);
    return `${(Number(kilobytes) * 1.024e-3).toFixed(0)} MB at ${size}iB`;
  });
  console.log(`command/memory: peak ${peaks.join(', ')} through a pipe`);
}

export async function runProcesses(): Promise<void> {
  runStartUp();
  runFirstCalls();
  const repeated = (encoding: string): Buffer =>
    Buffer.concat(Array(64).fill(iconv.encode(prose('russian', 2 ** 22)[0], encoding)));
  await runCommand('command/to-utf8', 'windows-1251', 'utf-8', () => repeated('windows-1251'));
  await runCommand('command/from-utf8', 'utf-8', 'windows-1251', () => repeated('utf-8'));
  runMemory();
}
