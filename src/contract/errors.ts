// Defines the library's errors, and formats values for error messages.
import type { InvalidByte, UnmappableCharacter } from './handler-types';

/** Thrown for an unassigned byte or malformed input, unless the option `errors` handles it. */
export class DecodeError extends Error implements InvalidByte {
  override readonly name = 'DecodeError';
  readonly code = 'ERR_INVALID_BYTE';
  /** The name of the encoding that was being decoded, such as `'windows-1253'`. */
  declare readonly encoding: string;
  /** The offset of the byte, counted from the beginning of the whole input or stream. */
  declare readonly index: number;
  /** The value of the byte, from 0 to 255. For a malformed sequence, this is its first byte. */
  declare readonly byte: number;

  /** To throw this error from an error handler, pass the handler's argument as `problem`. */
  constructor(message: string, problem: InvalidByte) {
    const { encoding, index, byte } = problem;
    super(message);
    Object.assign(this, { encoding, index, byte });
  }
}

/**
 * Thrown for an unmappable character, unless the option `errors` handles it. It is also thrown if
 * the replacement is unmappable too. The fields then describe the original character.
 */
export class EncodeError extends Error {
  override readonly name = 'EncodeError';
  readonly code = 'ERR_UNMAPPABLE_CHARACTER';
  /** The name of the output encoding, such as `'iso-8859-1'`. */
  declare readonly encoding: string;
  /**
   * The position of the character, counted from the beginning of the whole input or stream. It
   * counts UTF-16 code units when encoding, and source bytes when transcoding.
   */
  declare readonly index: number;
  /** The Unicode code point of the character, such as `0x3b1` for `α`. */
  declare readonly codePoint: number;

  /** To throw this error from an error handler, pass the handler's argument as `problem`. */
  constructor(
    message: string,
    problem: Pick<UnmappableCharacter, 'encoding' | 'index' | 'codePoint'>,
  ) {
    const { encoding, index, codePoint } = problem;
    super(message);
    Object.assign(this, { encoding, index, codePoint });
  }
}

/** `show` shortens a string to this many code units. */
const MAX_SHOWN_LENGTH = 60;

/** The class for each error code. `DecodeError` and `EncodeError` set their own codes. */
const ERROR_CLASSES = {
  ERR_INVALID_ARG_TYPE: TypeError,
  ERR_INVALID_ARG_VALUE: TypeError,
  ERR_OUT_OF_RANGE: RangeError,
  ERR_UNKNOWN_ENCODING: TypeError,
  ERR_DUPLICATE_ENCODING: Error,
  ERR_INVALID_TABLE: TypeError,
  ERR_STRING_TOO_LONG: RangeError,
  ERR_UNDETECTED_ENCODING: Error,
  ERR_INVALID_STATE: Error,
  ERR_INVALID_RETURN_VALUE: TypeError,
};

/** Creates an error of the class that belongs to `code`, and sets its `code` property. */
export function codedError<Code extends keyof typeof ERROR_CLASSES>(
  code: Code,
  message: string,
): Error & { code: Code } {
  return Object.assign(new ERROR_CLASSES[code](message), { code });
}

/** Formats a number as upper-case hexadecimal, with at least `digits` digits and no prefix. */
export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** Formats any value briefly for an error message. It never calls an object's own methods. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    const isLong = value.length > MAX_SHOWN_LENGTH;
    return JSON.stringify(isLong ? `${value.slice(0, MAX_SHOWN_LENGTH)}...` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'object' && value ? 'an object' : String(value);
}

/** Formats a character for an error message, such as `"α" (U+03B1)`. */
export function showCharacter(codePoint: number): string {
  const name = `U+${hex(codePoint, 4)}`;
  // Show only the number for DEL and the C1 control characters. `JSON.stringify` does not escape
  // them, and a terminal could interpret them as commands.
  return codePoint > 0x7e && codePoint < 0xa0
    ? name
    : `${show(String.fromCodePoint(codePoint))} (${name})`;
}
