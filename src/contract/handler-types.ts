// The public types of error modes and error handlers.

/**
 * Describes a byte that cannot be decoded. The byte is unassigned in the code page, or is part of
 * malformed UTF-8 or UTF-16.
 */
export interface InvalidByte {
  /** The name of the encoding that is being decoded. */
  readonly encoding: string;
  /** The offset of the byte in the whole input or stream. It is not relative to `start`. */
  readonly index: number;
  /** The value of the byte, from 0 to 255. */
  readonly byte: number;
}

/**
 * Describes a character that the target encoding cannot encode. For UTF-8 and UTF-16, this is
 * always a lone surrogate.
 */
export interface UnmappableCharacter {
  /** The name of the target encoding. */
  readonly encoding: string;
  /**
   * The position of the character in the whole input or stream. It is not relative to `start`. It
   * counts UTF-16 code units when encoding, and source bytes when transcoding.
   */
  readonly index: number;
  /** The character, as a string of one code point. */
  readonly char: string;
  /** The Unicode code point of the character. */
  readonly codePoint: number;
  /**
   * The previous character (one code point), or `''` if there is none in the converted range. When
   * transcoding, malformed input appears here as U+FFFD. The field is optional in this type, but
   * the library always sets it.
   */
  readonly before?: string;
  /**
   * The next character (one code point), or `''` if there is none in the converted range. When
   * transcoding, malformed input appears here as U+FFFD. The field is optional in this type, but
   * the library always sets it.
   */
  readonly after?: string;
  /** Every character that the code page can encode. It is not set for UTF-8 and UTF-16. */
  readonly repertoire?: string;
}

/**
 * A function for the `errors` option when decoding. It is called once for each invalid byte. It may
 * throw to stop the conversion, and it may call other functions of this library.
 *
 * @param problem - The invalid byte and its position.
 * @returns The text to put in place of the byte. Return `''` to drop the byte.
 */
export type DecodeHandler = (problem: InvalidByte) => string;

/**
 * A function for the `errors` option when encoding. It is called once for each unmappable code
 * point. It may throw to stop the conversion, and it may call other functions of this library.
 *
 * @param problem - The unmappable character, its position and its neighbours.
 * @returns The text to encode in place of the character. Return `''` to drop the character. If the
 * returned text cannot be encoded, the conversion throws an `EncodeError`.
 */
export type EncodeHandler = (problem: UnmappableCharacter) => string;

/**
 * A function for the `errors` option when transcoding. It is called for each invalid byte of the
 * source, and for each character that the target encoding cannot encode.
 *
 * @param problem - An `InvalidByte` or an `UnmappableCharacter`. Test `'byte' in problem` to tell
 * them apart.
 * @returns The text to write in place of the byte or the character.
 */
export type TranscodeHandler = (problem: InvalidByte | UnmappableCharacter) => string;

/** The error modes for decoding. `DecodeOptions.errors` explains each mode. */
export type DecodeMode = 'strict' | 'replace' | 'ignore' | 'preserve';

/** The error modes for encoding. `EncodeOptions.errors` explains each mode. */
export type EncodeMode = DecodeMode | 'html';
