// AssemblyScript. SIMD helpers that the kernels share. Read this before the rest of this folder.
//
// A `v128` is a vector of 16 bytes, divided into lanes. The `i8x16` operations treat it as 16 lanes
// of one byte, and the `i16x8` operations as 8 lanes of 16 bits. Most kernels take 16 characters
// per iteration, so they need two vectors of UTF-16 code units: `left` and then `right`.
//
// The kernels use these operations:
// - `splat(x)` makes a vector with `x` in every lane.
// - A comparison (`eq`, `lt_s`, `gt_s`) returns a lane mask. A lane of the mask is all ones where
//   the comparison is true, and zero elsewhere. The suffix `_s` means signed, and `_u` unsigned.
// - `bitselect(a, b, mask)` takes each bit from `a` where `mask` has a 1, and otherwise from `b`.
// - `bitmask(v)` returns an integer whose bit N is the top bit of lane N. On that integer, `ctz`
//   finds the first lane that is set, `popcnt` counts the lanes that are set, and
//   `bits & (bits - 1)` clears the first lane that is set.
// - `narrow(left, right)` joins two vectors of 16-bit lanes into one vector of bytes. A value that
//   does not fit in a byte is clamped to the nearest value that fits.
// - `swizzle(v, pattern)` reorders bytes: lane N of the result is lane `pattern[N]` of `v`. An
//   index above 15 gives 0. `shuffle` is similar, but has two input vectors and a constant pattern.
//
// Parameters such as `from`, `to` and `map` are addresses in the workspace (see ../layout.ts). The
// last argument of `load(address, 16)` or `store(address, value, 16)` is added to the address.

/** Turns two lane masks of 8 lanes each into a 16-bit integer. `left` gives the low 8 bits. */
export function bitmaskOf(left: v128, right: v128): u32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(left, right));
}

/** Returns one vector with the low byte of each 16-bit lane of `left`, and then of `right`. */
export function lowBytes(left: v128, right: v128): v128 {
  const low = i16x8.splat(0xff);
  return i8x16.narrow_i16x8_u(v128.and(left, low), v128.and(right, low));
}

export function surrogateMask(units: v128): v128 {
  return i16x8.eq(i16x8.shr_u(units, 11), i16x8.splat(<i16>(0xd800 >> 11)));
}

export function isSurrogate(unit: u32): bool {
  return unit >> 11 === 0xd800 >> 11;
}

/** Returns `indexes[lane] * 2`, which is the byte offset of an entry in a 16-bit table. */
function entryOffset<Index>(indexes: usize, lane: usize): usize {
  return (<usize>load<Index>(indexes + lane * sizeof<Index>())) << 1;
}

/**
 * Reads 8 indexes from the address `indexes`, and returns a vector of their 16-bit entries in
 * `table`. WebAssembly has no instruction for 8 lookups at once, so each lane is loaded separately.
 */
export function lookUpEight<Index>(table: usize, indexes: usize): v128 {
  // This load reads 32 bits, so it also puts junk in lane 1. The next line overwrites that lane.
  let entries = v128.load32_zero(table + entryOffset<Index>(indexes, 0));
  entries = v128.load16_lane(table + entryOffset<Index>(indexes, 1), entries, 1);
  entries = v128.load16_lane(table + entryOffset<Index>(indexes, 2), entries, 2);
  entries = v128.load16_lane(table + entryOffset<Index>(indexes, 3), entries, 3);
  entries = v128.load16_lane(table + entryOffset<Index>(indexes, 4), entries, 4);
  entries = v128.load16_lane(table + entryOffset<Index>(indexes, 5), entries, 5);
  entries = v128.load16_lane(table + entryOffset<Index>(indexes, 6), entries, 6);
  return v128.load16_lane(table + entryOffset<Index>(indexes, 7), entries, 7);
}

/**
 * Stores selected bytes of `lanes` at `to`, with no gaps between them. `swizzles` is the address of
 * a table of `swizzle` patterns, and pattern number `index` lists the bytes to keep. All 16 bytes
 * at `to` are overwritten, but the caller advances `to` only by the number of bytes kept.
 */
export function storePacked(to: usize, lanes: v128, swizzles: usize, index: u32): void {
  v128.store(to, v128.swizzle(lanes, v128.load(swizzles + (index << 4))));
}
