// Tests the `Timer` that the benchmarks use, on a fake clock.
import { execFileSync } from 'node:child_process';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

let Timer = null;
let printed = [];

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearInterval', 'hrtime'] });
  vi.resetModules();
  ({ Timer } = await import('../../scripts/bench/timer'));
  printed = [];
  vi.spyOn(console, 'log').mockImplementation((line) => printed.push(line));
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('queued timers', () => {
  test('run asynchronously, once each and in order, with a pause between them', () => {
    const ran = [];
    for (const name of ['a', 'b']) Timer(name, () => ran.push(name));
    expect(ran).toEqual([]);
    vi.advanceTimersByTime(299);
    expect(ran).toEqual(['a']);
    vi.runAllTimers();
    expect(ran).toEqual(['a', 'b']);
  });

  test('report microseconds, with names padded to one width', () => {
    vi.spyOn(process, 'hrtime').mockReturnValue([0, 1_234_000]);
    for (const name of ['a', 'longer']) Timer(name, () => {});
    vi.runAllTimers();
    expect([printed, Timer.maxNameLength()]).toEqual([['a:      1,234 µs', 'longer: 1,234 µs'], 6]);
  });

  test('oncomplete replaces the report', () => {
    const report = vi.fn();
    Timer('a', () => {}).oncomplete(report, ['extra']);
    vi.runAllTimers();
    expect([report.mock.calls, printed]).toEqual([[['a', [0, 0], ['extra']]], []]);
  });

  test('an invalid delay is ignored', () => {
    expect([-1, '5', NaN, 20, undefined].map((delay) => Timer.delay(delay))).toEqual([
      300, 300, 300, 20, 20,
    ]);
  });

  test('--exec selects timers by name or group', () => {
    vi.spyOn(process, 'argv', 'get').mockReturnValue(['node', 'bench', '--exec', 'a', 'c']);
    const ran = [];
    for (const name of ['a', 'ab', 'b', 'c/1']) Timer(name, () => ran.push(name));
    vi.runAllTimers();
    expect(ran).toEqual(['a', 'c/1']);
  });
});

test('Timer.parse reads flags', () => {
  expect(Timer.parse('node x --on --one word --many 1 -2 1e3 0xf 1.5'.split(' '))).toEqual({
    on: true,
    one: 'word',
    many: [1, -2, 1000, 15, 1.5],
  });
});

describe('rate timers', () => {
  test('report each interval, reset the counter, and end after the last interval', () => {
    const exit = vi.spyOn(process, 'exit').mockImplementation(() => {});
    const atEnd = vi.fn();
    const timer = Timer('rate', 2000, 2, true).onend(atEnd, 'args').start().inc().inc(2);
    vi.advanceTimersByTime(2000);
    timer.inc(10);
    vi.advanceTimersByTime(9000);
    expect(printed).toEqual(['rate: 1.50/sec', 'rate: 5.00/sec']);
    expect([atEnd.mock.calls, exit.mock.calls.length]).toEqual([[['rate', [4, 0], 10, 'args']], 1]);
  });

  test('without an interval, report the time from start to end', () => {
    const timer = Timer('span')
      .onstart(() => vi.advanceTimersByTime(500))
      .start();
    vi.advanceTimersByTime(7);
    timer.end().end();
    expect(printed).toEqual(['span: 7,000 µs']);
  });

  test('cancel stops the interval, start resets the clock, and end overrides the args of onend', () => {
    const [atInterval, atEnd] = [vi.fn(), vi.fn()];
    const timer = Timer('rate', 1000)
      .oninterval(atInterval, 'lap')
      .onend(atEnd, 'old')
      .start()
      .inc(4);
    vi.advanceTimersByTime(1000);
    timer.cancel();
    vi.advanceTimersByTime(5000);
    timer.start().inc(2).end('new');
    expect([atInterval.mock.calls, atEnd.mock.calls]).toEqual([
      [['rate', [1, 0], 4, 'lap']],
      [['rate', [0, 0], 2, 'new']],
    ]);
  });

  test('a timer that was never started reports the time since its creation', () => {
    const atEnd = vi.fn();
    const timer = Timer('span').onend(atEnd).inc(3);
    vi.advanceTimersByTime(2000);
    timer.end();
    expect(atEnd.mock.calls).toEqual([['span', [2, 0], 3, undefined]]);
  });

  test('noop turns everything off', () => {
    const callback = vi.fn();
    const timer = Timer('rate', 10)
      .onstart(callback)
      .oninterval(callback)
      .onend(callback)
      .noop()
      .start()
      .inc();
    vi.advanceTimersByTime(100);
    timer.end();
    expect(callback).not.toHaveBeenCalled();
  });
});

test('the script for users to copy checks its table, and prints a speed for each racer', () => {
  const output = String(execFileSync('node_modules/.bin/tsx', ['scripts/bench/race.ts']));
  expect(
    output
      .replace(/[1-9]\d* MB\/s/g, 'SPEED')
      .trim()
      .split('\n'),
  ).toEqual(
    ['decode', 'encode'].flatMap((job) => [`${job}, bytepage: SPEED`, `${job}, iconv-lite: SPEED`]),
  );
});
