// The public types of a codec and of the options of a conversion.
import type {
  DecodeHandler,
  DecodeMode,
  EncodeHandler,
  EncodeMode,
  TranscodeHandler,
} from './handler-types';
import type { Bytes, BytesLike, Table, TextLike, WithCharacters } from './types';

/** The options that select a part of the input. */
interface RangeOptions {
  /**
   * The index at which to start converting. The default is 0. It counts bytes if the input is
   * bytes, and UTF-16 code units if the input is text. An index outside the input throws
   * `ERR_OUT_OF_RANGE`.
   */
  start?: number | undefined;
  /**
   * The index after the last byte or UTF-16 code unit to convert. The default is the length of the
   * input. An index outside the input throws `ERR_OUT_OF_RANGE`. If `end` is less than `start`, the
   * range is empty.
   */
  end?: number | undefined;
}

/** The options for converting bytes to text. */
export interface DecodeOptions extends RangeOptions {
  /**
   * What to do with an unassigned byte, or with malformed UTF-8 or UTF-16.
   *
   * - `'strict'` (the default) throws a `DecodeError`.
   * - `'replace'` writes `replacement`, once for each unassigned byte or malformed sequence.
   * - `'ignore'` drops the invalid bytes.
   * - `'preserve'` writes each invalid byte as the lone surrogate U+DC00 + byte. Encoding to the
   *   same code page with `'preserve'` restores the byte. A lone surrogate in UTF-8 or UTF-16 input
   *   is kept as it is.
   * - A function is called for each invalid byte, and returns the text to write in its place.
   */
  errors?: DecodeMode | DecodeHandler | undefined;
  /** The text that `errors: 'replace'` writes. It can have any length. The default is U+FFFD. */
  replacement?: string | undefined;
  /**
   * The code page for the parts of the input that are not UTF-8. Use it for mixed input, such as a
   * log that several programs wrote to. The option applies only if the encoding is UTF-8.
   */
  fallback?: Encoding | undefined;
  /**
   * If `true`, a leading byte-order mark (BOM) is ordinary text, as in `TextDecoder`. It stays in
   * the result as U+FEFF, and cannot override the encoding. The default is `false`. The option
   * applies only to Unicode encodings.
   */
  ignoreBOM?: boolean | undefined;
}

/** The options for converting text to bytes. */
export interface EncodeOptions extends RangeOptions {
  /**
   * What to do with a character that the encoding cannot encode. In UTF-8 and UTF-16, only a lone
   * surrogate is such a character.
   *
   * - `'strict'` (the default) throws an `EncodeError`.
   * - `'replace'` writes `replacement`, once for each code point.
   * - `'ignore'` drops the character.
   * - `'html'` writes a decimal character reference, such as `&#945;` for `α`. In UTF-8 and UTF-16,
   *   it throws an `EncodeError`.
   * - `'preserve'` reverses decoding with `'preserve'`. The lone surrogate U+DC00 + byte becomes
   *   that byte, if the byte is unassigned in the code page. Any other unmappable character throws
   *   an `EncodeError`. In UTF-8 and UTF-16, a lone surrogate is written as it is.
   * - A function is called for each unmappable character, and returns the text to encode in its
   *   place. The built-in function `transliterate` returns an approximation, such as `e` for `é`.
   *
   * If a replacement cannot be encoded either, an `EncodeError` is thrown.
   */
  errors?: EncodeMode | EncodeHandler | undefined;
  /**
   * The text that `errors: 'replace'` writes. It can have any length. The default is `?` for a code
   * page, and U+FFFD for UTF-8 and UTF-16.
   */
  replacement?: string | undefined;
  /**
   * If `true`, an unmappable character may be written as canonically equivalent text that the code
   * page can encode. For example, `u` followed by U+0308 is written as `ü`. Text that can already
   * be encoded is not changed. Characters that remain unmappable are handled by `errors`. The
   * default is `false`. The option has no effect on UTF-8 and UTF-16 output.
   */
  normalize?: boolean | undefined;
  /**
   * If `true`, UTF-8 or UTF-16 output starts with a byte-order mark (BOM). The default is `true`
   * for the labels `utf-16` and `utf-8-sig`, and `false` for all others. The option is ignored for
   * a code page. `encodeInto` writes the BOM in every call, so pass `false` after the first call.
   */
  bom?: boolean | undefined;
}

/** The options of `encodeInto`. */
export interface EncodeIntoOptions extends EncodeOptions {
  /**
   * The byte offset in the destination at which to start writing. The default is 0. An offset
   * outside the destination throws `ERR_OUT_OF_RANGE`.
   */
  offset?: number | undefined;
}

/** The options of `encodeField`. */
export interface EncodeFieldOptions extends EncodeOptions {
  /** The side of the field at which the text is. The default is `'left'`. */
  align?: 'left' | 'right' | undefined;
  /**
   * What fills the rest of the field: one character, which is encoded, or a byte as a number. The
   * default is a space.
   */
  pad?: string | number | undefined;
  /**
   * If `true`, a text that is too long loses its end, whichever way it is aligned. The cut never
   * splits a replacement, or what a reader sees as one character. The default is `false`, which
   * throws.
   */
  truncate?: boolean | undefined;
}

/** The result of `encodeInto`. */
export interface EncodeIntoResult {
  /** The number of UTF-16 code units that were read. To continue, add this number to `start`. */
  read: number;
  /** The number of bytes that were written to the destination, starting at `offset`. */
  written: number;
}

/** The options for converting bytes from one encoding to another. */
export interface TranscodeOptions
  extends Omit<EncodeOptions, 'errors'>,
    Pick<DecodeOptions, 'fallback' | 'ignoreBOM'> {
  /**
   * What to do with invalid bytes in the source, and with characters that the target encoding
   * cannot encode.
   *
   * - `'strict'` (the default) throws a `DecodeError` or an `EncodeError`.
   * - `'replace'` writes `replacement`.
   * - `'ignore'` drops the invalid bytes and the unmappable characters.
   * - `'html'` writes an unmappable character as a decimal character reference, such as `&#945;`.
   *   An invalid byte throws a `DecodeError`.
   * - `'preserve'` keeps invalid bytes, as listed below. Anything else that the target cannot
   *   encode throws an `EncodeError`.
   * - A function is called for each invalid byte and each unmappable character, and returns the
   *   text to write in its place. The built-in function `transliterate` can be used here.
   *
   * What `'preserve'` does with an invalid byte depends on the target:
   *
   * - The same encoding as the source: the byte is copied.
   * - UTF-8 or UTF-16: the byte becomes a lone surrogate. For example, 0x81 becomes U+DC81.
   * - Another code page: the byte is copied if it is unassigned there. Otherwise an `EncodeError`
   *   is thrown.
   */
  errors?: EncodeMode | TranscodeHandler | undefined;
  /**
   * The text that `errors: 'replace'` writes for invalid bytes and for unmappable characters. The
   * default is `?` if the target is a code page, and U+FFFD if it is UTF-8 or UTF-16.
   */
  replacement?: string | undefined;
  /**
   * If `true`, UTF-8 or UTF-16 output starts with a byte-order mark (BOM). The default is `true`
   * for the target labels `utf-16` and `utf-8-sig`, and `false` for all others. If the target is a
   * code page, `true` throws `ERR_INVALID_ARG_VALUE`.
   */
  bom?: boolean | undefined;
}

/** The option of a stream that reads UTF-8 with a `fallback`. */
interface LiveOption {
  /**
   * If `true`, the stream outputs each chunk at once, and waits only for the rest of a UTF-8
   * sequence or of a leading byte-order mark. Use it for a chat or a serial line. The stream then
   * has less evidence, and its result may depend on the chunks. By default, it reads up to 64 KiB
   * ahead to choose between UTF-8 and the `fallback`.
   */
  live?: boolean | undefined;
}

/**
 * The options of a stream: the given options without `start` and `end`, and with `live` if they
 * have `fallback`. For example, a decoding stream takes `StreamOptions<DecodeOptions>`.
 */
export type StreamOptions<Options> = Omit<Options, keyof RangeOptions> &
  ('fallback' extends keyof Options ? LiveOption : unknown);

/**
 * Converts between text and the bytes of one code page. Get a codec from `getCodec`,
 * `defineEncoding` or `createCodec`. A codec is immutable. Its methods do not use `this`, so
 * `const { decode } = codec` works.
 *
 * Every method throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` for an invalid argument.
 */
export interface Codec {
  /** The main label of the code page, such as `'iso-8859-1'`. */
  readonly name: string;
  /** The other labels of the code page, such as `'latin1'`. */
  readonly aliases: readonly string[];
  /** The Unicode code point of each of the 256 bytes, or `null` for an unassigned byte. */
  readonly table: Table & WithCharacters;
  /**
   * The bytes that are used only for decoding. Usually such a byte shares its character with
   * another byte, and encoding writes that other byte.
   */
  readonly decodeOnly: readonly number[];
  /** Extra `[codePoint, byte]` mappings that are used only for encoding. */
  readonly encodeOnly: readonly (readonly [codePoint: number, byte: number])[];
  /**
   * Decodes bytes to a string.
   *
   * @param bytes - The bytes to decode.
   * @param start - The offset of the first byte to decode. The default is 0.
   * @param end - The offset after the last byte to decode. The default is the length of `bytes`.
   * @param options - The other options. The arguments `start` and `end` override those in it.
   * @returns The decoded text.
   * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an unassigned byte.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
   */
  decode(bytes: BytesLike, start?: number, end?: number, options?: DecodeOptions): string;
  /**
   * Decodes bytes to a string.
   *
   * @param bytes - The bytes to decode.
   * @param options - The range to decode, and what to do with unassigned bytes.
   * @returns The decoded text.
   * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an unassigned byte, unless `options.errors`
   * handles it.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
   */
  decode(bytes: BytesLike, options?: DecodeOptions): string;
  /**
   * Encodes a string to bytes.
   *
   * @param text - The text to encode.
   * @param start - The index of the first UTF-16 code unit to encode. The default is 0.
   * @param end - The index after the last code unit to encode. The default is the length of `text`.
   * @param options - The other options. The arguments `start` and `end` override those in it.
   * @returns New bytes: a `Buffer` if the runtime has one, otherwise a `Uint8Array`.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  encode(text: TextLike, start?: number, end?: number, options?: EncodeOptions): Bytes;
  /**
   * Encodes a string to bytes.
   *
   * @param text - The text to encode.
   * @param options - The range to encode, and what to do with unmappable characters.
   * @returns New bytes: a `Buffer` if the runtime has one, otherwise a `Uint8Array`.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode, unless `options.errors` handles it.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  encode(text: TextLike, options?: EncodeOptions): Bytes;
  /**
   * Encodes as much of a string as fits into an existing buffer. A replacement is written
   * completely or not at all, so `read` can be 0 if the buffer is very small. The bytes after the
   * written ones are not changed.
   *
   * @param text - The text to encode.
   * @param destination - The buffer to write to.
   * @param options - The options of `encode`, and the `offset` at which to start writing.
   * @returns How many UTF-16 code units were read, and how many bytes were written.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode, unless `options.errors` handles it. The destination may then be partly written.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the text, or if `offset` is outside
   * the destination.
   */
  encodeInto(
    text: TextLike,
    destination: ArrayBufferView | ArrayBufferLike,
    options?: EncodeIntoOptions,
  ): EncodeIntoResult;
  /**
   * Counts the bytes that `encode` would return, without keeping them in memory.
   *
   * @param text - The text to measure.
   * @param options - The same options as for `encode`.
   * @returns The number of bytes.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode, unless `options.errors` handles it.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  byteLength(text: TextLike, options?: EncodeOptions): number;
  /**
   * Checks whether a string can be encoded. If an error handler throws, this method does not catch
   * the error.
   *
   * @param text - The text to check.
   * @param options - The same options as for `encode`.
   * @returns `true` if `encode` would succeed, and `false` if it would throw an `EncodeError`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  canEncode(text: TextLike, options?: EncodeOptions): boolean;
}

/**
 * Selects an encoding: a `Codec`, or a label. A label is a name, an alias or a code page number,
 * such as `'windows-1252'`, `'latin1'` or `437`. ASCII letter case, ASCII punctuation and white
 * space in a label are ignored.
 *
 * @typeParam Name - The labels that an editor suggests. Every other string is allowed too.
 */
export type Encoding<Name extends string = never> = Codec | Name | (string & {}) | number;
