// Times functions and comparisons in Node, with the `Timer` of timer.ts.
import { type Comparison, compareSpeeds, median, type Speeds } from './comparison';
import { figures } from './figures';
import { seconds } from './rate-timer';
import { isSelected, Timer } from './timer';

/** How many times a measurement is repeated. The `--rounds` flag sets it. */
export const ROUNDS = Number(Timer.parse().rounds ?? 5);

Timer.delay(0);

/**
 * Runs `work` on a `Timer`, and resolves to the seconds that it took. Call this only if
 * `isSelected(name)` is `true`. If the `--exec` flag excludes the benchmark `name`, the timer never
 * runs, and the promise stays pending forever.
 */
function secondsOnTimer(name: string, work: () => void): Promise<number> {
  return new Promise((resolve) =>
    Timer(name, work).oncomplete((_, time) => resolve(seconds(time))),
  );
}

/** Runs each task once per round, and resolves to the median time of each task, in seconds. */
export async function medianSeconds(
  name: string,
  tasks: readonly (() => unknown)[],
  rounds: number,
): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, task] of tasks.entries()) times[at].push(await secondsOnTimer(name, task));
  }
  return times.map(median);
}

/**
 * Times the implementations that `setUp` returns, and resolves to their speeds. If the `--exec`
 * flag excludes the benchmark `name`, resolves to `undefined` without calling `setUp`.
 */
export async function runComparison(
  name: string,
  setUp: () => Comparison,
): Promise<Speeds | undefined> {
  if (!isSelected(name)) return undefined;
  return compareSpeeds(setUp(), ROUNDS, (work) => secondsOnTimer(name, work));
}

/**
 * Runs a comparison and prints each speed. The figure that it records is the speed of the first
 * implementation, divided by the highest speed among the other implementations.
 */
export async function reportComparison(name: string, setUp: () => Comparison): Promise<void> {
  const speeds = await runComparison(name, setUp);
  if (!speeds) return;
  const [firstSpeed, ...otherSpeeds] = Object.values(speeds);
  const parts = Object.entries(speeds).map(([implementation, speed], at) => {
    const ratio = at > 0 ? ` (${(firstSpeed / speed).toFixed(2)}x)` : '';
    return `${implementation} ${speed.toFixed(0)} MB/s${ratio}`;
  });
  figures[name] = firstSpeed / Math.max(...otherSpeeds);
  console.log(`${name}: ${parts.join(', ')}`);
}
