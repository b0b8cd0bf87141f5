// Compares this build of bytepage with the build in `--baseline FOLDER`, such as the last release.
// Each build runs in its own process. When two builds share a process, V8 can run one of them up to
// 30% faster than the other, which would distort the comparison.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { BASELINE_JOBS, type BaselineRequest } from './baseline-jobs';
import { median } from './comparison';
import { figures, recordMean } from './figures';
import { ROUNDS } from './measure';
import { isSelected, Timer } from './timer';

const INPUT_LENGTHS = [8, 24, 40, 256, 4096, 65_536];

/** Asks a child process to time one job, and resolves to the speed in MB/s. */
async function requestSpeed(child: ChildProcess, request: BaselineRequest): Promise<number> {
  child.send(request);
  const [speed] = await once(child, 'message');
  return speed;
}

/**
 * For each job, prints the speed of the current build divided by the speed of the build in
 * `--baseline FOLDER`. A ratio above 1 means that the current build is faster.
 */
export async function runBaseline(): Promise<void> {
  const { baseline: baselineFolder } = Timer.parse();
  if (!baselineFolder) return;
  const script = new URL('baseline-jobs.ts', import.meta.url);
  const current = fork(script, ['--serve', '.']);
  const baseline = fork(script, ['--serve', String(baselineFolder)]);
  for (const job of Object.keys(BASELINE_JOBS)) {
    for (const size of INPUT_LENGTHS)
      for (const language of ['russian', 'french'] as const) {
        const name = `baseline/${job}/${size}/${language}`;
        if (!isSelected(name)) continue;
        const request = { job, size, language };
        const ratios: number[] = [];
        while (ratios.length < ROUNDS) {
          const currentSpeed = await requestSpeed(current, request);
          const baselineSpeed = await requestSpeed(baseline, request);
          ratios.push(currentSpeed / baselineSpeed);
        }
        figures[name] = median(ratios);
        console.log(`${name}: ${figures[name].toFixed(2)}x`);
      }
    recordMean(`mean/baseline/${job}`, new RegExp(`^baseline/${job}/`));
  }
  current.disconnect();
  baseline.disconnect();
}
