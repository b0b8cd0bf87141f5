// AssemblyScript. Encodes UTF-16 code units to the bytes of a code page. `map` is the address of
// the code page's encoding map, which has a 16-bit entry for each code unit: `0x100 | byte`, or 0
// if the code unit is unmappable. lanes.ts explains the SIMD operations.
//
// A "range" is a series of consecutive code units that encode to consecutive bytes, such as ASCII
// or an alphabet. Before its entries, the map has two records, which describe the two longest
// ranges. Within a range, encoding only adds a constant, which SIMD does for 16 code units at once.
//
// A code unit outside both ranges is an "outlier", and is looked up in the map. If the text has
// many outliers, as in KOI8 or EBCDIC, every code unit is looked up instead.
import { FIRST_COMBINING_MARK, NO_FILL } from '../../page/entries';
import {
  BYTES_WRITTEN,
  ENTRIES_OFFSET,
  LOSSES,
  RANGE_DELTA,
  RANGE_FIRST,
  RANGE_LENGTH,
  RANGE_RECORD_SIZE,
  REPLACEMENT_LENGTH,
  REPLACEMENT_LOSSES,
  REPLACEMENT_RECORD_SIZE,
  REPLACEMENT_TABLE,
  REPLACEMENT_UNIT,
} from '../layout';
import { bitmaskOf, lookUpEight, lowBytes, surrogateMask } from './lanes';

/** If more than this many of 16 code units are outliers, looking up all 16 is faster. */
const MAX_OUTLIERS: u32 = 4;
/** Once `MAX_OUTLIERS` is exceeded, this many code units are looked up without using the ranges. */
const LOOKUP_SEGMENT_UNITS: usize = 1024;

function entryOf(map: usize, unit: u32): u32 {
  return load<u16>(map + (unit << 1), ENTRIES_OFFSET);
}

/**
 * Writes the record that describes a range. The range starts at the code unit `first` and has
 * `length` code units. `entry` is the map's entry for `first`.
 *
 * `first` and `length` are stored with bit 15 flipped, so that `rangeMask` can compare signed
 * numbers. A signed comparison takes one CPU instruction, and an unsigned comparison takes more.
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
 * Finds the two longest ranges, and writes the map's two records. The map's entries must already be
 * written. `end` must be greater than every code unit that the code page can encode.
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
 * Returns a byte for each of the 16 code units in `left` and `right`. The byte is 0xFF if the code
 * unit is in the range, or else 0. The test is `unit - first < length`, in unsigned numbers. The
 * signed `gt_s` gives the same result, because `storeRange` has flipped bit 15 of `first` and of
 * `length`.
 */
function rangeMask(left: v128, right: v128, first: v128, length: v128): v128 {
  return i8x16.narrow_i16x8_s(
    i16x8.gt_s(length, i16x8.sub(left, first)),
    i16x8.gt_s(length, i16x8.sub(right, first)),
  );
}

/** Works like `unitsToPage`, but looks up every code unit. */
function encodeByLookup(map: usize, from: usize, to: usize, length: usize, fill: i32): usize {
  for (let at: usize = 0; at < length; at += 16, from += 32) {
    const left = lookUpEight<u16>(map + ENTRIES_OFFSET, from);
    const right = lookUpEight<u16>(map + ENTRIES_OFFSET, from + 16);
    const bytes = lowBytes(left, right);
    // Clamp each entry to a byte. A mappable unit's entry is at least 0x100, so it becomes 0xFF.
    const isMappable = i8x16.narrow_i16x8_u(left, right);
    v128.store(to + at, bytes);
    let stopBits: u32 = i8x16.bitmask(isMappable) ^ 0xffff;
    if (!stopBits) continue;
    if (fill !== NO_FILL) {
      // Fill in the unmappable code units, but stop at a surrogate, which the caller handles. A
      // surrogate pair is one character, so it must not get two fill bytes.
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
 * Encodes the `length` code units at `from` to bytes at `to`, and returns how many it encoded. An
 * unmappable code unit is written as the byte `fill`. But if that unit is a surrogate, or if `fill`
 * is `NO_FILL`, encoding stops before the unit.
 */
export function unitsToPage(map: usize, from: usize, to: usize, length: usize, fill: i32): usize {
  const firstA = v128.load(map, RANGE_FIRST);
  const lengthA = v128.load(map, RANGE_LENGTH);
  const deltaA = v128.load(map, RANGE_DELTA);
  const firstB = v128.load(map, RANGE_RECORD_SIZE + RANGE_FIRST);
  const lengthB = v128.load(map, RANGE_RECORD_SIZE + RANGE_LENGTH);
  const deltaB = v128.load(map, RANGE_RECORD_SIZE + RANGE_DELTA);
  for (let at: usize = 0; at < length; ) {
    // Bit N of `outliers` is set if code unit N of the current 16 is an outlier.
    let outliers: u32 = 0;
    for (; at < length; at += 16) {
      const left = v128.load(from + (at << 1));
      const right = v128.load(from + (at << 1), 16);
      const isInA = rangeMask(left, right, firstA, lengthA);
      // This gives a wrong byte for each outlier, which `encodeOne` overwrites below.
      v128.store(to + at, i8x16.add(lowBytes(left, right), v128.bitselect(deltaA, deltaB, isInA)));
      outliers = i8x16.bitmask(v128.or(isInA, rangeMask(left, right, firstB, lengthB))) ^ 0xffff;
      // Look up the first outlier without testing whether there is one, because the CPU would often
      // mispredict that branch. With no outlier, this harmlessly encodes the unit at `at` again.
      let allMappable = encodeOne(map, from, to, at + (ctz(outliers) & 15));
      if (outliers & (outliers - 1)) {
        if (popcnt(outliers) > MAX_OUTLIERS) break;
        for (let rest = outliers & (outliers - 1); rest; rest &= rest - 1) {
          allMappable &= encodeOne(map, from, to, at + ctz(rest));
        }
      }
      if (!allMappable) break;
    }
    if (at >= length) break;
    // Among the 16 code units at `at`, one is unmappable or too many are outliers.
    const segment = min(popcnt(outliers) > MAX_OUTLIERS ? LOOKUP_SEGMENT_UNITS : 16, length - at);
    const written = encodeByLookup(map, from + (at << 1), to + at, segment, fill);
    at += written;
    if (written < segment) return at;
  }
  return length;
}

/**
 * Works like `unitsToPage` with `NO_FILL`, but writes a replacement for an unmappable code unit.
 * The replacement's bytes come from `REPLACEMENT_TABLE`.
 *
 * Encoding stops before an unmappable code unit in three cases:
 * - The table has no replacement for the code unit.
 * - The code unit is the last one of the input.
 * - The next code unit may be a combining mark.
 *
 * Returns the number of code units read. Stores the number of bytes written at the address
 * `BYTES_WRITTEN`. Stores the number of dropped or replaced characters at the address `LOSSES`.
 */
export function unitsToPageWithReplacements(
  map: usize,
  from: usize,
  to: usize,
  length: usize,
): usize {
  const first = v128.load(map, RANGE_FIRST);
  const rangeSize = v128.load(map, RANGE_LENGTH);
  const delta = v128.load(map, RANGE_DELTA);
  let at: usize = 0;
  let output = to;
  let losses: u32 = 0;
  while (at < length) {
    // This loop uses only the map's first range, which is usually ASCII. So `outliers` has a bit
    // for every code unit outside that one range. Encode 16 code units as if all were in the range,
    // but keep only the bytes before the first outlier.
    const left = v128.load(from + (at << 1));
    const right = v128.load(from + (at << 1), 16);
    v128.store(output, i8x16.add(lowBytes(left, right), delta));
    const outliers: u32 = i8x16.bitmask(rangeMask(left, right, first, rangeSize)) ^ 0xffff;
    if (!outliers && at + 16 < length) {
      at += 16;
      output += 16;
      continue;
    }
    let count = min<usize>(ctz(outliers), length - at);
    const unit: u32 = load<u16>(from + ((at + count) << 1));
    if (entryOf(map, unit))
      count = unitsToPage(map, from + (at << 1), output, length - at, NO_FILL);
    at += count;
    output += count;
    if (at + 1 >= length) break;

    // The code unit at `at` is unmappable. Leave it to the caller if the next code unit could be a
    // combining mark, because the two may have to be encoded together.
    const unmappable: u32 = load<u16>(from + (at << 1));
    const record = REPLACEMENT_TABLE + (unmappable & 0xff) * REPLACEMENT_RECORD_SIZE;
    // An unused record of the table is all zeros, so it would look like a record for U+0000.
    const hasRecord = unmappable && load<u16>(record, REPLACEMENT_UNIT) === unmappable;
    if (!hasRecord || <i32>load<u16>(from + (at << 1), 2) >= FIRST_COMBINING_MARK) break;
    v128.store(output, v128.load(record));
    output += load<u8>(record, REPLACEMENT_LENGTH);
    losses += load<u8>(record, REPLACEMENT_LOSSES);
    at++;
  }
  store<u32>(BYTES_WRITTEN, output - to);
  store<u32>(LOSSES, losses);
  return at;
}
