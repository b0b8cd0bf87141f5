// AssemblyScript. Encodes UTF-16 code units to the bytes of a code page, up to the first unmappable
// character. lanes.ts explains the SIMD operations.
//
// In this file, `map` is the address of the code page's encoding map. The map has one entry for
// each code unit: `0x100 | byte`, or 0 if the code unit is unmappable.
//
// The map also records the code page's two longest ranges, which are typically ASCII and an
// alphabet. A range is a series of consecutive code units that encode to consecutive bytes. One
// vector addition encodes 16 code units that are in those ranges.
//
// A code unit outside both ranges is an "outlier", and is looked up separately in the map. If text
// has many outliers, as it does in KOI8 or EBCDIC, the kernel looks up every code unit instead.
import { NO_FILL } from '../../page/entries';
import {
  ENTRIES_OFFSET,
  RANGE_DELTA,
  RANGE_FIRST,
  RANGE_LENGTH,
  RANGE_RECORD_SIZE,
} from '../layout';
import { bitmaskOf, lookUpEight, lowBytes, surrogateMask } from './lanes';

/**
 * The most outliers that `unitsToPage` handles one by one in a group of 16 code units. An outlier
 * is a code unit that the fast method, vector addition, cannot encode. With more outliers than
 * this, it is faster to look up every code unit in the table.
 */
const MAX_OUTLIERS: u32 = 4;
/**
 * When its fast method, vector addition, fails for too many characters, `unitsToPage` switches to
 * table lookups. It encodes this many code units by lookups, and then tries addition again.
 */
const LOOKUP_SEGMENT_UNITS: usize = 1024;

function entryOf(map: usize, unit: u32): u32 {
  return load<u16>(map + (unit << 1), ENTRIES_OFFSET);
}

/**
 * Stores a range at the address `record`. A range is `length` consecutive code units that encode to
 * consecutive bytes. `first` is its first code unit, and `entry` is the map entry for `first`.
 *
 * Flipping the top bit (`^ 0x8000`) makes a signed comparison give the result of an unsigned one.
 * `rangeMask` uses this trick, because only the signed comparison is a single CPU instruction.
 */
function storeRange(record: usize, first: u32, length: u32, entry: u32): void {
  v128.store(record, i16x8.splat(<i16>(first ^ 0x8000)), RANGE_FIRST);
  v128.store(record, i16x8.splat(<i16>(length ^ 0x8000)), RANGE_LENGTH);
  v128.store(record, i8x16.splat(<i8>(entry - first)), RANGE_DELTA);
}

function rangeLength(record: usize): u32 {
  return load<u16>(record, RANGE_LENGTH) ^ 0x8000;
}

/**
 * Finds the two longest ranges of consecutive code units that encode to consecutive bytes, and
 * records them at the start of the encoding map. The map's entries must already be written. `end`
 * must be greater than every code unit that the code page can encode.
 */
export function recordRanges(map: usize, end: u32): void {
  storeRange(map, 0, 0, 0);
  storeRange(map + RANGE_RECORD_SIZE, 0, 0, 0);
  for (let first: u32 = 0; first < end; ) {
    const entry = entryOf(map, first);
    let length: u32 = 0;
    while (entry && first + length < end && entryOf(map, first + length) === entry + length)
      length++;
    const shorter =
      rangeLength(map) <= rangeLength(map + RANGE_RECORD_SIZE) ? map : map + RANGE_RECORD_SIZE;
    if (length > rangeLength(shorter)) storeRange(shorter, first, length, entry);
    first += length ? length : 1;
  }
}

/**
 * Tests which of the 16 code units in `left` and `right` are in a range. Returns a mask with one
 * byte for each code unit, which is all ones if the code unit is in the range.
 *
 * `first` and `length` come from `storeRange`, which has flipped their top bits. As a result, the
 * signed `gt_s` performs the unsigned test `unit - first < length`.
 */
function rangeMask(left: v128, right: v128, first: v128, length: v128): v128 {
  return i8x16.narrow_i16x8_s(
    i16x8.gt_s(length, i16x8.sub(left, first)),
    i16x8.gt_s(length, i16x8.sub(right, first)),
  );
}

/**
 * Encodes the `length` code units at `from` to bytes at `to`, by looking up each one in `map`.
 * Returns the number of code units encoded. If `fill` is `NO_FILL`, encoding stops before the first
 * unmappable code unit. Otherwise, such code units become the byte `fill`.
 */
function encodeByLookup(map: usize, from: usize, to: usize, length: usize, fill: i32): usize {
  for (let at: usize = 0; at < length; at += 16, from += 32) {
    const left = lookUpEight<u16>(map + ENTRIES_OFFSET, from);
    const right = lookUpEight<u16>(map + ENTRIES_OFFSET, from + 16);
    const bytes = lowBytes(left, right);
    // A mappable code unit has an entry of 0x100 or more, which `narrow` clamps to 0xFF. An
    // unmappable code unit has the entry 0. The narrowed entries are therefore a lane mask.
    const isMappable = i8x16.narrow_i16x8_u(left, right);
    v128.store(to + at, bytes);
    let stopBits: u32 = i8x16.bitmask(isMappable) ^ 0xffff;
    if (!stopBits) continue;
    if (fill !== NO_FILL) {
      // Write the byte `fill` for each unmappable code unit, and stop only at a surrogate. The
      // caller handles surrogates, because a pair of them is a single character.
      v128.store(to + at, v128.bitselect(bytes, i8x16.splat(<i8>fill), isMappable));
      stopBits = bitmaskOf(surrogateMask(v128.load(from)), surrogateMask(v128.load(from, 16)));
    }
    if (stopBits) return min(at + ctz(stopBits), length);
  }
  return length;
}

/** Encodes the code unit at index `at`. Returns its map entry, which is 0 if it is unmappable. */
function encodeOne(map: usize, from: usize, to: usize, at: usize): u32 {
  const entry = entryOf(map, load<u16>(from + (at << 1)));
  store<u8>(to + at, entry);
  return entry;
}

/**
 * Encodes the `length` code units at `from` to bytes at `to`. Returns the number of code units
 * encoded.
 *
 * If `fill` is `NO_FILL`, encoding stops before the first unmappable code unit. Otherwise, the byte
 * `fill` is written for each unmappable code unit, and encoding stops only before a surrogate.
 */
export function unitsToPage(map: usize, from: usize, to: usize, length: usize, fill: i32): usize {
  // A and B are the code page's two longest ranges of consecutive code units that encode to
  // consecutive bytes. Within a range, adding its `delta` to a code unit gives the byte.
  const firstA = v128.load(map, RANGE_FIRST);
  const lengthA = v128.load(map, RANGE_LENGTH);
  const deltaA = v128.load(map, RANGE_DELTA);
  const firstB = v128.load(map, RANGE_RECORD_SIZE + RANGE_FIRST);
  const lengthB = v128.load(map, RANGE_RECORD_SIZE + RANGE_LENGTH);
  const deltaB = v128.load(map, RANGE_RECORD_SIZE + RANGE_DELTA);
  for (let at: usize = 0; at < length; ) {
    // Bit N of `outliers` is set if code unit N of the current 16 is outside both ranges.
    let outliers: u32 = 0;
    for (; at < length; at += 16) {
      const left = v128.load(from + (at << 1));
      const right = v128.load(from + (at << 1), 16);
      const isInA = rangeMask(left, right, firstA, lengthA);
      // Add `deltaA` to the code units in range A, and `deltaB` to all others. This gives a wrong
      // byte for each code unit outside both ranges, which `encodeOne` overwrites below.
      v128.store(to + at, i8x16.add(lowBytes(left, right), v128.bitselect(deltaA, deltaB, isInA)));
      outliers = i8x16.bitmask(v128.or(isInA, rangeMask(left, right, firstB, lengthB))) ^ 0xffff;
      // Look up the first code unit that is outside both ranges (an outlier). Do not test whether
      // one exists, because the CPU would often mispredict that branch. If there is none, this
      // encodes the first of the 16 code units again, which is harmless.
      let allMappable = encodeOne(map, from, to, at + (ctz(outliers) & 15));
      // `outliers & (outliers - 1)` clears the lowest set bit, whose code unit was encoded above.
      if (outliers & (outliers - 1)) {
        if (popcnt(outliers) > MAX_OUTLIERS) break;
        for (let rest = outliers & (outliers - 1); rest; rest &= rest - 1) {
          allMappable &= encodeOne(map, from, to, at + ctz(rest));
        }
      }
      if (!allMappable) break;
    }
    if (at >= length) break;
    // Among the 16 code units at `at`, one is unmappable, or too many are outside ranges A and B.
    // Encode the next `segment` code units by lookups, and then return to the faster loop above.
    const segment = min(popcnt(outliers) > MAX_OUTLIERS ? LOOKUP_SEGMENT_UNITS : 16, length - at);
    const written = encodeByLookup(map, from + (at << 1), to + at, segment, fill);
    at += written;
    if (written < segment) return at;
  }
  return length;
}
