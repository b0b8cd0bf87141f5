// Checks the offsets `start` and `end`, which a user can pass as arguments or as options.

import { isObject, wrongTypeError } from './arguments';
import type { ErrorMode } from './error-modes';
import { type ErrorPolicy, STRICT_POLICY, toErrorPolicy } from './error-policy';
import { codedError, show } from './errors';

interface RangeAndPolicy {
  readonly start: number;
  readonly end: number;
  readonly policy: ErrorPolicy;
}

/** Converts an offset to an integer, and throws unless it is from 0 to `length`. `NaN` gives 0. */
export function toOffset(
  value: unknown,
  name: string,
  defaultValue: number,
  length: number,
): number {
  if (value === undefined) return defaultValue;
  if (typeof value === 'bigint' || typeof value === 'symbol') {
    throw wrongTypeError(name, 'a number', value);
  }
  const offset = Math.trunc(value as number) || 0;
  if (offset < 0 || offset > length) {
    throw codedError('ERR_OUT_OF_RANGE', `${name} must be from 0 to ${length}, not ${offset}`);
  }
  return offset;
}

/**
 * Returns `true` if `value` looks like options or an error mode rather than an offset. It must be
 * an object, a function or a string of letters, and `Number(value)` must be `NaN`.
 */
function isMisplacedOption(value: unknown): boolean {
  const isWord = typeof value === 'string' && /^[a-z]+$/i.test(value);
  return (isWord || Object(value) === value) && Number.isNaN(Number(value));
}

/** Checks `start` and `end`. An `end` before `start` gives an empty range. */
function withRange(
  length: number,
  start: unknown,
  end: unknown,
  policy: ErrorPolicy,
): RangeAndPolicy {
  // Reject a call such as `decode(bytes, 'cp437', 0, { errors })`, where the options are in the
  // position of `end`. Such an `end` would be converted to 0, and silently give an empty result.
  // The two tests before `isMisplacedOption` are only for speed.
  if (typeof end !== 'number' && end !== undefined && isMisplacedOption(end))
    throw codedError(
      'ERR_INVALID_ARG_TYPE',
      `end must be a number, not ${show(end)}. Pass the options after start and end, or in place of both`,
    );
  const from = toOffset(start, 'start', 0, length);
  return { start: from, end: Math.max(from, toOffset(end, 'end', length, length)), policy };
}

/**
 * Checks the last arguments of a function such as `decode`, which are either `start, end, options`
 * or only the options. `length` is the length of the input.
 */
export function toRangeAndPolicy(
  length: number,
  modes: readonly ErrorMode[],
  start: unknown,
  end?: unknown,
  options?: unknown,
): RangeAndPolicy {
  // `withOptions` is a separate function, so that this one is small enough to be inlined.
  return options === undefined && (typeof start === 'number' || start === undefined)
    ? withRange(length, start, end, STRICT_POLICY)
    : withOptions(length, modes, start, end, options);
}

/** Does the work of `toRangeAndPolicy` if there are options, or if `start` is not a number. */
const withOptions: typeof toRangeAndPolicy = (length, modes, start, end, options) => {
  if (isObject(start)) {
    const policy = toErrorPolicy(start, modes);
    return withRange(length, start.start, start.end === undefined ? end : start.end, policy);
  }
  if (isObject(options)) {
    const policy = toErrorPolicy(options, modes);
    return withRange(length, start ?? options.start, end === undefined ? options.end : end, policy);
  }
  // The user may have passed a string such as 'replace' instead of `{ errors: 'replace' }`. The
  // string has no effect. It is saved as `given`, so that a later error can point out the mistake.
  return withRange(length, start, end, { ...STRICT_POLICY, given: options ?? start });
};
