// AssemblyScript. Decodes the bytes of a code page to UTF-16 code units. Every byte is looked up,
// so the speed does not depend on how the code page orders its characters. `map` is the address of
// a table with the code unit for each byte. `pairMap` is the address of the pair map, or 0 if there
// is none. lanes.ts explains the SIMD operations.
import { PLACEHOLDER_UNIT } from '../../page/entries';
import { DECODING_MAP_SIZE } from '../layout';
import { bitmaskOf, lookUpEight } from './lanes';

/**
 * Builds the pair map from `map`. Each 32-bit entry has the first byte's code unit in its low half,
 * and the second byte's code unit in its high half.
 */
export function buildPairMap(map: usize, pairMap: usize): void {
  for (let second: usize = 0; second < <usize>DECODING_MAP_SIZE; second += 2) {
    const high = i32x4.splat((<i32>load<u16>(map + second)) << 16);
    for (let first: usize = 0; first < <usize>DECODING_MAP_SIZE; first += 8, pairMap += 16) {
      v128.store(pairMap, v128.or(v128.load16x4_u(map + first), high));
    }
  }
}

/** Returns the offset in a pair map of the entry for the two bytes at `from`. */
function pairOffset(from: usize): usize {
  return (<usize>load<u16>(from)) << 2;
}

/** Decodes the 8 bytes at `from` to a vector of 8 code units. */
function decodeEight(map: usize, pairMap: usize, from: usize): v128 {
  if (!pairMap) return lookUpEight<u8>(map, from);
  let units = v128.load32_zero(pairMap + pairOffset(from));
  units = v128.load32_lane(pairMap + pairOffset(from + 2), units, 1);
  units = v128.load32_lane(pairMap + pairOffset(from + 4), units, 2);
  return v128.load32_lane(pairMap + pairOffset(from + 6), units, 3);
}

/** Decodes `length` bytes to Latin-1. Stops and returns `false` if a code unit is above 0xFF. */
export function pageToLatin1(
  map: usize,
  pairMap: usize,
  from: usize,
  to: usize,
  length: usize,
): bool {
  // Pad the input with copies of its first byte, because the loop reads up to 15 bytes past the
  // end. A leftover byte there could decode to a code unit above 0xFF, and cause a wrong `false`.
  v128.store(from + length, v128.load8_splat(from));
  for (const end = from + length; from < end; from += 16, to += 16) {
    const left = decodeEight(map, pairMap, from);
    const right = decodeEight(map, pairMap, from + 8);
    // Fail if the high byte of any of the 16 code units is not zero.
    if (v128.any_true(i16x8.shr_u(v128.or(left, right), 8))) return false;
    v128.store(to, i8x16.narrow_i16x8_u(left, right));
  }
  return true;
}

/**
 * Decodes the `length` bytes at `from` to code units at `to`, and returns how many it decoded. If
 * `stopsAtUnassigned` is true, it stops before the first byte that decodes to a placeholder.
 */
export function pageToUnits(
  map: usize,
  pairMap: usize,
  from: usize,
  to: usize,
  length: usize,
  stopsAtUnassigned: bool,
): usize {
  const unassigned = i16x8.splat(<i16>PLACEHOLDER_UNIT);
  for (let at: usize = 0; at < length; at += 16, to += 32) {
    const left = decodeEight(map, pairMap, from + at);
    const right = decodeEight(map, pairMap, from + at + 8);
    v128.store(to, left);
    v128.store(to, right, 16);
    if (!stopsAtUnassigned) continue;
    const unassignedBits = bitmaskOf(i16x8.eq(left, unassigned), i16x8.eq(right, unassigned));
    // `min` ignores an unassigned byte that lies past the end of the input.
    if (unassignedBits) return min(at + ctz(unassignedBits), length);
  }
  return length;
}
