// The public types for plugging in an encoding that is not a code page.

/**
 * One mapping of an encoding: a byte or a sequence of bytes, and the text that it stands for. An
 * entry marked `'decodeOnly'` is never used for encoding. An entry marked `'encodeOnly'` is never
 * used for decoding, so other entries must say what its bytes decode to.
 *
 * Suppose that 0x81 starts some two-byte entries, but the input 0x81 0x40 matches no entry.
 * Normally only 0x81 is malformed, and decoding resumes at 0x40. But 0x40 counts as malformed too
 * if both of these conditions hold:
 * - 0x40 alone is not an entry.
 * - Some entry has 0x40 after its first byte, such as the entry 0x82 0x40.
 */
export type MultiByteEntry = readonly [
  bytes: number | readonly number[] | Uint8Array,
  text: string,
  use?: 'decodeOnly' | 'encodeOnly',
];

/**
 * An object in which a `MultiByteImplementation` keeps its own fields during one conversion. A
 * typical field is the shift state: the character set that the last escape sequence selected.
 *
 * A field must hold a primitive value. bytepage sometimes converts a part of the input again, and
 * it restores the state from a shallow copy to do so.
 *
 * Each conversion starts with an empty state, even if the option `start` skips some input. Each
 * call of `encodeInto` is a whole conversion, so its output ends in the initial shift state.
 */
export type MultiByteState = Record<string, string | number | boolean | bigint | null | undefined>;

/**
 * An encoding that you implement in code. Each method converts the start of its input, and may stop
 * early. bytepage then calls the method again with the rest of the input.
 *
 * The same arguments must give the same result, so a method must remember nothing outside `state`.
 *
 * `isLast` is `false` if more input may follow. A method must then stop before any part whose
 * result depends on the next input. An example is the first half of a two-byte character.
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
