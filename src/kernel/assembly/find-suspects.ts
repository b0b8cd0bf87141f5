// AssemblyScript. Kernels that search bytes for signs that the detected encoding is wrong. The
// input must have 16 zero bytes before it, and 64 after it. A "lane" is one of the 16 bytes of a
// SIMD vector. A "lane mask" has 0xFF in the selected lanes, and 0 in the others.
//
// A "run" is a series of non-ASCII bytes with no ASCII byte between them. It is "well-formed" if it
// consists of UTF-8 lead bytes that are each followed by the right number of continuation bytes.
//
// A "byte set" is a grid of 16 by 16 bits, with one bit for each byte value. For example, the bit
// for 0x4A is in row A and column 4. The set is stored in three vectors:
// - Lane N of `lowRows` holds the 8 bits of row N that are in columns 0 to 7.
// - Lane N of `highRows` holds the 8 bits of row N that are in columns 8 to F.
// - Lane N of `columns` is `1 << (N % 8)`, which selects column N from those 8 bits.

/** The address at which `listRunEnds` appends the next 16-bit offset to its list of run ends. */
let listEnd: usize = 0;

/** Returns a lane mask of the bytes that are not in the byte set. */
function outsideSet(bytes: v128, lowRows: v128, highRows: v128, columns: v128): v128 {
  // `swizzle(v, index)` looks up `v[index]` in each lane, or gives 0 if the index has its top bit
  // set. So bytes 00 to 7F find their row only in `lowRows`, and 80 to FF only in `highRows`.
  const index = v128.and(bytes, i8x16.splat(<i8>0x8f));
  const highIndex = v128.xor(index, i8x16.splat(<i8>0x80));
  const row = v128.or(v128.swizzle(lowRows, index), v128.swizzle(highRows, highIndex));
  const column = v128.swizzle(columns, v128.and(i16x8.shr_u(bytes, 4), i8x16.splat(0x0f)));
  return i8x16.eq(v128.and(row, column), i8x16.splat(0));
}

/**
 * Returns a lane mask of the continuation bytes, 80 to BF. As signed numbers, they are the lowest
 * bytes (-128 to -65), so one comparison finds them.
 */
function continuationMask(bytes: v128): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
}

/** Sets the top bit in each lane whose byte is `least` or more. `least` must be 0x80 or more. */
function atLeast(bytes: v128, least: i32): v128 {
  return i8x16.sub_sat_u(bytes, i8x16.splat(<i8>(least - 0x80)));
}

/**
 * Checks the UTF-8 structure of the 16 bytes at `at`. Sets the top bit in each lane that has an
 * unexpected continuation byte, or that lacks a required continuation byte.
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
 * Sets the top bit in each lane where a well-formed run could start. Such a lane has a lead byte,
 * with an ASCII byte before it and a continuation byte after it.
 */
function runStarts(at: usize): v128 {
  const leads = v128.andnot(atLeast(v128.load(at), 0xc0), v128.load(at - 1));
  return v128.and(leads, continuationMask(v128.load(at, 1)));
}

/**
 * Finds the ends of well-formed runs in the 16 bytes at `from + at`. A run's end is the first byte
 * after the run. Each end is appended to the list at `listEnd`, as an offset relative to `from`.
 *
 * `carry` is 1 if a run continues from the previous 16 bytes and is well-formed so far. The return
 * value is the `carry` for the next 16 bytes.
 */
function listRunEnds(from: usize, at: usize, carry: u32): u32 {
  // `nonAscii`, `errors` and `starts` are integers with one bit for each of the 16 bytes.
  const nonAscii = <u32>i8x16.bitmask(v128.load(from + at));
  const errors = <u32>i8x16.bitmask(misplaced(from + at));
  const starts = nonAscii & ~i8x16.bitmask(v128.load(from + at - 1));
  // Each run is a series of 1 bits in `nonAscii`, and `starts` has the lowest bit of each run.
  // Adding the two integers clears each run and sets the bit after it: `0b0110 + 0b0010 = 0b1000`.
  // A malformed run must not set that bit. So `& ~errors` first clears the bit of each wrong byte,
  // which stops the addition from carrying to the end of the run.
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
 * If `list` is not 0, this function also writes a list of 16-bit offsets at that address. Each
 * offset points just after a well-formed run, and a 0 ends the list. The input is read 32 bytes at
 * a time, so the list may include runs that end up to 31 bytes after the returned offset.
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
    // Skip these 32 bytes if all are in the set, and no well-formed run can start or continue here.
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
