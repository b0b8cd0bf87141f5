// AssemblyScript. The search loops for `findSuspects`, which is documented in ../suspects.ts. The
// input must have 16 zero bytes before it, and 64 after it. lanes.ts explains the SIMD operations.
//
// In this file, a "run" is a series of non-ASCII bytes with no ASCII byte between them.

/** The address where `listRunEnds` writes the next 16-bit offset of its result list. */
let listEnd: usize = 0;

/**
 * Tests 16 `bytes` at once against a set of byte values. Each byte of the result is 0xFF if
 * the input byte at that position is not in the set, and 0 if it is.
 *
 * The other three arguments store the set as a grid of 16 by 16 bits. For example, 0x41 is
 * the bit in column 4, row 1. See `ByteSet.vectors` in ../suspects.ts.
 */
function outsideSet(bytes: v128, lowRows: v128, highRows: v128, columns: v128): v128 {
  // `lowRows` has the rows for the bytes 00 to 7F, and `highRows` has those for 80 to FF.
  // Each byte is looked up in both tables, and the two results are combined with OR. This
  // works because `swizzle` returns 0 for an index whose top bit is set. `index` has that bit
  // set for the bytes 80 to FF, and `highIndex` has it set for the bytes 00 to 7F.
  const index = v128.and(bytes, i8x16.splat(<i8>0x8f));
  const highIndex = v128.xor(index, i8x16.splat(<i8>0x80));
  const row = v128.or(v128.swizzle(lowRows, index), v128.swizzle(highRows, highIndex));
  const column = v128.swizzle(columns, v128.and(i16x8.shr_u(bytes, 4), i8x16.splat(0x0f)));
  return i8x16.eq(v128.and(row, column), i8x16.splat(0));
}

/**
 * Returns a mask that is all ones in each lane that has a UTF-8 continuation byte (80 to BF). As
 * signed numbers, only the continuation bytes are less than C0.
 */
function continuationMask(bytes: v128): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
}

/** Sets the top bit in each lane whose byte is `least` or more. `least` must be 0x80 or more. */
function atLeast(bytes: v128, least: i32): v128 {
  return i8x16.sub_sat_u(bytes, i8x16.splat(<i8>(least - 0x80)));
}

/**
 * Checks the UTF-8 structure of the 16 bytes at `at`, and sets the top bit in the lane of each
 * misplaced byte. A byte is misplaced if it is a continuation byte where no lead byte requires one,
 * or any other byte where a continuation byte is required.
 */
function misplaced(at: usize): v128 {
  const oneBack = v128.load(at - 1);
  const twoBack = v128.load(at - 2);
  // A continuation byte is required in three cases:
  // - The previous byte is a lead byte (C0 or more).
  // - The previous bytes are a lead byte of E0 or more, and one continuation byte.
  // - The previous bytes are a lead byte of F0 or more, and two continuation bytes.
  const leadThreeBack = v128.and(continuationMask(twoBack), atLeast(v128.load(at - 3), 0xf0));
  const leadFurtherBack = v128.and(
    continuationMask(oneBack),
    v128.or(atLeast(twoBack, 0xe0), leadThreeBack),
  );
  return v128.xor(
    continuationMask(v128.load(at)),
    v128.or(atLeast(oneBack, 0xc0), leadFurtherBack),
  );
}

/**
 * Examines the 16 bytes at `at`, and sets the top bit in each lane where non-ASCII UTF-8 text could
 * start. Such a lane has a UTF-8 lead byte, with an ASCII byte before it and a continuation byte
 * after it.
 */
function runStarts(at: usize): v128 {
  const leads = v128.andnot(atLeast(v128.load(at), 0xc0), v128.load(at - 1));
  return v128.and(leads, continuationMask(v128.load(at, 1)));
}

/**
 * Finds each run that is well-formed UTF-8 and ends in the 16 bytes at offset `at`. A run is a
 * series of consecutive non-ASCII bytes. Appends the offset after each such run to the list at
 * `listEnd`.
 *
 * `carry` is 1 if a run continues from the previous 16 bytes and is well-formed so far. Returns the
 * carry for the next 16 bytes.
 */
function listRunEnds(from: usize, at: usize, carry: u32): u32 {
  // `nonAscii`, `errors` and `starts` are integers with one bit for each of the 16 bytes.
  const nonAscii = <u32>i8x16.bitmask(v128.load(from + at));
  const errors = <u32>i8x16.bitmask(misplaced(from + at));
  const starts = nonAscii & ~i8x16.bitmask(v128.load(from + at - 1));
  // One addition finds the ends of all runs. In `nonAscii`, each run is a series of 1 bits,
  // and `starts` has only the lowest bit of each run. Adding the two clears the run and sets
  // the next higher bit: `0b0110 + 0b0010 = 0b1000`. That bit is the position just after the
  // run. In a malformed run, `& ~errors` clears a bit, and the carry stops there before it
  // reaches the end.
  const sum = (nonAscii & ~errors) + starts + carry;
  for (let ends = sum & ~nonAscii & ~errors & 0xffff; ends; ends &= ends - 1) {
    store<u16>(listEnd, at + ctz(ends));
    listEnd += 2;
  }
  return sum >> 16;
}

/**
 * Returns the offset of the first byte that is not in the byte set at `set`, or that breaks the
 * structure of UTF-8. If there is no such byte, the result is `length` or more.
 */
export function findMalformed(set: usize, from: usize, length: usize): usize {
  const lowRows = v128.load(set);
  const highRows = v128.load(set, 16);
  const columns = v128.load(set, 32);
  for (let at: usize = 0; at < length; at += 16) {
    const outside = outsideSet(v128.load(from + at), lowRows, highRows, columns);
    const found = i8x16.bitmask(v128.or(outside, misplaced(from + at)));
    if (found) return at + ctz(found);
  }
  return length;
}

/**
 * Returns the offset of the first byte that is not in the byte set at `set`. If there is no such
 * byte, the result is `length` or more.
 *
 * If `list` is not 0, this function also writes a list of 16-bit numbers at that address. The list
 * has the end offset of each series of consecutive non-ASCII bytes that is well-formed UTF-8. A 0
 * ends the list.
 */
export function findUnfamiliar(set: usize, from: usize, length: usize, list: usize): usize {
  const lowRows = v128.load(set);
  const highRows = v128.load(set, 16);
  const columns = v128.load(set, 32);
  let carry: u32 = 0;
  let first = length;
  listEnd = list;
  for (let at: usize = 0; at <= length; at += 32) {
    const outside = outsideSet(v128.load(from + at), lowRows, highRows, columns);
    const nextOutside = outsideSet(v128.load(from + at, 16), lowRows, highRows, columns);
    const starts = v128.or(runStarts(from + at), runStarts(from + at + 16));
    // Skip these 32 bytes if there is nothing to report: every byte is in the set, no multi-byte
    // UTF-8 text starts here, and none continues from the previous step (`carry`).
    if (!(i8x16.bitmask(v128.or(v128.or(outside, nextOutside), starts)) | carry)) continue;
    if (list) carry = listRunEnds(from, at + 16, listRunEnds(from, at, carry));
    const found = i8x16.bitmask(outside) | (i8x16.bitmask(nextOutside) << 16);
    if (!found) continue;
    first = at + ctz(found);
    break;
  }
  if (list) store<u16>(listEnd, 0);
  return first;
}
