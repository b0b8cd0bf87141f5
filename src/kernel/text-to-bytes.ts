// Encodes text to a code page. This file chooses an encoding loop, in JavaScript or WebAssembly, by
// the length of the text. It passes long text to WebAssembly in blocks. It applies no error mode:
// the caller handles unmappable characters.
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
import {
  ENCODING_MAP_COUNT,
  ENCODING_MAP_SIZE,
  ENCODING_MAPS,
  ENTRIES_OFFSET,
  INPUT,
  OUTPUT,
} from './layout';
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

/**
 * For text of at least this many code units, the fast path for ASCII and Latin-1 is tried first.
 */
export const MIN_LATIN1_PATH_UNITS = 1024;
/**
 * The most code units that one call into WebAssembly encodes. A block of this size and its output
 * fit in the CPU cache together.
 */
export const ENCODE_BLOCK_UNITS = 0x8000;
/** The first block is smaller, so that little is copied in vain if the text fails early. */
export const FIRST_BLOCK_UNITS = 0x1000;
/**
 * The WebAssembly encoding map of a code page is built only after this many code units have been
 * encoded to that code page. Encoding that many in JavaScript takes as long as building the map.
 */
export const ENCODING_MAP_THRESHOLD_UNITS = 0x8000;

export const encoderModule = /* @__PURE__ */ lazyModule<UnitsToPageModule>(UNITS_TO_PAGE_MODULE);

/**
 * Writes a code page's encoding map at `address`. The map is a table with one entry for
 * each of the 65,536 UTF-16 code units. The entry is 0 if the code unit cannot be encoded.
 *
 * If the map of another code page is already at `address`, `evicted` is that code page.
 * Only the entries for the characters of these two code pages are written, because all
 * other entries are already 0.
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

const ENCODING_MAP_REGION = [ENCODING_MAPS, ENCODING_MAP_SIZE, ENCODING_MAP_COUNT] as const;
const encodingMaps = /* @__PURE__ */ new MapCache(
  ENCODING_MAP_REGION,
  ENCODING_MAP_THRESHOLD_UNITS,
  buildEncodingMap,
);

/**
 * Returns the WebAssembly memory address of the lookup table for encoding to `page`.
 * `length` is the number of code units that the caller is about to encode.
 *
 * Returns 0 if the caller must encode in JavaScript instead. That happens if the runtime
 * has no WebAssembly, or if the table is not built yet. Building takes time, so the table
 * is built only when the `length` values for this code page add up to
 * `ENCODING_MAP_THRESHOLD_UNITS`.
 */
export function encodingMapAddress(page: Page, length: number): number {
  return workspace().wasm ? encodingMaps.addressOf(page, length) : 0;
}

/**
 * Decides whether `length` code units of a string are encoded in WebAssembly. If so, returns the
 * address of the code page's encoding map. Returns 0 in these cases:
 * - The runtime cannot copy a string into memory in bulk.
 * - The text is so short that JavaScript is faster.
 * - `encodingMapAddress` has no map for the code page.
 */
export function bulkEncodingMapAddress(page: Page, length: number): number {
  return length > MAX_SHORT_RANGE_UNITS && canCopyStrings(length)
    ? encodingMapAddress(page, length)
    : 0;
}

/**
 * Returns a map from each Latin-1 byte to the byte for the same character in `page`. For
 * example, for EBCDIC it maps 0x41 (`A`) to 0xC1. The result is a `ByteMap`, the type that
 * is normally used for decoding. This lets the fast decoding loop be reused to encode
 * Latin-1 text.
 */
const latin1MapOf = /* @__PURE__ */ cachedFor((page: Page) => {
  const table = page.table.map((_, unit) => page.byteOf(unit) ?? null);
  return new ByteMap('', table);
});

/**
 * Encodes Latin-1 text into `bytes`. Returns `false` if the runtime has no WebAssembly, or
 * if any character is above U+00FF or unmappable.
 *
 * The text is first copied as Latin-1 bytes. A table then maps each of those bytes to a
 * byte of `page`. The WebAssembly decoder also maps bytes to bytes with a table, so it is
 * reused for this step. For EBCDIC code pages, that is faster than using the WebAssembly
 * encoder.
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
  // If the code page is not ASCII-based (EBCDIC, for example), copy the text as Latin-1 and
  // then map each byte to the code page. This needs a native function that copies Latin-1
  // text. Runtimes that have `writeUtf16`, such as Node, have that function too.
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
 * Tries the fastest ways to encode `text` from `start` to `end` into `bytes` at `offset`. Returns
 * `true` if the whole range was encoded.
 *
 * Returns `false` if no fast path applies, or if a character is unmappable. The fast paths cannot
 * locate that character, so the caller must then use `encodeUpToUnmappable`. Even after a `false`
 * result, `end - start` bytes of `bytes` may have been overwritten.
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
 * Encodes `text` from `start` to `end` into `bytes` at `offset`, with one byte for each code unit.
 * Returns the index in `text` where encoding stopped, which is `end` if everything was encoded.
 *
 * If `fill` is `NO_FILL`, encoding stops before the first unmappable code unit. Otherwise, the byte
 * `fill` is written for each unmappable code unit, and encoding stops only before a surrogate.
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
