// The Timer that the benchmarks run on, with the API of the node-timer package.
import { type FlagValue, parseFlags } from './flags';
import { type Hrtime, microseconds, RateTimer } from './rate-timer';

type OnComplete = (name: string, hrtime: Hrtime, args: unknown) => void;

const queue: QueuedTimer[] = [];
let delayMs = 300;
let longestName = 0;
let isScheduled = false;

class QueuedTimer {
  private report: OnComplete = (name, hrtime) =>
    console.log(`${`${name}:`.padEnd(longestName + 1)} ${microseconds(hrtime)}`);
  private args: unknown;

  constructor(
    readonly name: string,
    private readonly work: () => void,
  ) {}

  /** Replaces the report. */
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

/** Tells whether `--exec` lets a name run. A word also picks the names that go on with `/`. */
export function isPicked(name: string): boolean {
  const { exec = true } = Timer.parse();
  return exec === true || [exec].flat().some((word) => `${name}/`.startsWith(`${word}/`));
}

/** Queues `work`, which holds its own loop, to run once after the script has finished queueing. */
export function Timer(name: string, work: () => void): QueuedTimer;
/** Makes a timer for sustained work, which reports every `interval` ms for `term` intervals. */
export function Timer(name: string, interval?: number, term?: number, kill?: boolean): RateTimer;
export function Timer(
  name: string,
  workOrInterval?: number | (() => void),
  term?: number,
  kill?: boolean,
): QueuedTimer | RateTimer {
  longestName = Math.max(longestName, name.length);
  if (typeof workOrInterval !== 'function') return new RateTimer(name, workOrInterval, term, kill);
  const timer = new QueuedTimer(name, workOrInterval);
  if (isPicked(name)) queue.push(timer);
  if (!isScheduled) setTimeout(runNext, 0);
  isScheduled = true;
  return timer;
}

/** Sets the pause between runs, and returns the one in force. A bad value is ignored. */
Timer.delay = (ms?: unknown): number => {
  if (typeof ms === 'number' && Number.isFinite(ms) && ms >= 0) delayMs = ms;
  return delayMs;
};

/** The length of the longest name so far. */
Timer.maxNameLength = (): number => longestName;

/** Reads `--flags`: no value gives `true`, one gives that value, several give an array. */
Timer.parse = (argv: readonly string[] = process.argv): Record<string, FlagValue> =>
  parseFlags(argv);
