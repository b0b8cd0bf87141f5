// What Node, Bun and Deno do natively. portable.ts has the same exports for everywhere else.
import { Buffer, constants, isAscii, isUtf8 } from 'node:buffer';
import type { ByteMap } from '../page/byte-map';

/** What `toString` and `write` call underneath, without their dispatch on the encoding's name. */
interface NativeMethods {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  utf8Slice(start: number, end: number): string;
  latin1Write(text: string, offset: number, length: number): number;
  ucs2Write(text: string, offset: number, length: number): number;
}

const { latin1Slice, ucs2Slice, utf8Slice, latin1Write, ucs2Write } =
  Buffer.prototype as NativeMethods;

export { isAscii, isUtf8 as isWellFormedUtf8 };

/** Memory for a result. It may hold old data, so the caller writes every byte. */
export function allocate(length: number): Uint8Array {
  return Buffer.allocUnsafe(length);
}

/** As `allocate`, but never from Node's pool. */
export function allocateUnshared(length: number): Uint8Array {
  return Buffer.allocUnsafeSlow(length);
}

export function readLatin1(bytes: Uint8Array, length: number): string {
  return latin1Slice.call(bytes, 0, length);
}

/** Reads `length` little-endian units. */
export function readUtf16(bytes: Uint8Array, length: number): string {
  return ucs2Slice.call(bytes, 0, 2 * length);
}

/** Returns the text where the platform can make it with no kernel and no gap: here, if it is the bytes. */
export function decodeNatively(map: ByteMap, bytes: Uint8Array): string | undefined {
  // A look at three bytes spares most other alphabets the native call.
  const mayBeAscii = map.identical >= 128 && (bytes[0] | bytes[1] | bytes[2]) < 0x80;
  const isLatin1 = map.identical === 256 || (mayBeAscii && isAscii(bytes));
  return isLatin1 ? readLatin1(bytes, bytes.length) : undefined;
}

/** V8 answers this at once for a string that it stores with one byte for each unit. */
const ABOVE_LATIN1 = /[\u0100-\uffff]/;

/**
 * Copies the text's units as bytes, and returns true if it is sure that all are below `limit`, which
 * is 128 or more. Otherwise `bytes`, which has the text's length, may hold anything.
 */
export function writeBelow(limit: number, text: string, bytes: Uint8Array): boolean {
  if (ABOVE_LATIN1.test(text)) return false;
  latin1Write.call(bytes, text, 0, text.length);
  return limit === 256 || isAscii(bytes);
}

/** Copies text into memory in bulk, as little-endian units, where the platform can. */
export const writeUtf16: ((text: string, bytes: Uint8Array) => void) | undefined = (text, bytes) =>
  ucs2Write.call(bytes, text, 0, 2 * text.length);

/**
 * Decodes well-formed UTF-8, and keeps a byte-order mark. Returns `undefined` for malformed input,
 * and whenever the platform cannot do the job.
 */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  if (bytes.length > constants.MAX_STRING_LENGTH) return undefined;
  if (isAscii(bytes)) return readLatin1(bytes, bytes.length);
  return isUtf8(bytes) ? utf8Slice.call(bytes, 0, bytes.length) : undefined;
}

/** Encodes text that has no lone surrogate. Returns `undefined` if the platform cannot. */
export function encodeUtf8(text: string): Uint8Array | undefined {
  return Buffer.from(text);
}
