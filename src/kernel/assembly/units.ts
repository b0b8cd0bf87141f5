// AssemblyScript. The module behind encoding.
//
// A unit map has `PRESENT | byte`, or 0, for each of the 65,536 UTF-16 units.
//
// It notes the page's two longest runs, typically ASCII and an alphabet. A unit in either takes one
// addition, 8 to a vector; strays are dealt with as in byte-map.ts.
import { MAX_STRAYS } from './byte-map';

const PRESENT: u32 = 0x100;

// A map begins with its two runs: first unit, length, and what to add to a unit to get its byte.
const RUN_FIRST: usize = 0;
const RUN_LENGTH: usize = 2;
const RUN_SHIFT: usize = 4;
const RUN_SIZE: usize = 8;
const ENTRIES: usize = 16;

function entryOf(map: usize, unit: u32): u32 {
  return load<u16>(map + (unit << 1), ENTRIES);
}

/** Notes the runs of a map whose entries, all below the unit `end`, were just written. */
export function prepareUnitMap(map: usize, end: u32): void {
  store<u64>(map, 0);
  store<u64>(map, 0, RUN_SIZE);
  for (let first: u32 = 0; first < end; ) {
    const entry = entryOf(map, first);
    let length: u32 = 0;
    while (entry && first + length < end && entryOf(map, first + length) === entry + length)
      length++;
    const shorter =
      load<u16>(map, RUN_LENGTH) <= load<u16>(map + RUN_SIZE, RUN_LENGTH) ? map : map + RUN_SIZE;
    if (length > load<u16>(shorter, RUN_LENGTH)) {
      store<u16>(shorter, first, RUN_FIRST);
      store<u16>(shorter, length, RUN_LENGTH);
      store<u16>(shorter, entry - PRESENT - first, RUN_SHIFT);
    }
    first += length ? length : 1;
  }
}

function narrowOne(map: usize, from: usize, to: usize, at: usize): u32 {
  const entry = entryOf(map, load<u16>(from + (at << 1)));
  store<u8>(to + at, entry);
  return entry;
}

function narrowFour(map: usize, from: usize, to: usize): u32 {
  return (
    narrowOne(map, from, to, 0) &
    narrowOne(map, from, to, 1) &
    narrowOne(map, from, to, 2) &
    narrowOne(map, from, to, 3)
  );
}

/** All ones in each lane whose unit lies outside the run. */
function outside(units: v128, first: v128, length: v128): v128 {
  return i16x8.ge_u(i16x8.sub(units, first), length);
}

/** Maps units to bytes, and a missing one to 0. Returns whether none was missing. */
export function mapFromUnits(map: usize, from: usize, to: usize, length: usize): bool {
  const firstA = v128.load16_splat(map, RUN_FIRST);
  const lengthA = v128.load16_splat(map, RUN_LENGTH);
  const shiftA = v128.load16_splat(map, RUN_SHIFT);
  const firstB = v128.load16_splat(map + RUN_SIZE, RUN_FIRST);
  const lengthB = v128.load16_splat(map + RUN_SIZE, RUN_LENGTH);
  const shiftB = v128.load16_splat(map + RUN_SIZE, RUN_SHIFT);
  const end = to + length;
  let present = PRESENT;
  for (; to + 16 <= end; from += 32, to += 16) {
    const left = v128.load(from);
    const right = v128.load(from, 16);
    const leftNotA = outside(left, firstA, lengthA);
    const rightNotA = outside(right, firstA, lengthA);
    const leftBytes = i16x8.add(left, v128.bitselect(shiftB, shiftA, leftNotA));
    const rightBytes = i16x8.add(right, v128.bitselect(shiftB, shiftA, rightNotA));
    v128.store(to, i8x16.narrow_i16x8_u(leftBytes, rightBytes));
    const leftStrays = v128.and(leftNotA, outside(left, firstB, lengthB));
    const rightStrays = v128.and(rightNotA, outside(right, firstB, lengthB));
    let strays = i8x16.bitmask(i8x16.narrow_i16x8_s(leftStrays, rightStrays));
    present &= narrowOne(map, from, to, ctz(strays) & 15);
    strays &= strays - 1;
    if (!strays) continue;
    if (popcnt(strays) > MAX_STRAYS) {
      present &= narrowFour(map, from, to) & narrowFour(map, from + 8, to + 4);
      present &= narrowFour(map, from + 16, to + 8) & narrowFour(map, from + 24, to + 12);
    } else {
      for (; strays; strays &= strays - 1) present &= narrowOne(map, from, to, ctz(strays));
    }
  }
  for (; to < end; from += 2) present &= narrowOne(map, from, to++, 0);
  return present !== 0;
}
