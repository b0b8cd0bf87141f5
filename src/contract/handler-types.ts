// The public types of error modes and error handlers.

/** Describes a byte that is unassigned in the code page, or is part of malformed input. */
export interface InvalidByte {
  /** The name of the encoding that is being decoded. */
  readonly encoding: string;
  /** The byte's offset in the whole input or stream, even if the option `start` skips bytes. */
  readonly index: number;
  /** The value of the byte, from 0 to 255. */
  readonly byte: number;
}

/** Describes an unmappable character. For UTF-8 and UTF-16, this is always a lone surrogate. */
export interface UnmappableCharacter {
  /** The name of the output encoding. */
  readonly encoding: string;
  /**
   * The position of the character in the whole input or stream, even if the option `start` skips
   * some input. It counts UTF-16 code units when encoding, and source bytes when transcoding.
   */
  readonly index: number;
  /** The character, as a string of one code point. */
  readonly char: string;
  /** The Unicode code point of the character. */
  readonly codePoint: number;
  /**
   * The previous character (one code point), or `''` for the first character that is converted.
   * When transcoding, malformed input appears here as U+FFFD. The field is optional in this type,
   * but the library always sets it.
   */
  readonly before?: string;
  /** The next character, in the same form as `before`. */
  readonly after?: string;
  /**
   * Every character that the encoding can encode. The library sets this field for code pages, and
   * for plug-ins that are defined by a list of mappings. The handler `transliterate` chooses
   * replacements from these characters. If the field is missing, that handler returns only ASCII.
   */
  readonly repertoire?: string;
}

/**
 * A function for the option `errors`. It receives one invalid byte, and returns the replacement
 * text. The handler may throw, and may call this library.
 *
 * If the handler changes the input bytes, the conversion may not see the change. If the handler
 * shrinks or detaches the input while bytes are still unread, `ERR_OUT_OF_RANGE` is thrown.
 */
export type DecodeHandler = (problem: InvalidByte) => string;

/**
 * A function for the option `errors`. It receives one unmappable code point, and returns the text
 * that is encoded instead. The handler may throw, and may call this library.
 *
 * A letter and its combining accent are separate code points. To receive them as a single character
 * such as `é`, call `text.normalize()` before encoding.
 */
export type EncodeHandler = (problem: UnmappableCharacter) => string;

/**
 * A function for the option `errors` when transcoding. It receives either an invalid byte or an
 * unmappable character. To tell them apart, test `'byte' in problem`.
 */
export type TranscodeHandler = (problem: InvalidByte | UnmappableCharacter) => string;

/** The error modes for decoding. `DecodeOptions.errors` explains each mode. */
export type DecodeMode = 'strict' | 'replace' | 'ignore' | 'preserve';

/** The error modes for encoding. `EncodeOptions.errors` explains each mode. */
export type EncodeMode = DecodeMode | 'html';
