// Fast operations on bytes and strings that use the native code of Node, Bun and Deno. portable.ts
// has the same exports for all other runtimes.
import { Buffer, constants, isAscii, isUtf8 } from 'node:buffer';
import type { ByteMap } from '../page/byte-map';

/**
 * The undocumented methods that `buf.toString` and `buf.write` call internally. Calling them
 * directly saves the time that Node takes to look up the name of the encoding.
 */
interface NativeBufferMethods {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  utf8Slice(start: number, end: number): string;
  latin1Write(text: string, offset: number, length: number): number;
  ucs2Write(text: string, offset: number, length: number): number;
}

const { latin1Slice, ucs2Slice, utf8Slice, latin1Write, ucs2Write } =
  Buffer.prototype as NativeBufferMethods;

export { isAscii, isUtf8 as isWellFormedUtf8 };

/** Up to this many code units, JavaScript encodes a whole string faster than WebAssembly. */
export const MAX_SHORT_STRING_UNITS = 48;
/** Up to this many code units, JavaScript encodes a part of a string faster than WebAssembly. */
export const MAX_SHORT_RANGE_UNITS = 24;
/** For more bytes than this, `decodeNatively` decodes ASCII faster than the JS String Builtins. */
const MAX_BUILTINS_BYTES = globalThis.process?.versions?.bun ? 32 : 64;

/** Returns `true` if the JS String Builtins, where they exist, should decode this range. */
export function suitsStringBuiltins(
  _map: ByteMap,
  _bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  return end - start <= MAX_BUILTINS_BYTES;
}

/** Allocates memory for a result. It may contain old data, so the caller must write every byte. */
export function allocate(length: number): Uint8Array {
  return Buffer.allocUnsafe(length);
}

/** Like `allocate`, but the result never shares its `ArrayBuffer` with other `Buffer` objects. */
export function allocateUnshared(length: number): Uint8Array {
  return Buffer.allocUnsafeSlow(length);
}

/** Decodes the first `length` bytes as Latin-1, where each byte is its own code point. */
export function readLatin1(bytes: Uint8Array, length: number): string {
  return latin1Slice.call(bytes, 0, length);
}

/** Returns a string of the first `length` little-endian UTF-16 code units in `bytes`. */
export function readUtf16(bytes: Uint8Array, length: number): string {
  return ucs2Slice.call(bytes, 0, 2 * length);
}

/**
 * Decodes `bytes` with Node's own Latin-1 decoder. Returns `undefined` unless one of these holds:
 * - `map` describes Latin-1.
 * - `bytes` is all ASCII, and `map` decodes every ASCII byte as ASCII does.
 */
export function decodeNatively(map: ByteMap, bytes: Uint8Array): string | undefined {
  // Bytes below `identityLength` decode to the code point with the same value. Text in a non-Latin
  // script usually has a non-ASCII byte among its first three bytes. Checking those three first
  // often avoids a call of `isAscii`.
  const mayBeAscii = map.identityLength >= 128 && (bytes[0] | bytes[1] | bytes[2]) < 0x80;
  const isLatin1 = map.identityLength === 256 || (mayBeAscii && isAscii(bytes));
  return isLatin1 ? readLatin1(bytes, bytes.length) : undefined;
}

/**
 * Matches a code unit above U+00FF. The test is cheap for a string that V8 stores with one byte for
 * each character, because V8 knows without scanning that it cannot match.
 */
const ABOVE_LATIN1 = /[\u0100-\uffff]/;

/**
 * Copies `text` into `bytes`, with one byte for each code unit. Returns `true` if the text passes
 * the check that `limit` selects. Otherwise it returns `false`, and `bytes` may contain anything.
 * - If `limit` is 256, the text must be Latin-1. `bytes` must be at least as long as `text`.
 * - If `limit` is 128 to 255, the text must be ASCII. `bytes` must be exactly as long as `text`.
 */
export function writeIfAllBelow(limit: number, text: string, bytes: Uint8Array): boolean {
  if (ABOVE_LATIN1.test(text)) return false;
  latin1Write.call(bytes, text, 0, text.length);
  return limit === 256 || isAscii(bytes);
}

/** Copies `text` into `bytes` as UTF-16LE. In portable.ts, this export is `undefined`. */
export const writeUtf16: ((text: string, bytes: Uint8Array) => void) | undefined = (text, bytes) =>
  ucs2Write.call(bytes, text, 0, 2 * text.length);

/**
 * Decodes well-formed UTF-8, and keeps a leading byte-order mark (BOM). Returns `undefined` if the
 * input is malformed, or if the runtime cannot decode it, for example because it is too long.
 */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  if (bytes.length > constants.MAX_STRING_LENGTH) return undefined;
  if (isAscii(bytes)) return readLatin1(bytes, bytes.length);
  return isUtf8(bytes) ? utf8Slice.call(bytes, 0, bytes.length) : undefined;
}

/**
 * Encodes `text`, which must have no lone surrogate, as UTF-8 in a `Buffer`. The return type allows
 * `undefined` only for the version in portable.ts, which may have no usable `TextEncoder`.
 */
export function encodeUtf8(text: string): Uint8Array | undefined {
  return Buffer.from(text);
}
