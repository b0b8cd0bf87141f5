// AssemblyScript. Moves between 16 lanes of bytes and twice 8 lanes of 16-bit units.

/** One bit for each lane that is 0. */
export function zeroLanes(bytes: v128): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0)));
}

/** The units of lanes 0 to 7. */
export function leftUnits(lows: v128, highs: v128): v128 {
  return i8x16.shuffle(lows, highs, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/** The units of lanes 8 to 15. */
export function rightUnits(lows: v128, highs: v128): v128 {
  return i8x16.shuffle(lows, highs, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** Stores the lanes that entry `choice` of a table of swizzles picks, packed at the front. */
export function storePacked(to: usize, lanes: v128, packing: usize, choice: u32): void {
  v128.store(to, v128.swizzle(lanes, v128.load(packing + (choice << 4))));
}
