// Chooses the kernel that encodes text to a code page, and passes long text to WebAssembly in
// blocks. It applies no error mode: the caller handles unmappable characters. The WebAssembly
// kernel needs an "encoding map", a table in the workspace with the byte for each code unit.
import {
  MAX_SHORT_RANGE_UNITS,
  MAX_SHORT_STRING_UNITS,
  writeIfAllBelow,
  writeUtf16,
} from '#platform';
import { ByteMap } from '../page/byte-map';
import { cachedFor } from '../page/memo';
import type { Page } from '../page/page';
import { decodingMapAddress, pairMapAddress } from './decoding-maps';
import { encodeStringRange, encodeWholeString } from './javascript';
import * as layout from './layout';
import { ENTRIES_OFFSET, INPUT, OUTPUT } from './layout';
import { MapCache } from './map-cache';
import { UNITS_TO_PAGE_MODULE } from './modules.generated';
import { canCopyStrings, copyToInput } from './strings';
import { lazyModule, outputView, workspace } from './workspace';

/** The exports of assembly/units-to-page.ts, which documents them. */
interface UnitsToPageModule {
  recordRanges(map: number, end: number): void;
  unitsToPage(map: number, from: number, to: number, length: number, fill: number): number;
  unitsToPageWithReplacements(map: number, from: number, to: number, length: number): number;
}

/** A text must have at least this many code units before `tryEncodeLatin1` is tried. */
export const MIN_LATIN1_PATH_UNITS = 1024;
/** The most code units for one WebAssembly call. Such a block and its output fit the CPU cache. */
export const ENCODE_BLOCK_UNITS = 0x8000;
/**
 * The number of code units in the first block. This block is small so that little copying is wasted
 * if encoding soon stops at an unmappable character.
 */
export const FIRST_BLOCK_UNITS = 0x1000;
/**
 * A code page gets an encoding map only after this many code units have been encoded to that code
 * page, because the map is slow to build.
 */
export const ENCODING_MAP_THRESHOLD_UNITS = 0x8000;

export const encoderModule = /* @__PURE__ */ lazyModule<UnitsToPageModule>(UNITS_TO_PAGE_MODULE);

/**
 * Writes the encoding map of a code page at `address`. The entry 0 marks an unmappable code unit.
 *
 * `evicted` is the code page whose map was at `address` before, if any. The entries for its
 * characters are overwritten too, so that no old entry remains. All other entries are already 0.
 */
function buildEncodingMap(
  { byteByCodePoint: bytes, reverse }: Page,
  address: number,
  evicted: Page | undefined,
): void {
  const { view } = workspace();
  let end = 0;
  for (const codePoint of [...(evicted?.byteByCodePoint.keys() ?? []), ...bytes.keys()]) {
    if (codePoint > 0xffff) continue;
    view.setUint16(address + ENTRIES_OFFSET + 2 * codePoint, reverse[codePoint], true);
    if (reverse[codePoint]) end = Math.max(end, codePoint + 1);
  }
  encoderModule().recordRanges(address, end);
}

const encodingMaps = /* @__PURE__ */ new MapCache(
  [layout.ENCODING_MAPS, layout.ENCODING_MAP_SIZE, layout.ENCODING_MAP_COUNT],
  ENCODING_MAP_THRESHOLD_UNITS,
  buildEncodingMap,
);

/**
 * Returns the address of the encoding map, or 0 if there is no WebAssembly or no map yet. `length`,
 * the number of code units about to be encoded, counts towards `ENCODING_MAP_THRESHOLD_UNITS`.
 */
export function encodingMapAddress(page: Page, length: number): number {
  return workspace().wasm ? encodingMaps.addressOf(page, length) : 0;
}

/**
 * Like `encodingMapAddress`, but for a string that is not yet in the workspace. Also returns 0 if
 * bulk copying is unavailable, or if the string is so short that JavaScript is faster.
 */
export function bulkEncodingMapAddress(page: Page, length: number): number {
  return length > MAX_SHORT_RANGE_UNITS && canCopyStrings(length)
    ? encodingMapAddress(page, length)
    : 0;
}

/**
 * Returns a table from each Latin-1 byte to the byte for the same character in `page`, such as 0x41
 * (`A`) to 0xC1 in EBCDIC. The table is a `ByteMap`, the type that the decoding kernels accept.
 */
const latin1MapOf = /* @__PURE__ */ cachedFor((page: Page) => {
  const table = page.table.map((_, unit) => page.byteOf(unit) ?? null);
  return new ByteMap('', table);
});

/**
 * Encodes Latin-1 `text` into `bytes`. Returns `false` if WebAssembly is unavailable, or if a
 * character is above U+00FF or unmappable.
 *
 * The text is first copied to the workspace as Latin-1 bytes. A decoding kernel then looks up each
 * byte in `latin1MapOf(page)`. For EBCDIC, this is faster than using the encoding kernel.
 */
function tryTranslateLatin1(page: Page, text: string, bytes: Uint8Array): boolean {
  const { input, wasm } = workspace();
  if (!wasm) return false;
  const map = latin1MapOf(page);
  for (let at = 0; at < text.length; at += ENCODE_BLOCK_UNITS) {
    const block = text.slice(at, at + ENCODE_BLOCK_UNITS);
    if (!writeIfAllBelow(256, block, input)) return false;
    const pairMap = pairMapAddress(map, block.length);
    if (!wasm.decoder.pageToLatin1(decodingMapAddress(map), pairMap, INPUT, OUTPUT, block.length))
      return false;
    bytes.set(outputView(block.length), at);
  }
  return true;
}

/**
 * The fast path for ASCII and Latin-1 text, which the runtime can copy with one byte per character.
 * `bytes` must have the same length as `text`. Returns `true` if all of `text` was encoded.
 */
function tryEncodeLatin1(page: Page, text: string, bytes: Uint8Array): boolean {
  if (text.charCodeAt(0) > 0xff) return false;
  // Each code point below `identityLength` encodes to the byte with the same value. If
  // `identityLength` is below 128, as in EBCDIC, even ASCII text needs `tryTranslateLatin1`. That
  // function works only in Node, Bun and Deno, which are the runtimes that have `writeUtf16`.
  if (page.identityLength < 128) return !!writeUtf16 && tryTranslateLatin1(page, text, bytes);
  // Most non-ASCII text has a non-ASCII character near its start. Testing a short prefix first
  // avoids copying all of such text for nothing.
  const prefix = text.slice(0, Math.min(text.length >> 5, MIN_LATIN1_PATH_UNITS));
  const canCopyLatin1 = page.identityLength === 256 && writeUtf16;
  return (
    (canCopyLatin1 || !/[\x80-\uffff]/.test(prefix)) &&
    writeIfAllBelow(page.identityLength, text, bytes)
  );
}

/**
 * Tries the fastest ways to encode a range of `text` into `bytes` at `offset`. Returns `false` if
 * no fast path applies, or if a character is unmappable. After a failure, the caller must use
 * `encodeUpToUnmappable`. Even a failed call may overwrite `end - start` bytes from `offset` on.
 */
export function tryEncodeFast(
  page: Page,
  text: string,
  start: number,
  end: number,
  bytes: Uint8Array,
  offset: number,
): boolean {
  const length = end - start;
  if (length >= MIN_LATIN1_PATH_UNITS) {
    const target = length === bytes.length ? bytes : bytes.subarray(offset, offset + length);
    if (tryEncodeLatin1(page, text.slice(start, end), target)) return true;
  }
  if (length !== text.length || offset !== 0) return false;
  const prefersWasm = length > MAX_SHORT_STRING_UNITS && canCopyStrings(length);
  return !prefersWasm && encodeWholeString(page.reverse, text, bytes);
}

/**
 * Encodes a range of `text` into `bytes` at `offset`, and returns the index in `text` where it
 * stopped. An unmappable code unit is written as the byte `fill`. But if that unit is a surrogate,
 * or if `fill` is the constant `NO_FILL` (-1), encoding stops before the unit.
 */
export function encodeUpToUnmappable(
  page: Page,
  text: string,
  start: number,
  end: number,
  bytes: Uint8Array,
  offset: number,
  fill: number,
): number {
  const map = bulkEncodingMapAddress(page, end - start);
  if (!map) return encodeStringRange(page.reverse, text, start, end, bytes, offset, fill);
  for (let at = start; at < end; ) {
    const size = Math.min(at === start ? FIRST_BLOCK_UNITS : ENCODE_BLOCK_UNITS, end - at);
    copyToInput(text.slice(at, at + size));
    const written = encoderModule().unitsToPage(map, INPUT, OUTPUT, size, fill);
    bytes.set(outputView(written), offset + at - start);
    at += written;
    if (written < size) return at;
  }
  return end;
}
