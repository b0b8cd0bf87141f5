// The public types for plugging in an encoding that is not a code page.

/**
 * One mapping of an encoding: a byte or a sequence of bytes, and the text that it stands for. With
 * `'decodeOnly'`, it is never used for encoding. With `'encodeOnly'`, it is never used for
 * decoding, and other entries must say what its bytes decode to.
 *
 * When decoding, bytes that start an entry but do not complete one are one malformed sequence. The
 * byte that broke the match belongs to that sequence too, if some entry has it after its first byte
 * and it is not a character by itself. Otherwise decoding resumes at that byte.
 */
export type MultiByteEntry = readonly [
  bytes: number | readonly number[] | Uint8Array,
  text: string,
  use?: 'decodeOnly' | 'encodeOnly',
];

/**
 * What a `MultiByteImplementation` remembers during one conversion, such as the current shift
 * state. Its methods set the fields. A field cannot hold an object, because bytepage makes a
 * shallow copy of the state in order to convert a part of the input again.
 *
 * Each conversion starts with an empty state, even if the option `start` skips some input. Each
 * call of `encodeInto` is a whole conversion, so its output ends in the initial shift state.
 */
export type MultiByteState = Record<string, string | number | boolean | bigint | null | undefined>;

/**
 * Your own code for an encoding. Each method converts the start of its input: one character, all of
 * them, or any number in between. It is called again with the input that it did not read.
 *
 * A method must give the same result for the same arguments, so it must keep nothing outside
 * `state`. If the input ends before the next character is known, the method leaves that part
 * unread. It must not do so if `isLast` is `true`, which means that no more input follows.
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
    /**
     * The number of invalid bytes that directly follow the `read` valid bytes. The error mode
     * handles them.
     */
    invalid?: number | undefined;
  };
  /**
   * Encodes the start of `text`. Without this method, the encoding can only be decoded. If `state`
   * has any field at the end of the output, the method is called once more with an empty `text`, so
   * that it can return to its initial shift state.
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
