// The encoding and decoding functions that `bytepage` exports. They accept any code page of the
// default registry, any codec, and the labels of UTF-8 and UTF-16.
import { pageOfCodec } from '../codec/codec';
import { decode as decodePage } from '../codec/decode';
import * as pageEncoding from '../codec/encode';
import type {
  Bytes,
  BytesLike,
  DecodeOptions,
  EncodeIntoOptions,
  EncodeIntoResult,
  EncodeOptions,
  Encoding,
  TextLike,
} from '../contract/types';
import type { Page } from '../page/page';
import { builtin } from '../registry/builtin';
import type { BuiltinName } from '../registry/catalogue.generated';
import { isUnicodeLabel, unicodeEncodingOf } from '../registry/unicode-labels';
import { decodeUnicode } from './decode-unicode';
import { encodeUnicode, encodeUnicodeInto, measureUnicode } from './encode-unicode';

/** A code page of the default registry, any codec, or a label of UTF-8 or UTF-16. */
export type AnyEncoding = Encoding<BuiltinName | 'utf-8' | 'utf-16' | 'utf-16le' | 'utf-16be'>;

/** Returns the code page for a label or codec, or `undefined` for a Unicode label. */
export function pageUnlessUnicode(encoding: unknown): Page | undefined {
  return (
    builtin.cachedPage(encoding) ??
    (unicodeEncodingOf(encoding) ? undefined : builtin.page(encoding))
  );
}

/**
 * Returns `true` if `decode`, `encode`, `transcode` and the streams accept `label` as an encoding.
 * That is the case for a registered code page, any codec, UTF-8 and UTF-16. It never throws.
 */
export function isSupported(label: unknown): boolean {
  return !!pageOfCodec(label) || builtin.find(label) !== undefined || isUnicodeLabel(label);
}

/**
 * Decodes bytes to a string. If `encoding` is UTF-8 or UTF-16, a leading byte-order mark (BOM) is
 * removed. The BOM then decides which Unicode encoding is used, even if `encoding` names another
 * one.
 *
 * @param bytes - The input.
 * @param encoding - A code page, a codec, UTF-8 or UTF-16.
 * @param start - The offset of the first byte to decode. The default is 0.
 * @param end - The offset after the last byte to decode. The default is the length of `bytes`.
 * @throws `DecodeError` for an unassigned or malformed byte, `ERR_UNKNOWN_ENCODING` for an unknown
 * label, and `ERR_OUT_OF_RANGE` for an offset outside the input.
 */
export function decode(
  bytes: BytesLike,
  encoding: AnyEncoding,
  start?: number,
  end?: number,
): string;
/**
 * Decodes bytes to a string. If `encoding` is UTF-8 or UTF-16, a leading byte-order mark (BOM) is
 * removed. The BOM then decides which Unicode encoding is used, even if `encoding` names another
 * one.
 *
 * @param bytes - The input.
 * @param encoding - A code page, a codec, UTF-8 or UTF-16.
 * @param options - The range to decode, and what to do with invalid bytes.
 * @throws `DecodeError` for an unassigned or malformed byte, if `options.errors` is `'strict'` (the
 * default).
 */
export function decode(bytes: BytesLike, encoding: AnyEncoding, options?: DecodeOptions): string;
export function decode(bytes: unknown, encoding: unknown, start?: unknown, end?: unknown): string {
  const page = pageUnlessUnicode(encoding);
  return page ? decodePage(page, bytes, start, end) : decodeUnicode(encoding, bytes, start, end);
}

/**
 * Encodes a string, and returns new bytes.
 *
 * @param text - The input.
 * @param encoding - A code page, a codec, UTF-8 or UTF-16.
 * @param start - The index of the first UTF-16 unit to encode. The default is 0.
 * @param end - The index after the last unit to encode. The default is the length of `text`.
 * @throws `EncodeError` for a character that the encoding lacks, `ERR_UNKNOWN_ENCODING` for an
 * unknown label, and `ERR_OUT_OF_RANGE` for an index outside the text.
 */
export function encode(text: TextLike, encoding: AnyEncoding, start?: number, end?: number): Bytes;
/**
 * Encodes a string, and returns new bytes.
 *
 * @param text - The input.
 * @param encoding - A code page, a codec, UTF-8 or UTF-16.
 * @param options - The range to encode, and what to do with characters that the encoding lacks.
 * @throws `EncodeError` for a character that the encoding lacks, if the error mode in
 * `options.errors` does not replace or drop that character.
 */
export function encode(text: TextLike, encoding: AnyEncoding, options?: EncodeOptions): Bytes;
export function encode(text: unknown, encoding: unknown, start?: unknown, end?: unknown): Bytes {
  const page = pageUnlessUnicode(encoding);
  return page
    ? pageEncoding.encode(page, text, start, end)
    : encodeUnicode(encoding, text, start, end);
}

/**
 * Encodes as much of `text` as fits into `destination`, starting at `options.offset`. It never
 * writes part of a character, or part of the text that replaces an unmappable character. The bytes
 * of `destination` after the written bytes are left unchanged.
 *
 * @returns How many UTF-16 units were read, and how many bytes were written.
 * @throws The same errors as `encode`.
 */
export function encodeInto(
  text: TextLike,
  encoding: AnyEncoding,
  destination: ArrayBufferView | ArrayBufferLike,
  options?: EncodeIntoOptions,
): EncodeIntoResult {
  const page = pageUnlessUnicode(encoding);
  return page
    ? pageEncoding.encodeInto(page, text, destination, options)
    : encodeUnicodeInto(encoding, text, destination, options);
}

/**
 * Returns the number of bytes that `encode` would return for the same arguments.
 *
 * @throws The same errors as `encode`.
 */
export function byteLength(text: TextLike, encoding: AnyEncoding, options?: EncodeOptions): number {
  const page = pageUnlessUnicode(encoding);
  return page
    ? pageEncoding.byteLength(page, text, options)
    : measureUnicode(encoding, text, options, true);
}

/**
 * Returns `true` if `encode` would not throw an `EncodeError` for the same arguments.
 *
 * @throws The other errors of `encode`, such as `ERR_UNKNOWN_ENCODING`.
 */
export function canEncode(text: TextLike, encoding: AnyEncoding, options?: EncodeOptions): boolean {
  const page = pageUnlessUnicode(encoding);
  return page
    ? pageEncoding.canEncode(page, text, options)
    : measureUnicode(encoding, text, options, false) >= 0;
}
