// AssemblyScript. The entry point of the WebAssembly module that converts to and from UTF-8 and
// UTF-16 when bytes are transcoded. This file has the loops for UTF-16, and re-exports the loops
// for UTF-8. lanes.ts explains the SIMD operations.
import { UNITS } from '../layout';
import { bitmaskOf, surrogateMask } from './lanes';
import { buildUtf8Swizzles } from './units-to-utf8';
import { buildUnitSwizzles } from './utf8-to-units';

export { buildUtf8PairMap, pageToUtf8 } from './page-to-utf8';
export { unitsToUtf8 } from './units-to-utf8';
export { utf8ToUnits } from './utf8-to-units';

// Build the lookup tables that the UTF-8 loops need, once, when the module is instantiated.
buildUnitSwizzles();
buildUtf8Swizzles();

function loadUnits(from: usize, swapsBytes: bool): v128 {
  const units = v128.load(from);
  return swapsBytes ? v128.or(i16x8.shl(units, 8), i16x8.shr_u(units, 8)) : units;
}

/**
 * Copies `length` code units of UTF-16 from the address `from` into the workspace's `UNITS` buffer.
 * Stops before the first lone surrogate. Returns the number of code units copied.
 */
export function utf16ToUnits(from: usize, length: usize, isBigEndian: bool): usize {
  for (let at: usize = 0; at < length; ) {
    const left = loadUnits(from + (at << 1), isBigEndian);
    const right = loadUnits(from + (at << 1) + 16, isBigEndian);
    v128.store(at << 1, left, UNITS);
    v128.store(at << 1, right, UNITS + 16);
    const surrogateBits = bitmaskOf(surrogateMask(left), surrogateMask(right));
    if (!surrogateBits) {
      at += 16;
      continue;
    }
    // Move to the first surrogate. Stop there unless it is a high surrogate followed by a low one.
    at += ctz(surrogateBits);
    const pair = i32x4.extract_lane(loadUnits(from + (at << 1), isBigEndian), 0);
    if (at + 2 > length || (pair & 0xfc00fc00) !== 0xdc00d800) return min(at, length);
    store<u32>(at << 1, pair, UNITS);
    at += 2;
  }
  return length;
}

/** Writes the `length` code units at `from` as UTF-16 at `to`. Returns the number of bytes. */
export function unitsToUtf16(from: usize, to: usize, length: usize, isBigEndian: bool): usize {
  for (let at: usize = 0; at < length << 1; at += 16)
    v128.store(to + at, loadUnits(from + at, isBigEndian));
  return length << 1;
}
