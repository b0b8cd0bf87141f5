// The public types of the library. Users read these doc comments in their editor.

/** The bytes that `encode` returns: a `Buffer` if the runtime has one, otherwise a `Uint8Array`. */
export type Bytes = typeof globalThis extends { Buffer: { allocUnsafe(size: number): infer B } }
  ? B
  : ReturnType<Uint8Array['slice']>;

/**
 * Input bytes: a `Buffer`, any typed array, a `DataView`, an `ArrayBuffer`, a `SharedArrayBuffer`,
 * or an array of integers from 0 to 255. A typed array is always read as its underlying bytes.
 */
export type BytesLike = ArrayBufferView | ArrayBufferLike | readonly number[];

/** Input text. A number, a bigint or a boolean is converted with `String()`. */
export type TextLike = string | number | bigint | boolean;

/**
 * The table of a code page. It has 256 entries: `table[byte]` is the Unicode code point of that
 * byte, or `null` if the byte is unassigned.
 */
export type Table = readonly (number | null)[];

/**
 * A table as input: an array or a typed array of code points, or a string with one character for
 * each byte. Both `null` and U+FFFD mean that the byte is unassigned. Code points above U+FFFF are
 * allowed, but surrogate code points are not.
 */
export type TableLike = string | ArrayLike<number | null>;

/** The optional parts of a code page's definition, for `defineEncoding` and `createCodec`. */
export interface EncodingOptions {
  /** Other labels for the code page, besides its name. A number is converted to a string. */
  readonly aliases?: readonly (string | number)[] | undefined;
  /**
   * Extra `[codePoint, byte]` mappings that are used only for encoding. The byte must be assigned,
   * and it still decodes to its character in the table. A pair has no effect if the table can
   * already encode the code point.
   */
  readonly encodeOnly?: readonly (readonly [codePoint: number, byte: number])[] | undefined;
  /**
   * Bytes that are used only for decoding. Each must be an assigned byte. Use this option if
   * several bytes have the same character. For example, if 0x41 and 0xC1 both decode to `A`, then
   * `A` normally encodes to the lower byte, 0x41. With `decodeOnly: [0x41]`, it encodes to 0xC1.
   */
  readonly decodeOnly?: readonly number[] | undefined;
}

/**
 * The table that `parseMapping` returns. The mappings that the file defines for only one direction
 * are in the array's `decodeOnly` and `encodeOnly` properties. `defineEncoding` and `createCodec`
 * use those properties, unless you pass options of the same names. A copy of the array, such as
 * `[...table]`, loses both properties.
 */
export type ParsedTable = (number | null)[] & Pick<EncodingOptions, 'decodeOnly' | 'encodeOnly'>;

/**
 * A code page as data, for `createCodec` and `createRegistry`. The default export of
 * `bytepage/tables/cp437` is an example.
 */
export interface EncodingDefinition extends EncodingOptions {
  /** The main label of the code page, such as `'cp437'`. Errors report this name. */
  readonly name: string;
  /** The character for each of the 256 bytes. */
  readonly table: TableLike;
  /** A short description for people to read. `listEncodings` returns it. */
  readonly description?: string | undefined;
}

/** One code page in the result of `listEncodings`. */
export interface EncodingInfo {
  /** The main label of the code page, such as `'iso-8859-1'`. */
  name: string;
  /** The other labels of the code page, such as `'latin1'`. */
  aliases: string[];
  /** A short description for people to read. It is absent if the definition has none. */
  description?: string;
}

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

/** The error modes for decoding. `DecodeOptions.errors` explains each mode. */
export type DecodeMode = 'strict' | 'replace' | 'ignore' | 'preserve';

/** The error modes for encoding. `EncodeOptions.errors` explains each mode. */
export type EncodeMode = DecodeMode | 'html';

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

/** The result of `encodeInto`. */
export interface EncodeIntoResult {
  /** The number of UTF-16 code units that were read. To continue, add this number to `start`. */
  read: number;
  /** The number of bytes that were written to the destination, starting at `offset`. */
  written: number;
}

/**
 * A function for the `errors` option when transcoding. It is called for each invalid byte of the
 * source, and for each character that the target encoding cannot encode.
 *
 * @param problem - An `InvalidByte` or an `UnmappableCharacter`. Test `'byte' in problem` to tell
 * them apart.
 * @returns The text to write in place of the byte or the character.
 */
export type TranscodeHandler = (problem: InvalidByte | UnmappableCharacter) => string;

/** The options for converting bytes from one encoding to another. */
export interface TranscodeOptions
  extends Omit<EncodeOptions, 'errors'>,
    Pick<DecodeOptions, 'fallback'> {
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

/**
 * The options of a stream: the given options without `start` and `end`. For example, a decoding
 * stream takes `StreamOptions<DecodeOptions>`.
 */
export type StreamOptions<Options> = Omit<Options, keyof RangeOptions>;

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
  readonly table: Table;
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
   * @returns The decoded text.
   * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an unassigned byte.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
   */
  decode(bytes: BytesLike, start?: number, end?: number): string;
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
   * @returns New bytes: a `Buffer` if the runtime has one, otherwise a `Uint8Array`.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  encode(text: TextLike, start?: number, end?: number): Bytes;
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

/**
 * A set of code pages, in which each label selects one code page. `createRegistry` returns a new
 * registry. Its methods do not accept UTF-8 or UTF-16. They do not use `this`, so
 * `const { decode } = registry` works.
 *
 * Every method except `isRegistered` throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` for
 * an invalid argument.
 *
 * @typeParam Name - The labels that an editor suggests. Every other string is allowed too.
 */
export interface Registry<Name extends string = never> {
  /**
   * Adds a code page to the registry. If this method throws, nothing is registered.
   *
   * @param name - The name of the code page.
   * @param table - The character for each of the 256 bytes. The table is copied.
   * @param options - Aliases, and mappings that apply in one direction only (`decodeOnly` and
   * `encodeOnly`).
   * @returns The codec of the new code page.
   * @throws `ERR_DUPLICATE_ENCODING` if the name or an alias is already in use, or is reserved,
   * such as `utf8` or `base64`.
   * @throws `ERR_INVALID_TABLE` if the table or a one-way mapping is invalid.
   */
  defineEncoding(name: string, table: TableLike, options?: EncodingOptions): Codec;
  /**
   * Checks whether the registry has a code page. It never throws.
   *
   * @param label - A label, a codec or any other value.
   * @returns `true` if `label` is a label or the codec of a code page in this registry.
   */
  isRegistered(label: unknown): boolean;
  /**
   * Looks up a code page.
   *
   * @param label - A name, an alias or a code page number. A codec is returned unchanged.
   * @returns The codec of the code page.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has this label. The error's `suggestions` lists
   * similar names.
   */
  getCodec(label: Encoding<Name>): Codec;
  /**
   * Lists the code pages of the registry, without building their codecs.
   *
   * @returns A new array, in the order in which the code pages were registered.
   */
  listEncodings(): EncodingInfo[];
  /**
   * Decodes bytes to a string.
   *
   * @param bytes - The bytes to decode.
   * @param encoding - A label of this registry, or any codec.
   * @param start - The offset of the first byte to decode. The default is 0.
   * @param end - The offset after the last byte to decode. The default is the length of `bytes`.
   * @returns The decoded text.
   * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an unassigned byte.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
   */
  decode(bytes: BytesLike, encoding: Encoding<Name>, start?: number, end?: number): string;
  /**
   * Decodes bytes to a string.
   *
   * @param bytes - The bytes to decode.
   * @param encoding - A label of this registry, or any codec.
   * @param options - The range to decode, and what to do with unassigned bytes.
   * @returns The decoded text.
   * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an unassigned byte, unless `options.errors`
   * handles it.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
   */
  decode(bytes: BytesLike, encoding: Encoding<Name>, options?: DecodeOptions): string;
  /**
   * Encodes a string to bytes.
   *
   * @param text - The text to encode.
   * @param encoding - A label of this registry, or any codec.
   * @param start - The index of the first UTF-16 code unit to encode. The default is 0.
   * @param end - The index after the last code unit to encode. The default is the length of `text`.
   * @returns New bytes: a `Buffer` if the runtime has one, otherwise a `Uint8Array`.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  encode(text: TextLike, encoding: Encoding<Name>, start?: number, end?: number): Bytes;
  /**
   * Encodes a string to bytes.
   *
   * @param text - The text to encode.
   * @param encoding - A label of this registry, or any codec.
   * @param options - The range to encode, and what to do with unmappable characters.
   * @returns New bytes: a `Buffer` if the runtime has one, otherwise a `Uint8Array`.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode, unless `options.errors` handles it.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  encode(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): Bytes;
  /**
   * Encodes as much of a string as fits into an existing buffer. A replacement is written
   * completely or not at all, so `read` can be 0 if the buffer is very small. The bytes after the
   * written ones are not changed.
   *
   * @param text - The text to encode.
   * @param encoding - A label of this registry, or any codec.
   * @param destination - The buffer to write to.
   * @param options - The options of `encode`, and the `offset` at which to start writing.
   * @returns How many UTF-16 code units were read, and how many bytes were written.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode, unless `options.errors` handles it. The destination may then be partly written.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the text, or if `offset` is outside
   * the destination.
   */
  encodeInto(
    text: TextLike,
    encoding: Encoding<Name>,
    destination: ArrayBufferView | ArrayBufferLike,
    options?: EncodeIntoOptions,
  ): EncodeIntoResult;
  /**
   * Counts the bytes that `encode` would return, without keeping them in memory.
   *
   * @param text - The text to measure.
   * @param encoding - A label of this registry, or any codec.
   * @param options - The same options as for `encode`.
   * @returns The number of bytes.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode, unless `options.errors` handles it.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  byteLength(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): number;
  /**
   * Checks whether a string can be encoded. If an error handler throws, this method does not catch
   * the error.
   *
   * @param text - The text to check.
   * @param encoding - A label of this registry, or any codec.
   * @param options - The same options as for `encode`.
   * @returns `true` if `encode` would succeed, and `false` if it would throw an `EncodeError`.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  canEncode(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): boolean;
}
