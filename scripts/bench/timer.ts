// The `Timer` that the benchmarks use. It has the API of the node-timer package, and two modes:
// `QueuedTimer` times one call of a function, and `RateTimer` measures ongoing work.
import { type FlagValue, parseFlags } from './flags';
import { type Hrtime, microseconds, RateTimer } from './rate-timer';

type OnComplete = (name: string, hrtime: Hrtime, args: unknown) => void;

const queue: QueuedTimer[] = [];
let delayMs = 300;
let longestNameLength = 0;
let isScheduled = false;

/** Times one call of a function. By default, it prints the time in microseconds. */
class QueuedTimer {
  private report: OnComplete = (name, hrtime) =>
    console.log(`${`${name}:`.padEnd(longestNameLength + 1)} ${microseconds(hrtime)}`);
  private args: unknown;

  constructor(
    readonly name: string,
    private readonly work: () => void,
  ) {}

  /**
   * Sets a callback that receives the timer's name, the measured time and `args`. The time is then
   * not printed.
   */
  oncomplete(report: OnComplete, args?: unknown): this {
    this.report = report;
    this.args = args;
    return this;
  }

  run(): void {
    const start = process.hrtime();
    this.work();
    this.report(this.name, process.hrtime(start), this.args);
  }
}

function runNext(): void {
  try {
    queue.shift()?.run();
  } finally {
    isScheduled = queue.length > 0;
    if (isScheduled) setTimeout(runNext, delayMs);
  }
}

/**
 * Returns `true` if the benchmark called `name` should run. Without `--exec`, all benchmarks run.
 * A value of `--exec` can name a group: `decode` also selects `decode/4KiB/greek`.
 */
export function isSelected(name: string): boolean {
  const { exec = true } = Timer.parse();
  return exec === true || [exec].flat().some((word) => `${name}/`.startsWith(`${word}/`));
}

/**
 * Queues `work` to be called once and timed, unless `--exec` excludes `name`. The queue starts
 * after the current synchronous code has finished. To repeat an operation, put a loop in `work`.
 */
export function Timer(name: string, work: () => void): QueuedTimer;
/**
 * Creates a `RateTimer`, which measures ongoing work. If `intervalMs` is given, the timer prints
 * the operations per second at that interval, and stops after `maxIntervals` reports. With
 * `exitsAtEnd`, the process then exits.
 */
export function Timer(
  name: string,
  intervalMs?: number,
  maxIntervals?: number,
  exitsAtEnd?: boolean,
): RateTimer;
export function Timer(
  name: string,
  workOrInterval?: number | (() => void),
  maxIntervals?: number,
  exitsAtEnd?: boolean,
): QueuedTimer | RateTimer {
  longestNameLength = Math.max(longestNameLength, name.length);
  if (typeof workOrInterval !== 'function')
    return new RateTimer(name, workOrInterval, maxIntervals, exitsAtEnd);
  const timer = new QueuedTimer(name, workOrInterval);
  if (isSelected(name)) queue.push(timer);
  if (!isScheduled) setTimeout(runNext, 0);
  isScheduled = true;
  return timer;
}

/**
 * Sets the pause between queued timers, in milliseconds, and returns the current pause.
 * If `ms` is not a finite, non-negative number, the pause stays as it is.
 */
Timer.delay = (ms?: unknown): number => {
  if (typeof ms === 'number' && Number.isFinite(ms) && ms >= 0) delayMs = ms;
  return delayMs;
};

/** Returns the length of the longest timer name so far. Use it to align printed reports. */
Timer.maxNameLength = (): number => longestNameLength;

/**
 * Returns the command-line flags by name. For example, `--rounds 3` gives `{ rounds: 3 }`. A flag
 * without a value gives `true`, and a flag with several values gives an array.
 */
Timer.parse = (argv: readonly string[] = process.argv): Record<string, FlagValue> =>
  parseFlags(argv);
