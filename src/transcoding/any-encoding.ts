// The encoding and decoding functions that `bytepage` exports. They accept any code page of the
// default registry, any codec, and the labels of UTF-8, UTF-16 and plug-ins.
import { pageOfCodec } from '../codec/codec';
import * as encoders from '../codec/encode';
import type {
  DecodeOptions,
  EncodeIntoOptions,
  EncodeIntoResult,
  EncodeOptions,
  Encoding,
} from '../contract/codec-types';
import type { Bytes, BytesLike, TextLike } from '../contract/types';
import { builtin } from '../registry/builtin';
import type { SuggestedLabel } from '../registry/catalogue.generated';
import { findUnicodeEncoding } from '../registry/unicode-labels';
import { decodeWithReader } from './decode-whole';
import { formatOf } from './format-lookup';

/** A code page of the default registry, any codec, or a label of UTF-8, UTF-16 or a plug-in. */
export type AnyEncoding = Encoding<SuggestedLabel | 'utf-8' | 'utf-16' | 'utf-16le' | 'utf-16be'>;

/**
 * Returns `true` if `decode`, `encode`, `transcode` and the streams accept `label` as an encoding.
 * That is the case for a registered code page, any codec, UTF-8, UTF-16 and a plug-in. It never
 * throws.
 *
 * @param label - A label, a codec or any other value.
 */
export function isSupported(label: unknown): boolean {
  return !!(
    pageOfCodec(label) ||
    builtin.find(label) ||
    builtin.findOther(label)?.plugin ||
    findUnicodeEncoding(label)
  );
}

/**
 * Decodes bytes to a string.
 *
 * If `encoding` is UTF-8 or UTF-16, a leading byte-order mark (BOM) overrides it. For example,
 * input with a UTF-16 BOM is read as UTF-16 even if `encoding` is UTF-8. The BOM itself is removed.
 * With the option `ignoreBOM`, a BOM is treated as ordinary text instead.
 *
 * @param bytes - The input.
 * @param encoding - A code page, a codec, UTF-8, UTF-16 or a plug-in.
 * @param start - The offset of the first byte to decode. The default is 0.
 * @param end - The offset after the last byte to decode. The default is the length of `bytes`.
 * @param options - The other options. The arguments `start` and `end` take priority over
 * `options.start` and `options.end`.
 * @returns The decoded text.
 * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an unassigned or malformed byte.
 * @throws `ERR_UNKNOWN_ENCODING` if no encoding has the label `encoding`.
 * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
 * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
 */
export function decode(
  bytes: BytesLike,
  encoding: AnyEncoding,
  start?: number,
  end?: number,
  options?: DecodeOptions,
): string;
/**
 * Decodes bytes to a string.
 *
 * If `encoding` is UTF-8 or UTF-16, a leading byte-order mark (BOM) overrides it. For example,
 * input with a UTF-16 BOM is read as UTF-16 even if `encoding` is UTF-8. The BOM itself is removed.
 * With the option `ignoreBOM`, a BOM is treated as ordinary text instead.
 *
 * @param bytes - The input.
 * @param encoding - A code page, a codec, UTF-8, UTF-16 or a plug-in.
 * @param options - The range to decode, and what to do with invalid bytes.
 * @returns The decoded text.
 * @throws `DecodeError` (`ERR_INVALID_BYTE`) for an unassigned or malformed byte, unless
 * `options.errors` handles it.
 * @throws `ERR_UNKNOWN_ENCODING` if no encoding has the label `encoding`.
 * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
 * @throws `ERR_STRING_TOO_LONG` if the text exceeds the runtime's maximum string length.
 */
export function decode(bytes: BytesLike, encoding: AnyEncoding, options?: DecodeOptions): string;
export function decode(
  bytes: unknown,
  encoding: unknown,
  start?: unknown,
  end?: unknown,
  options?: unknown,
): string {
  const format = formatOf(encoding);
  return (
    format.decode?.(bytes, start, end, options) ??
    decodeWithReader(format, bytes, start, end, options)
  );
}

/**
 * Encodes a string, and returns new bytes.
 *
 * @param text - The input.
 * @param encoding - A code page, a codec, UTF-8, UTF-16 or a plug-in.
 * @param start - The index of the first UTF-16 unit to encode. The default is 0.
 * @param end - The index after the last unit to encode. The default is the length of `text`.
 * @param options - The other options. The arguments `start` and `end` take priority over
 * `options.start` and `options.end`.
 * @returns New bytes: a `Buffer` if the runtime has one, otherwise a `Uint8Array`.
 * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the encoding lacks.
 * @throws `ERR_UNKNOWN_ENCODING` if no encoding has the label `encoding`.
 * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
 */
export function encode(
  text: TextLike,
  encoding: AnyEncoding,
  start?: number,
  end?: number,
  options?: EncodeOptions,
): Bytes;
/**
 * Encodes a string, and returns new bytes.
 *
 * @param text - The input.
 * @param encoding - A code page, a codec, UTF-8, UTF-16 or a plug-in.
 * @param options - The range to encode, and what to do with characters that the encoding lacks.
 * @returns New bytes: a `Buffer` if the runtime has one, otherwise a `Uint8Array`.
 * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the encoding lacks,
 * unless `options.errors` handles it.
 * @throws `ERR_UNKNOWN_ENCODING` if no encoding has the label `encoding`.
 * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
 */
export function encode(text: TextLike, encoding: AnyEncoding, options?: EncodeOptions): Bytes;
export function encode(
  text: unknown,
  encoding: unknown,
  start?: unknown,
  end?: unknown,
  options?: unknown,
): Bytes {
  return encoders.encode(formatOf(encoding), text, start, end, options);
}

/**
 * Encodes as much of `text` as fits into `destination`, starting at `options.offset`. It never
 * writes part of a character, or part of the text that replaces an unmappable character. The rest
 * of `destination` is left unchanged.
 *
 * To continue in a second call, set `options.start` to the index of the first code unit that was
 * not read. The error handler `transliterate` still sees the text before `options.start`. So `10³`
 * becomes `10^3` even if the first call encodes the `10` and the second call encodes the `³`.
 *
 * @param text - The text to encode.
 * @param encoding - A code page, a codec, UTF-8, UTF-16 or a plug-in.
 * @param destination - The buffer to write to.
 * @param options - The options of `encode`, and the `offset` at which to start writing.
 * @returns How many UTF-16 units were read, and how many bytes were written.
 * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the encoding lacks,
 * unless `options.errors` handles it. The destination may then be partly written.
 * @throws `ERR_UNKNOWN_ENCODING` if no encoding has the label `encoding`.
 * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the text, or if `offset` is outside
 * the destination.
 */
export function encodeInto(
  text: TextLike,
  encoding: AnyEncoding,
  destination: ArrayBufferView | ArrayBufferLike,
  options?: EncodeIntoOptions,
): EncodeIntoResult {
  return encoders.encodeInto(formatOf(encoding), text, destination, options);
}

/**
 * Returns the number of bytes that `encode` would return for the same arguments.
 *
 * @param text - The text to measure.
 * @param encoding - A code page, a codec, UTF-8, UTF-16 or a plug-in.
 * @param options - The same options as for `encode`.
 * @returns The number of bytes.
 * @throws `EncodeError` (`ERR_UNMAPPABLE_CHARACTER`) for a character that the encoding lacks,
 * unless `options.errors` handles it.
 * @throws `ERR_UNKNOWN_ENCODING` if no encoding has the label `encoding`.
 * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
 */
export function byteLength(text: TextLike, encoding: AnyEncoding, options?: EncodeOptions): number {
  return encoders.byteLength(formatOf(encoding), text, options);
}

/**
 * Returns `true` if `encode` would not throw an `EncodeError` for the same arguments.
 *
 * @param text - The text to check.
 * @param encoding - A code page, a codec, UTF-8, UTF-16 or a plug-in.
 * @param options - The same options as for `encode`.
 * @returns `true` if `encode` would succeed, and `false` if it would throw an `EncodeError`.
 * @throws `ERR_UNKNOWN_ENCODING` if no encoding has the label `encoding`.
 * @throws `ERR_OUT_OF_RANGE` if `start` or `end` is outside the input.
 */
export function canEncode(text: TextLike, encoding: AnyEncoding, options?: EncodeOptions): boolean {
  return encoders.canEncode(formatOf(encoding), text, options);
}
