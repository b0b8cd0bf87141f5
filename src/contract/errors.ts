import type { InvalidByte, UnmappableCharacter } from './types';

/** Thrown for a byte that stands for no character. */
export class DecodeError extends Error implements InvalidByte {
  override readonly name = 'DecodeError';
  readonly code = 'ERR_INVALID_BYTE';
  declare readonly encoding: string;
  /** The byte's offset from the start of the whole input or stream. */
  declare readonly index: number;
  declare readonly byte: number;

  constructor(message: string, { encoding, index, byte }: InvalidByte) {
    super(message);
    Object.assign(this, { encoding, index, byte });
  }
}

/** Thrown for a character that the page cannot hold. */
export class EncodeError extends Error {
  override readonly name = 'EncodeError';
  readonly code = 'ERR_UNMAPPABLE_CHARACTER';
  declare readonly encoding: string;
  /** From the start of the whole input or stream: UTF-16 units, or source bytes when transcoding. */
  declare readonly index: number;
  declare readonly codePoint: number;

  constructor(
    message: string,
    { encoding, index, codePoint }: Pick<UnmappableCharacter, 'encoding' | 'index' | 'codePoint'>,
  ) {
    super(message);
    Object.assign(this, { encoding, index, codePoint });
  }
}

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
};

/** Makes the built-in kind of error that goes with `code`. */
export function codedError(code: keyof typeof ERROR_CLASSES, message: string): Error {
  return Object.assign(new ERROR_CLASSES[code](message), { code });
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** Shows any value in a message, briefly and without running its code. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'object' && value ? 'an object' : String(value);
}

export function showCharacter(codePoint: number): string {
  const name = `U+${hex(codePoint, 4)}`;
  // JSON leaves the C1 controls as they are, and a terminal would obey them.
  return codePoint > 0x7e && codePoint < 0xa0
    ? name
    : `${show(String.fromCodePoint(codePoint))} (${name})`;
}
