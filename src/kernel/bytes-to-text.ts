// Chooses the kernel that decodes the bytes of a code page to a string. The string has one code
// unit for each byte. It may contain placeholders, which the caller must replace.
import { allocate, readLatin1, readUtf16, suitsStringBuiltins } from '#platform';
import type { ByteMap } from '../page/byte-map';
import { decodingMapAddress, pairMapAddress } from './decoding-maps';
import { decodeBlockInJavaScript, decodeInSixteens, decodeUpToSixteen } from './javascript';
import { DECODE_BLOCK_BYTES, INPUT, OUTPUT } from './layout';
import { type StringsModule, stringsModuleFor } from './strings';
import { isWorkspaceDue, workspace } from './workspace';

/** Up to this many bytes, JavaScript beats both the runtime's decoder and `decodeInWorkspace`. */
export const MAX_SHORT_DECODE_BYTES = 32;
/** Up to this many bytes, a loop copies faster than `input.set(bytes.subarray(...))`. */
const MAX_LOOP_COPY_BYTES = 64;

/**
 * Decodes `bytes` from `start` to `end` in JavaScript or with the JS String Builtins. Returns
 * `undefined` if the runtime's own decoder or `decodeInWorkspace` would be faster for this input.
 */
export function tryDecodeRange(
  map: ByteMap,
  bytes: Uint8Array,
  start: number,
  end: number,
): string | undefined {
  const length = end - start;
  if (length <= 16) return length ? decodeUpToSixteen(map.units, bytes, start, end) : '';
  const strings =
    suitsStringBuiltins(map, bytes, start, end) &&
    length <= DECODE_BLOCK_BYTES &&
    stringsModuleFor(length);
  if (strings) return decodeWithBuiltins(strings, map, bytes, start, end);
  return length <= MAX_SHORT_DECODE_BYTES
    ? decodeInSixteens(map.units, bytes, start, end)
    : undefined;
}

function decodeWithBuiltins(
  strings: StringsModule,
  map: ByteMap,
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  const length = end - start;
  const { input } = workspace();
  if (length === bytes.length) input.set(bytes);
  else if (length > MAX_LOOP_COPY_BYTES) input.set(bytes.subarray(start, end));
  else for (let at = 0; at < length; at++) input[at] = bytes[start + at];
  return strings.pageToString(decodingMapAddress(map), INPUT, length);
}

/**
 * Decodes `bytes`, which must be longer than `MAX_SHORT_DECODE_BYTES`, to a string. If the
 * workspace is not yet worth creating, this function falls back to `decodeInSixteens`.
 */
export function decodeInWorkspace(map: ByteMap, bytes: Uint8Array): string {
  if (!isWorkspaceDue(bytes.length)) return decodeInSixteens(map.units, bytes, 0, bytes.length);
  return bytes.length > DECODE_BLOCK_BYTES
    ? decodeBlocks(map, bytes, 1)
    : readDecoded(decodeBlock(map, bytes, 1), workspace().output, bytes.length);
}

/**
 * Decodes one block into the output buffer. Returns the output's bytes per character: 1 for
 * Latin-1, or 2 for UTF-16. The result is 2 if `minWidth` is 2 or a character is above U+00FF.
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
 * Decodes an input of several blocks to a string. The blocks are collected in one buffer, because
 * creating a string for each block and joining the strings would be far slower.
 *
 * `width` is the number of bytes per character in that buffer. If `width` is 1 and a character is
 * above U+00FF, decoding restarts with a width of 2.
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
