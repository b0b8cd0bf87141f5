// The public types for plugging in an encoding that is not a code page.

/**
 * One mapping of an encoding: a byte or a sequence of bytes, and the text that it stands for. With
 * `'decodeOnly'`, it is never used for encoding. With `'encodeOnly'`, it is never used for
 * decoding, and other entries must say what its bytes decode to.
 *
 * When decoding, bytes that start an entry but complete none are one malformed sequence, and
 * decoding resumes at the byte that did not match. But that byte is added to the malformed sequence
 * if it is not a character by itself and some entry has it as a second or later byte.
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
 * input as it likes. It is then called again with the input that it did not read.
 *
 * A method must give the same result for the same arguments, so it must remember nothing outside
 * `state`. If the input ends in the middle of a character, or more input could change the result,
 * the method leaves that part unread, unless `isLast` is `true`. `isLast` means that no more input
 * follows.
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
   * Encodes the start of `text`. Without this method, the encoding can only be decoded. If `state`
   * has any field at the end of the output, the method is called once more with an empty `text`, so
   * that it can write the bytes that return to the initial shift state.
   */
  encode?(
    text: string,
    isLast: boolean,
    state: MultiByteState,
  ): {
    /** The bytes of the text that was read. They are copied. */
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
