// The public types for plugging in an encoding that is not a code page.

/**
 * One mapping of an encoding: a byte or a sequence of bytes, and the text that it stands for. An
 * entry marked `'decodeOnly'` is never used for encoding. An entry marked `'encodeOnly'` is never
 * used for decoding, so other entries must say what its bytes decode to.
 *
 * Suppose that some entries start with 0x81, but the input has 0x81 and then a byte X that
 * continues none of them. Normally 0x81 alone is malformed, and decoding resumes at X. But decoding
 * resumes after X, and X is malformed too, if both of these are true:
 * - X is not a character by itself.
 * - X is the second or a later byte of some entry.
 */
export type MultiByteEntry = readonly [
  bytes: number | readonly number[] | Uint8Array,
  text: string,
  use?: 'decodeOnly' | 'encodeOnly',
];

/**
 * What a `MultiByteImplementation` remembers during one conversion, such as the shift state (the
 * character set that the last escape sequence selected). The implementation sets the fields. A
 * field cannot hold an object, because bytepage saves only a shallow copy of the state when it may
 * have to convert a part of the input again.
 *
 * Each conversion starts with an empty state, even if the option `start` skips some input. Each
 * call of `encodeInto` is a whole conversion, so its output ends in the initial shift state.
 */
export type MultiByteState = Record<string, string | number | boolean | bigint | null | undefined>;

/**
 * Your own code for an encoding. Each method converts as many characters from the start of its
 * input as it likes. The method is then called again with the input that it did not read.
 *
 * The same arguments must give the same result, so a method must remember nothing outside `state`.
 *
 * `isLast` is `true` if no more input follows. While it is `false`, a method must leave unread any
 * final part whose result could change with more input, such as half of a character.
 */
export interface MultiByteImplementation {
  /** Decodes the start of `bytes`, which is never empty. */
  decode(
    bytes: Uint8Array,
    isLast: boolean,
    state: MultiByteState,
  ): {
    /** The text of the bytes that were read. It must not have a lone surrogate. */
    text: string;
    /** The number of valid bytes that were read. */
    read: number;
    /** How many invalid bytes directly follow the valid ones. The error mode handles them. */
    invalid?: number | undefined;
  };
  /**
   * Encodes the start of `text`. Without this method, the encoding can only be decoded.
   *
   * After all the text is encoded, bytepage checks whether `state` has any field. If so, it calls
   * this method once more, with an empty `text`. The method can then write the bytes that return to
   * the initial shift state.
   */
  encode?(
    text: string,
    isLast: boolean,
    state: MultiByteState,
  ): {
    /** The encoded bytes. bytepage copies them, so you may reuse the array. */
    bytes: readonly number[] | Uint8Array;
    /** The number of UTF-16 code units that were read. */
    read: number;
    /** Whether the first character that was not read is unmappable. The error mode handles it. */
    unmappable?: boolean | undefined;
  };
}

/** The options of `defineMultiByteEncoding`. */
export interface MultiByteOptions {
  /** Other labels for the encoding, besides its name. A number is converted to a string. */
  readonly aliases?: readonly (string | number)[] | undefined;
}
