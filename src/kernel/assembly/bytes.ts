// AssemblyScript. The module behind decoding.
import { mapToBytes, mapToUnits } from './byte-map';

export { mapToBytes, prepareMap } from './byte-map';

/** Decodes to one byte for each unit where that is allowed and enough, and returns the width. */
export function decode(map: usize, from: usize, to: usize, length: usize, minWidth: u32): u32 {
  if (minWidth === 1 && mapToBytes(map, from, to, length)) return 1;
  mapToUnits(map, from, to, length);
  return 2;
}
