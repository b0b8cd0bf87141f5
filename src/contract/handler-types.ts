// The public types of error modes and error handlers.

/** Describes a byte that is unassigned in the code page, or is part of malformed input. */
export interface InvalidByte {
  /** The name of the encoding that is being decoded. */
  readonly encoding: string;
  /** The offset of the byte in the whole input or stream. It is not relative to `start`. */
  readonly index: number;
  /** The value of the byte, from 0 to 255. */
  readonly byte: number;
}

/** Describes an unmappable character. For UTF-8 and UTF-16, this is always a lone surrogate. */
export interface UnmappableCharacter {
  /** The name of the output encoding. */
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
  /** The next character, in the same form as `before`. */
  readonly after?: string;
  /**
   * Every character that the encoding can encode. It is set for a code page, and for a plug-in that
   * is defined by a list of mappings. If your handler passes this object to `transliterate` without
   * this field, `transliterate` returns only ASCII.
   */
  readonly repertoire?: string;
}

/**
 * A function for the option `errors`, which returns the text for one invalid byte. It may throw,
 * and it may call this library. If it changes the input bytes, the conversion may not see the
 * change. If it shrinks or detaches a buffer that must still be read, `ERR_OUT_OF_RANGE` is thrown.
 */
export type DecodeHandler = (problem: InvalidByte) => string;

/**
 * A function for the option `errors`, which returns the text to encode for one unmappable code
 * point. It may throw, and it may call this library. A letter and its combining accent are separate
 * code points. To receive them as one, such as `é`, call `text.normalize()` before encoding.
 */
export type EncodeHandler = (problem: UnmappableCharacter) => string;

/** A handler for transcoding. `'byte' in problem` is true for a byte, and false for a character. */
export type TranscodeHandler = (problem: InvalidByte | UnmappableCharacter) => string;

/** The error modes for decoding. `DecodeOptions.errors` explains each mode. */
export type DecodeMode = 'strict' | 'replace' | 'ignore' | 'preserve';

/** The error modes for encoding. `EncodeOptions.errors` explains each mode. */
export type EncodeMode = DecodeMode | 'html';
