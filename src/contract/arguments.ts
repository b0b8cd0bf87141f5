// Checks the arguments of the public functions. A function named `to...` or `require...` throws an
// error with a `code` for an invalid value. Its `name` parameter is the name of the argument, as
// the error message shows it.
import { DECODE_MODES, ERROR_MODES, type ErrorMode, HANDLER_MODE } from './error-modes';
import { codedError, show } from './errors';
import type { TranscodeHandler } from './handler-types';
import { labelKeys } from './labels';

export interface ErrorPolicy {
  readonly mode: ErrorMode;
  /** The function that was passed as `errors`, if any. Its result is not checked yet. */
  readonly handler: TranscodeHandler | undefined;
  /** `undefined` selects the default: U+FFFD for a string or Unicode, and `?` otherwise. */
  readonly replacement: string | undefined;
  readonly normalize: boolean;
  /**
   * The value that the user passed where the options belong. It has the option `bom`, and lets an
   * error message point out a misspelled option.
   */
  readonly given: unknown;
}

interface RangeAndPolicy {
  readonly start: number;
  readonly end: number;
  readonly policy: ErrorPolicy;
}

/** Input bytes. The elements of an ordinary array are not checked until `bytesIn` copies them. */
type ByteSource = Uint8Array | unknown[];
/** An options object from the user, whose fields are not checked yet. */
type UncheckedOptions = Readonly<Record<string, unknown>>;

/** The error policy of a call without options. */
export const STRICT_POLICY: ErrorPolicy = {
  mode: ERROR_MODES.strict,
  handler: undefined,
  replacement: undefined,
  normalize: false,
  given: undefined,
};

export const REPLACE_POLICY: ErrorPolicy = /* @__PURE__ */ toErrorPolicy(
  { errors: 'replace' },
  DECODE_MODES,
);

/** Creates an `ERR_INVALID_ARG_TYPE` error. `expected` is a phrase such as `'a string'`. */
export function wrongTypeError(name: string, expected: string, value: unknown): Error {
  return codedError('ERR_INVALID_ARG_TYPE', `${name} must be ${expected}, not ${show(value)}`);
}

export function isIntegerUpTo(value: unknown, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= max;
}

/** Returns a `Uint8Array` over the memory of a typed array, a `DataView` or a buffer. */
export function toView(value: unknown, name: string): Uint8Array {
  if (value instanceof Uint8Array) return value;
  try {
    // `instanceof ArrayBuffer` is false for a buffer from another realm, such as an iframe. The
    // `DataView` constructor accepts a buffer from any realm, and throws for every other value.
    const view = ArrayBuffer.isView(value) ? value : new DataView(value as ArrayBuffer);
    return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  } catch {
    throw wrongTypeError(name, 'a Uint8Array, another view or an ArrayBuffer', value);
  }
}

export function toByteSource(value: unknown): ByteSource {
  if (typeof value === 'string') {
    throw codedError(
      'ERR_INVALID_ARG_TYPE',
      'Expected bytes, but got a string: this text was already decoded. To get the bytes, read ' +
        "the source without an encoding, or use encode(text, 'latin1') on a binary string",
    );
  }
  return Array.isArray(value) ? value : toView(value, 'bytes');
}

/**
 * Throws `ERR_OUT_OF_RANGE` if `bytes` is now shorter than `length`. User code that runs during a
 * call, such as an error handler, can detach or shrink the input or the destination.
 */
export function requireLength(bytes: ByteSource, length: number, name: string): void {
  if (bytes.length >= length) return;
  throw codedError('ERR_OUT_OF_RANGE', `The ${name} was detached or shrunk during the call`);
}

/**
 * Returns the bytes from `start` up to `end`. For a `Uint8Array`, the result shares its memory. For
 * an ordinary array, the elements are checked and copied.
 */
export function bytesIn(source: ByteSource, start: number, end: number): Uint8Array {
  requireLength(source, end, 'input');
  if (!Array.isArray(source)) {
    return end - start === source.length ? source : source.subarray(start, end);
  }
  const bytes = new Uint8Array(end - start);
  for (let index = start; index < end; index++) {
    const byte = source[index];
    if (!isIntegerUpTo(byte, 255)) {
      throw wrongTypeError(`bytes[${index}]`, 'an integer from 0 to 255', byte);
    }
    bytes[index - start] = byte;
  }
  return bytes;
}

/** Checks a `bytes` argument, and returns all of it as a `Uint8Array`. */
export function toBytes(value: unknown): Uint8Array {
  const source = toByteSource(value);
  return bytesIn(source, 0, source.length);
}

/** Checks a `text` argument. A number, a bigint or a boolean is converted to a string. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (['number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
  throw wrongTypeError(
    'text',
    ArrayBuffer.isView(value) ? 'a string (use transcode for bytes)' : 'a string',
    value,
  );
}

export function requireString(value: unknown, name: string): string {
  if (typeof value !== 'string') throw wrongTypeError(name, 'a string', value);
  return value;
}

/** Returns `true` for a string or a non-negative integer, whether or not it is registered. */
export function isLabel(value: unknown): value is string | number {
  return typeof value === 'string' || isIntegerUpTo(value, Infinity);
}

/** Checks the form of a new label, but not whether it is in use. */
export function toNewLabel(value: unknown, name: string): string {
  const label = isLabel(value) ? String(value) : requireString(value, name);
  if (labelKeys(label).includes('')) {
    throw codedError('ERR_INVALID_ARG_VALUE', `${name} ${show(label)} has no letter or digit`);
  }
  return label;
}

/** Checks an optional array. `undefined` gives an empty array. */
export function toList(value: unknown, name: string): readonly unknown[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) throw wrongTypeError(name, 'an array', value);
  return value;
}

export function toFlag(value: unknown, name: string, defaultValue: boolean): boolean {
  if (value === undefined) return defaultValue;
  if (typeof value !== 'boolean') throw wrongTypeError(name, 'true or false', value);
  return value;
}

/** Checks an optional object. `undefined` gives an empty object, and `null` is an error. */
export function toOptions(value: unknown, name = 'options'): UncheckedOptions {
  if (value === undefined) return {};
  if (!isObject(value)) throw wrongTypeError(name, 'an object', value);
  return value;
}

/** Converts an offset to an integer from 0 to `length`, or throws. `NaN` becomes 0. */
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

/** A plain loop, because `Array.prototype.find` makes short conversions measurably slower. */
function findMode(modes: readonly ErrorMode[], name: unknown): ErrorMode | undefined {
  for (let at = 0; at < modes.length; at++) if (modes[at].name === name) return modes[at];
  return undefined;
}

/** Checks `errors`, `replacement` and `normalize`. `modes` lists the allowed error modes. */
export function toErrorPolicy(options: UncheckedOptions, modes: readonly ErrorMode[]): ErrorPolicy {
  const { errors = 'strict', replacement, normalize } = options;
  const handler = typeof errors === 'function' ? (errors as TranscodeHandler) : undefined;
  const mode = handler ? HANDLER_MODE : findMode(modes, errors);
  if (!mode) {
    throw codedError(
      typeof errors === 'string' ? 'ERR_INVALID_ARG_VALUE' : 'ERR_INVALID_ARG_TYPE',
      errors === 'transliterate' && modes !== DECODE_MODES
        ? "transliterate is a function, not a string. Import it from 'bytepage', and pass { errors: transliterate }"
        : `errors must be '${modes.map(({ name }) => name).join("', '")}' or a function, not ${show(errors)}`,
    );
  }
  return {
    mode,
    handler,
    replacement: replacement === undefined ? undefined : requireString(replacement, 'replacement'),
    normalize: toFlag(normalize, 'normalize', false),
    given: options,
  };
}

/** Returns `true` if `value` looks like options, a handler or an error mode, and is no number. */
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
  // Misplaced options, as in `decode(bytes, 'cp437', 0, { errors })`, would be converted to the
  // offset 0, and all the text would be lost without an error. The first two conditions only save
  // a function call in the usual cases.
  if (typeof end !== 'number' && end !== undefined && isMisplacedOption(end))
    throw codedError(
      'ERR_INVALID_ARG_TYPE',
      `end must be a number, not ${show(end)}. Pass the options after start and end, or in place of both`,
    );
  const from = toOffset(start, 'start', 0, length);
  return { start: from, end: Math.max(from, toOffset(end, 'end', length, length)), policy };
}

export function isObject(value: unknown): value is UncheckedOptions {
  return typeof value === 'object' && value !== null;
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
  // The other forms have a function of their own, so that this one is small enough to be inlined.
  return options === undefined && (typeof start === 'number' || start === undefined)
    ? withRange(length, start, end, STRICT_POLICY)
    : withOptions(length, modes, start, end, options);
}

/** Handles the calls of `toRangeAndPolicy` that have more than plain offsets. */
const withOptions: typeof toRangeAndPolicy = (length, modes, start, end, options) => {
  if (isObject(start)) {
    const policy = toErrorPolicy(start, modes);
    return withRange(length, start.start, start.end === undefined ? end : start.end, policy);
  }
  if (isObject(options)) {
    const policy = toErrorPolicy(options, modes);
    return withRange(length, start ?? options.start, end === undefined ? options.end : end, policy);
  }
  // What is neither an offset nor an object may be a misplaced error mode.
  return withRange(length, start, end, { ...STRICT_POLICY, given: options ?? start });
};
