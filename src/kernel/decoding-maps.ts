// Builds a code page's two decoding tables in the workspace, and returns their addresses. The
// "decoding map" turns one byte into one code unit. The pair map decodes two bytes at once.
import type { ByteMap } from '../page/byte-map';
import * as layout from './layout';
import { MapCache } from './map-cache';
import { workspace } from './workspace';

/**
 * A code page gets a pair map only after this many bytes have been decoded with that code page,
 * because building the map can take 1 ms.
 */
export const PAIR_MAP_THRESHOLD_BYTES = 1 << 20;
/**
 * An input with fewer bytes than this is decoded without a pair map, because the map's CPU cache
 * misses would make decoding slower.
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

export function decodingMapAddress(map: ByteMap): number {
  return decodingMaps.addressOf(map, 0);
}

/** Returns the pair map's address, or 0 if `length` bytes should be decoded without one. */
export function pairMapAddress(map: ByteMap, length: number): number {
  return length < MIN_PAIR_MAP_INPUT_BYTES ? 0 : pairMaps.addressOf(map, length);
}
