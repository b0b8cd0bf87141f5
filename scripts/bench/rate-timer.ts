// Defines `RateTimer`, which measures ongoing, possibly asynchronous work. `Timer` returns a
// `RateTimer` when it is called without a function to time.

/** A time in the format of `process.hrtime`. */
export type Hrtime = [seconds: number, nanoseconds: number];
type OnCount = (name: string, hrtime: Hrtime, counter: number, args: unknown) => void;

export function seconds(hrtime: Hrtime): number {
  return hrtime[0] + hrtime[1] / 1e9;
}

export function microseconds(hrtime: Hrtime): string {
  return `${Math.round(seconds(hrtime) * 1e6).toLocaleString('en-US')} µs`;
}

const reportRate: OnCount = (name, hrtime, counter) =>
  console.log(`${name}: ${(counter / seconds(hrtime)).toFixed(2)}/sec`);

const reportTime: OnCount = (name, hrtime) => console.log(`${name}: ${microseconds(hrtime)}`);

/**
 * Measures the time from `start` to `end`, and counts the operations that `inc` reports.
 * With an interval, it prints the operations per second after each interval. Without an interval,
 * it prints the total time at the end.
 */
export class RateTimer {
  private counter = 0;
  private isDisabled = false;
  private startedAt: Hrtime | undefined = process.hrtime();
  private intervalHandle: NodeJS.Timeout | undefined;
  private startListener: [callback?: (args: unknown) => void, args?: unknown] = [];
  private intervalListener: [callback: OnCount, args?: unknown] = [reportRate];
  private endListener: [callback?: OnCount, args?: unknown];

  /**
   * @param intervalMs The time between reports, in milliseconds.
   * @param maxIntervals The timer calls `end` after this number of intervals.
   * @param exitsAtEnd If `true`, the process exits after `maxIntervals` intervals.
   */
  constructor(
    readonly name: string,
    private readonly intervalMs?: number,
    private readonly maxIntervals?: number,
    private readonly exitsAtEnd?: boolean,
  ) {
    this.endListener = intervalMs ? [] : [reportTime];
  }

  /** Sets a callback that `start` calls before it starts the clock. */
  onstart(callback: (args: unknown) => void, args?: unknown): this {
    this.startListener = [callback, args];
    return this;
  }

  /** Sets a callback that is called after each interval, in place of the printed report. */
  oninterval(callback: OnCount, args?: unknown): this {
    this.intervalListener = [callback, args];
    return this;
  }

  /**
   * Sets the callback that the `end` method calls. The callback receives:
   * - The timer's name.
   * - The time since `start` was called, or since the timer was created if it was never
   *   started.
   * - The number of operations counted. If the timer reports at regular intervals, each
   *   report resets this count to 0.
   * - The value `args`.
   */
  onend(callback: OnCount, args?: unknown): this {
    this.endListener = [callback, args];
    return this;
  }

  /** Resets the counter and starts the clock. A running timer is restarted. */
  start(): this {
    this.cancel();
    if (this.isDisabled) return this;
    this.startListener[0]?.(this.startListener[1]);
    this.counter = 0;
    this.startedAt = process.hrtime();
    let intervalStart = this.startedAt;
    let finishedIntervals = 0;
    const finishInterval = (): void => {
      this.intervalListener[0](
        this.name,
        process.hrtime(intervalStart),
        this.counter,
        this.intervalListener[1],
      );
      if (++finishedIntervals === this.maxIntervals) {
        this.end();
        if (this.exitsAtEnd) process.exit();
      }
      this.counter = 0;
      intervalStart = process.hrtime();
    };
    if (this.intervalMs) this.intervalHandle = setInterval(finishInterval, this.intervalMs);
    return this;
  }

  /** Adds `count` operations to the counter. */
  inc(count = 1): this {
    if (!this.isDisabled) this.counter += count;
    return this;
  }

  /** Stops the periodic reports, without calling the `onend` callback. */
  cancel(): this {
    clearInterval(this.intervalHandle);
    return this;
  }

  /**
   * Stops the timer and makes the final report. A second call does nothing until the next `start`.
   *
   * @param args The last argument for the `onend` callback. It defaults to the `args` of `onend`.
   */
  end(args: unknown = this.endListener[1]): this {
    const { startedAt } = this;
    this.cancel();
    this.startedAt = undefined;
    if (startedAt && !this.isDisabled)
      this.endListener[0]?.(this.name, process.hrtime(startedAt), this.counter, args);
    return this;
  }

  /**
   * Disables this timer, so that it counts nothing and calls no callbacks. Use it when
   * profiling, so that the profile shows only the code being benchmarked.
   */
  noop(): this {
    this.isDisabled = true;
    return this.cancel();
  }
}
