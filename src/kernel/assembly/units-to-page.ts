// AssemblyScript. Encodes UTF-16 code units to the bytes of a code page, up to the first
// unmappable character. lanes.ts explains the SIMD operations.
//
// In this file, `map` is the address of the code page's encoding map. The map has one entry
// for each code unit: `0x100 | byte`, or 0 if the code unit is unmappable.
//
// Most code pages have ranges in which consecutive code units encode to consecutive bytes,
// such as ASCII or an alphabet. The map also records the two longest ranges. Within them,
// encoding only adds a constant, which SIMD does for 16 code units at once.
//
// A code unit outside both ranges is an "outlier", and is looked up in the map. If the text
// has many outliers, as in KOI8 or EBCDIC, every code unit is looked up instead.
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

/**
 * `unitsToPage` encodes 16 code units at once, by adding a constant to each to get its
 * byte. That works only for code units in two ranges. Any other code unit is an "outlier",
 * and needs a table lookup. If more than this many of the 16 are outliers, it is faster to
 * look up all 16.
 */
const MAX_OUTLIERS: u32 = 4;
/**
 * `unitsToPage` normally computes each byte by adding a constant to the code unit, which
 * works only for some ranges of characters. If too many characters are outside those
 * ranges, it encodes this many code units by slower table lookups. It then tries addition
 * again.
 */
const LOOKUP_SEGMENT_UNITS: usize = 1024;

function entryOf(map: usize, unit: u32): u32 {
  return load<u16>(map + (unit << 1), ENTRIES_OFFSET);
}

/**
 * Stores the description of a range at the address `record`. A range is `length`
 * consecutive code units that encode to consecutive bytes. `first` is the first of those
 * code units. The low 8 bits of `entry` are the byte that `first` encodes to.
 *
 * `first` and `length` are stored with their top bit flipped (`^ 0x8000`). This lets
 * `rangeMask` use a signed comparison where it would otherwise need an unsigned one. The
 * signed comparison is faster, because it is a single CPU instruction.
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
 * Tests which of the 16 code units in `left` and `right` are in the range of `length` code
 * units that starts at `first`. Returns one byte for each code unit: 0xFF if it is in the
 * range, and 0 if not.
 *
 * The test is the unsigned comparison `unit - first < length`. The signed `gt_s` gives the
 * same result here, because `storeRange` has flipped the top bit of both `first` and
 * `length`.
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
    // Build a mask with 0xFF for each code unit that can be encoded, and 0 for the others. The
    // table entries are 0x100 or more in the first case, and 0 in the second. `narrow` clamps
    // each entry to one byte, which gives exactly that mask.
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

/**
 * Works like `unitsToPage`, but continues after an unmappable code unit if `REPLACEMENT_TABLE` has a
 * replacement for it. Returns the number of code units read, and stores its other results at
 * `BYTES_WRITTEN` and `LOSSES`.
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
    // Encode up to 16 code units that are in the code page's first range, which is usually ASCII.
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
    // An unused record is all zeros, so it must not be taken for the record of U+0000.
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
