// The public type of a registry.
import type {
  Codec,
  DecodeOptions,
  EncodeIntoOptions,
  EncodeIntoResult,
  EncodeOptions,
  Encoding,
} from './codec-types';
import type { Bytes, BytesLike, EncodingInfo, EncodingOptions, TableLike, TextLike } from './types';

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
   * @param options - The other options. The arguments `start` and `end` override those in it.
   * @returns The decoded text.
   * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an unassigned byte.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
   */
  decode(
    bytes: BytesLike,
    encoding: Encoding<Name>,
    start?: number,
    end?: number,
    options?: DecodeOptions,
  ): string;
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
   * @param options - The other options. The arguments `start` and `end` override those in it.
   * @returns New bytes: a `Buffer` if the runtime has one, otherwise a `Uint8Array`.
   * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the code page cannot
   * encode.
   * @throws `ERR_UNKNOWN_ENCODING` if no code page has the label `encoding`.
   * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
   */
  encode(
    text: TextLike,
    encoding: Encoding<Name>,
    start?: number,
    end?: number,
    options?: EncodeOptions,
  ): Bytes;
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
