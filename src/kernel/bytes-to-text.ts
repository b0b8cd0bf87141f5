// Decodes the bytes of a code page to a string, with exactly one UTF-16 code unit for each byte. A
// byte that is unassigned, or whose character is above U+FFFF, becomes U+FFFD. The caller replaces
// those placeholders afterwards.
import { allocate, readLatin1, readUtf16 } from '#platform';
import type { ByteMap } from '../page/byte-map';
import { decodingMapAddress, pairMapAddress } from './decoding-maps';
import { decodeBlockInJavaScript, decodeUpToSixteen } from './javascript';
import { DECODE_BLOCK_BYTES, INPUT, OUTPUT } from './layout';
import { workspace } from './workspace';

/**
 * The most bytes that `decodeShort` accepts. For so short an input, `decodeShort` is finished in
 * less time than `decodeLong` needs to set up its decoding loop.
 */
export const MAX_SHORT_DECODE_BYTES = 32;

/** Decodes `bytes` from `start` to `end` in JavaScript. The range must not exceed 32 bytes. */
export function decodeShort(map: ByteMap, bytes: Uint8Array, start: number, end: number): string {
  if (end === start) return '';
  const text = decodeUpToSixteen(map.units, bytes, start, Math.min(start + 16, end));
  return end - start > 16 ? text + decodeUpToSixteen(map.units, bytes, start + 16, end) : text;
}

/**
 * Decodes all of `bytes` to a string, by way of the library's shared input and output buffers. Uses
 * WebAssembly if the runtime supports it.
 */
export function decodeLong(map: ByteMap, bytes: Uint8Array): string {
  return bytes.length > DECODE_BLOCK_BYTES
    ? decodeBlocks(map, bytes, 1)
    : readDecoded(decodeBlock(map, bytes, 1), workspace().output, bytes.length);
}

/**
 * Decodes one block into the output buffer, and returns the number of bytes per character there.
 * The output is Latin-1 (1 byte) if `minWidth` is 1 and no character is above U+00FF. Otherwise,
 * the output is UTF-16 (2 bytes).
 */
function decodeBlock(map: ByteMap, bytes: Uint8Array, minWidth: number): number {
  const { input, view, wasm } = workspace();
  input.set(bytes);
  const { length } = bytes;
  if (!wasm) return decodeBlockInJavaScript(map.units, view, length, minWidth);
  const address = decodingMapAddress(map);
  const pairMap = pairMapAddress(map, length);
  if (minWidth === 1 && wasm.decoder.pageToLatin1(address, pairMap, INPUT, OUTPUT, length))
    return 1;
  wasm.decoder.pageToUnits(address, pairMap, INPUT, OUTPUT, length, 0);
  return 2;
}

/**
 * Decodes input that is longer than one block, with `width` bytes per character: 1 for Latin-1, or
 * 2 for UTF-16. If a character does not fit in Latin-1, decoding restarts with a `width` of 2.
 *
 * The blocks are collected in one buffer, which then becomes one string. Concatenating a string for
 * each block would be far slower, because the engine must later flatten the result.
 */
function decodeBlocks(map: ByteMap, bytes: Uint8Array, width: number): string {
  const decoded = allocate(width * bytes.length);
  for (let at = 0; at < bytes.length; at += DECODE_BLOCK_BYTES) {
    const block = bytes.subarray(at, at + DECODE_BLOCK_BYTES);
    if (decodeBlock(map, block, width) > width) return decodeBlocks(map, bytes, 2);
    decoded.set(workspace().output.subarray(0, width * block.length), width * at);
  }
  return readDecoded(width, decoded, bytes.length);
}

function readDecoded(width: number, decoded: Uint8Array, length: number): string {
  return width === 1 ? readLatin1(decoded, length) : readUtf16(decoded, length);
}
