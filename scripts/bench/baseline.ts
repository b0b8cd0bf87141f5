// An A/B run. `--baseline FOLDER` names another build of bytepage, such as the last release. Each
// build runs in its own process, because within one process V8 favours one of them by up to 30%.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { type Cell, JOBS } from './baseline-jobs';
import { median } from './contest';
import { figures, noteMean } from './figures';
import { ROUNDS } from './race';
import { isPicked, Timer } from './timer';

const SIZES = [8, 32, 256, 4096, 65_536];

async function speedIn(child: ChildProcess, cell: Cell): Promise<number> {
  child.send(cell);
  const [speed] = await once(child, 'message');
  return speed;
}

export async function runBaseline(): Promise<void> {
  const { baseline } = Timer.parse();
  if (!baseline) return;
  const script = new URL('baseline-jobs.ts', import.meta.url);
  const [ours, theirs] = ['.', String(baseline)].map((folder) => fork(script, ['--serve', folder]));
  for (const job of Object.keys(JOBS)) {
    for (const size of SIZES)
      for (const language of ['russian', 'french'] as const) {
        const name = `baseline/${job}/${size}/${language}`;
        if (!isPicked(name)) continue;
        const cell = { job, size, language };
        const ratios: number[] = [];
        while (ratios.length < ROUNDS)
          ratios.push((await speedIn(ours, cell)) / (await speedIn(theirs, cell)));
        figures[name] = median(ratios);
        console.log(`${name}: ${figures[name].toFixed(2)}x`);
      }
    noteMean(`mean/baseline/${job}`, new RegExp(`^baseline/${job}/`));
  }
  ours.disconnect();
  theirs.disconnect();
}
