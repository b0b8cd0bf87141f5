// Puts the lookup tables for decoding a code page into WebAssembly memory, and returns their
// addresses.
import type { ByteMap } from '../page/byte-map';
import * as layout from './layout';
import { MapCache } from './map-cache';
import { workspace } from './workspace';

/**
 * A pair map, which decodes two bytes per lookup, takes up to a millisecond to build. It is built
 * only after this many bytes of a code page have been decoded, when the gain outweighs that time.
 */
export const PAIR_MAP_THRESHOLD_BYTES = 1 << 20;
/**
 * An input of fewer bytes than this is decoded without a pair map. A pair map is a table that
 * decodes two bytes per lookup. The table is large, so its CPU cache misses would cost a short
 * input more time than the map saves.
 */
export const MIN_PAIR_MAP_INPUT_BYTES = 128;

const decodingMaps = /* @__PURE__ */ new MapCache<ByteMap>(
  [layout.DECODING_MAPS, layout.DECODING_MAP_SIZE, layout.DECODING_MAP_COUNT],
  0,
  ({ units }, address) => {
    const { view } = workspace();
    for (let byte = 0; byte < 256; byte++) view.setUint16(address + 2 * byte, units[byte], true);
  },
);

const pairMaps = /* @__PURE__ */ new MapCache<ByteMap>(
  [layout.PAIR_MAPS, layout.PAIR_MAP_SIZE, layout.PAIR_MAP_COUNT],
  PAIR_MAP_THRESHOLD_BYTES,
  (map, address) => workspace().wasm?.decoder.buildPairMap(decodingMapAddress(map), address),
);

/** Returns the address of `map` in WebAssembly memory, and first copies it there if necessary. */
export function decodingMapAddress(map: ByteMap): number {
  return decodingMaps.addressOf(map, 0);
}

/**
 * Returns the address of a table that decodes two bytes with one lookup (a "pair map"). The
 * table is for the same code page as `map`. Returns 0 if an input of `length` bytes should
 * be decoded one byte at a time instead.
 */
export function pairMapAddress(map: ByteMap, length: number): number {
  return length < MIN_PAIR_MAP_INPUT_BYTES ? 0 : pairMaps.addressOf(map, length);
}
