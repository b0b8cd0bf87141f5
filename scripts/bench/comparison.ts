// Compares the speed of several implementations of one task, on the same inputs.
// This file also runs in browsers and in Bun, so it must not use Node's APIs.

type CallResult = string | Uint8Array;

/**
 * A function whose speed is measured. A benchmark prepares a list of inputs in advance. The
 * function converts the input at position `index` in that list, and returns the result.
 */
export type Implementation = (index: number) => CallResult;

/** One task, and the implementations to time on it. */
export interface Comparison {
  /** The number of different inputs. The calls cycle through their indexes. */
  readonly inputCount: number;
  /** The amount of data that one call converts, in bytes. It is used to compute the speed. */
  readonly bytesPerCall: number;
  /** The implementations by name. A library that cannot do the task has `undefined`. */
  readonly implementations: Readonly<Record<string, Implementation | undefined>>;
  /**
   * Returns the correct result. A competitor that gives a different result is not timed.
   * If bytepage gives a different result, the benchmark throws.
   */
  readonly expected?: Implementation;
}

/** The speed of each implementation in MB/s, by name. */
export type Speeds = Record<string, number>;

/** The target duration of one timed batch of calls, in milliseconds. */
const BATCH_MS = 15;

/** Returns the median. For an even count, that is the higher of the two middle values. */
export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs `work`, and resolves to the seconds that it took. Unlike the benchmarks' `Timer`, this
 * function needs no Node APIs, so it also works in browsers.
 */
export async function secondsFor(work: () => void): Promise<number> {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1e3;
}

function shuffled<Item>(items: readonly Item[]): Item[] {
  const remaining = [...items];
  return items.map(() => remaining.splice(Math.floor(Math.random() * remaining.length), 1)[0]);
}

/**
 * Calls the implementation `calls` times, and reads the first element of each result.
 * A JavaScript engine may delay joining concatenated strings until a character is read, so
 * the read makes the time include that work.
 */
function runBatch(implementation: Implementation, inputCount: number, calls: number): number {
  let checksum = 0;
  for (let call = 0; call < calls; call++) {
    const result = implementation(call % inputCount);
    checksum ^= typeof result === 'string' ? result.charCodeAt(0) : result[0];
  }
  return checksum;
}

/** Returns the number of calls that take about `BATCH_MS` milliseconds. */
function estimateCallsPerBatch(implementation: Implementation, inputCount: number): number {
  for (let calls = 1; ; calls *= 2) {
    const start = performance.now();
    runBatch(implementation, inputCount, calls);
    const elapsed = performance.now() - start;
    if (elapsed > BATCH_MS) return Math.ceil((calls * BATCH_MS) / elapsed);
  }
}

/**
 * Returns `true` if the implementation gives the expected result for every input.
 * For a wrong result, it returns `false` for a competitor and throws for bytepage.
 */
function isCorrect(
  { inputCount, expected }: Comparison,
  name: string,
  implementation: Implementation,
): boolean {
  // Skip the check for `floor`. That entry only allocates and copies memory, to show the minimum
  // possible time, so its result is not a correct conversion.
  if (!expected || name === 'floor') return true;
  for (let index = 0; index < inputCount; index++) {
    const [got, want] = [implementation(index), expected(index)];
    const isSame =
      typeof got === 'string'
        ? got === want
        : got.length === want.length && got.every((byte, at) => byte === want[at]);
    if (isSame) continue;
    if (name.startsWith('bytepage')) throw new Error(`${name} is wrong`);
    return false;
  }
  return true;
}

/**
 * Checks the results of each implementation, then times the correct implementations.
 *
 * @param rounds How many batches of calls to time for each implementation.
 * @param measureSeconds Runs a function, and resolves to the seconds that it took.
 */
export async function compareSpeeds(
  comparison: Comparison,
  rounds: number,
  measureSeconds: (work: () => void) => Promise<number>,
): Promise<Speeds> {
  const { inputCount, bytesPerCall } = comparison;
  const runners = Object.entries(comparison.implementations).flatMap(([name, implementation]) => {
    if (!implementation || !isCorrect(comparison, name, implementation)) return [];
    const calls = estimateCallsPerBatch(implementation, inputCount);
    return [{ name, implementation, calls, speeds: [] as number[] }];
  });
  for (let round = 0; round < rounds; round++) {
    // The state of the heap depends on which implementation ran last. A new order in each round
    // keeps that effect from always favouring the same implementation.
    for (const runner of shuffled(runners)) {
      const { implementation, calls, speeds } = runner;
      // Run the batch once as a warm-up, and time the second run. The first run is slower, because
      // it has to get back the memory that the previous implementation returned to the system.
      await measureSeconds(() => runBatch(implementation, inputCount, calls));
      const elapsed = await measureSeconds(() => runBatch(implementation, inputCount, calls));
      speeds.push((calls * bytesPerCall) / elapsed / 1e6);
      // Adjust the number of calls, so that the next measurement takes about `BATCH_MS`
      // milliseconds. With equal durations, garbage collection pauses are equally likely to affect
      // each implementation.
      runner.calls = Math.ceil((BATCH_MS * 1e3 * median(speeds)) / bytesPerCall);
    }
  }
  // The machine's load changes from round to round, so compare speeds only within a round. Take
  // each speed as a ratio to the first implementation, and convert the median ratio back to MB/s.
  const referenceSpeeds = runners[0].speeds;
  return Object.fromEntries(
    runners.map(({ name, speeds }) => [
      name,
      median(referenceSpeeds) *
        median(speeds.map((speed, round) => speed / referenceSpeeds[round])),
    ]),
  );
}
