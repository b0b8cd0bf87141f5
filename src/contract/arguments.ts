// Checks the arguments of the public functions. Throughout this folder, a function named `to...` or
// `require...` rejects an invalid value by throwing an error that has a `code`. The parameter
// `name` is the argument's name, for use in the error message.
import { codedError, show } from './errors';
import { labelKeys } from './labels';

/** An options object from the user, whose fields are not checked yet. */
export type UncheckedOptions = Readonly<Record<string, unknown>>;

/** Creates an `ERR_INVALID_ARG_TYPE` error. `expected` is a phrase such as `'a string'`. */
export function wrongTypeError(name: string, expected: string, value: unknown): Error {
  return codedError('ERR_INVALID_ARG_TYPE', `${name} must be ${expected}, not ${show(value)}`);
}

export function isIntegerUpTo(value: unknown, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= max;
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

/** Returns `true` for any string or non-negative integer, even if no encoding has that label. */
export function isLabel(value: unknown): value is string | number {
  return typeof value === 'string' || isIntegerUpTo(value, Infinity);
}

/**
 * Checks the label for a new encoding. Throws if the label has only punctuation and white space.
 * Does not check whether another encoding already uses the label.
 */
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

export function isObject(value: unknown): value is UncheckedOptions {
  return typeof value === 'object' && value !== null;
}
