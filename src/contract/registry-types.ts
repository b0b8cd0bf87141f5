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
 * A set of code pages that can be looked up by label. Its methods do not use `this`, so
 * `const { decode } = registry` works.
 *
 * The argument `encoding` is a label of this registry, or any codec. An unknown label throws
 * `ERR_UNKNOWN_ENCODING`. The labels of UTF-8 and UTF-16 count as unknown. For other invalid
 * arguments, a method such as `decode` throws the same errors as it does on a `Codec`.
 *
 * @typeParam Name - The labels that an editor suggests. Every other string is allowed too.
 */
export interface Registry<Name extends string = never> {
  /**
   * Adds a code page, and returns its codec. The table is copied. If this method throws, nothing is
   * registered.
   *
   * @throws `ERR_DUPLICATE_ENCODING` if the name or an alias is in use, or is reserved like `utf8`.
   * @throws `ERR_INVALID_TABLE` if the table, `decodeOnly` or `encodeOnly` is invalid.
   */
  defineEncoding(name: string, table: TableLike, options?: EncodingOptions): Codec;
  /** Returns whether `label` is a label or a codec of this registry. It never throws. */
  isRegistered(label: unknown): boolean;
  /** Returns the codec for a label, or throws `ERR_UNKNOWN_ENCODING`. A codec is returned as is. */
  getCodec(label: Encoding<Name>): Codec;
  /** Returns a new array of the code pages, in the order in which they were registered. */
  listEncodings(): EncodingInfo[];
  /**
   * Decodes the bytes from `start` up to `end`, and returns the text. `start` and `end` can be
   * arguments or options, and the default is all the bytes.
   *
   * @throws `DecodeError` for an unassigned byte, unless `options.errors` handles it.
   * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
   */
  decode(
    bytes: BytesLike,
    encoding: Encoding<Name>,
    start?: number,
    end?: number,
    options?: DecodeOptions,
  ): string;
  decode(bytes: BytesLike, encoding: Encoding<Name>, options?: DecodeOptions): string;
  /**
   * Encodes the UTF-16 code units from `start` up to `end`, and returns new bytes. `start` and
   * `end` can be arguments or options, and the default is all the text.
   *
   * @throws `EncodeError` for an unmappable character, unless `options.errors` handles it.
   */
  encode(
    text: TextLike,
    encoding: Encoding<Name>,
    start?: number,
    end?: number,
    options?: EncodeOptions,
  ): Bytes;
  encode(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): Bytes;
  /**
   * Encodes as much text as fits into `destination`. The rest of `destination` is not changed.
   *
   * The options `errors` and `normalize` can replace one character with several. Such a replacement
   * is written whole or not at all. So the result's `read` can be 0 even if there is some room.
   *
   * @returns How many UTF-16 code units were read, and how many bytes were written.
   * @throws `EncodeError` for an unmappable character, unless `options.errors` handles it. The
   * destination may then be partly written.
   */
  encodeInto(
    text: TextLike,
    encoding: Encoding<Name>,
    destination: ArrayBufferView | ArrayBufferLike,
    options?: EncodeIntoOptions,
  ): EncodeIntoResult;
  /**
   * Returns the number of bytes that `encode` would return, without keeping them in memory.
   *
   * @throws `EncodeError` for an unmappable character, unless `options.errors` handles it.
   */
  byteLength(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): number;
  /**
   * Returns `true` if `encode` would succeed, and `false` if it would throw an `EncodeError`. An
   * error that a handler throws is not caught.
   */
  canEncode(text: TextLike, encoding: Encoding<Name>, options?: EncodeOptions): boolean;
}
