// AssemblyScript. The kernel behind `findSuspects` in ../suspects.ts, which states the contract.
// The input must have 16 zero bytes before it, and 64 after it.

/** The address of the next entry in the list of run ends. */
let listEnd: usize = 0;

/** Sets all bits in each lane whose byte is not in the set. `ByteSet` describes the three vectors. */
function outsideSet(bytes: v128, lowRows: v128, highRows: v128, columns: v128): v128 {
  // An index with its top bit set selects 0, so each byte finds its row in only one of the halves.
  const index = v128.and(bytes, i8x16.splat(<i8>0x8f));
  const highIndex = v128.xor(index, i8x16.splat(<i8>0x80));
  const row = v128.or(v128.swizzle(lowRows, index), v128.swizzle(highRows, highIndex));
  const column = v128.swizzle(columns, v128.and(i16x8.shr_u(bytes, 4), i8x16.splat(0x0f)));
  return i8x16.eq(v128.and(row, column), i8x16.splat(0));
}

function tails(bytes: v128): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
}

/** Sets the top bit in each lane whose byte is `least` or more. */
function atLeast(bytes: v128, least: i32): v128 {
  return i8x16.sub_sat_u(bytes, i8x16.splat(<i8>(least - 0x80)));
}

/** Sets the top bit in each lane that has a tail byte where none is due, or lacks one that is due. */
function misplaced(at: usize): v128 {
  const first = v128.load(at - 1);
  const second = v128.load(at - 2);
  const afterThird = v128.and(tails(second), atLeast(v128.load(at - 3), 0xf0));
  const afterSecond = v128.and(tails(first), v128.or(atLeast(second, 0xe0), afterThird));
  return v128.xor(tails(v128.load(at)), v128.or(atLeast(first, 0xc0), afterSecond));
}

/** Sets the top bit in each lane that has a lead byte between an ASCII byte and a tail byte. */
function runStarts(at: usize): v128 {
  const leads = v128.andnot(atLeast(v128.load(at), 0xc0), v128.load(at - 1));
  return v128.and(leads, tails(v128.load(at, 1)));
}

/**
 * Lists the well-formed runs that end in the 16 bytes at `at`. It adds 1 at the start of each run of
 * non-ASCII bytes, and the carry reaches the end of the run unless a misplaced byte stops it.
 * Returns the carry for the next 16 bytes.
 */
function listRuns(from: usize, at: usize, carry: u32): u32 {
  const nonAscii = <u32>i8x16.bitmask(v128.load(from + at));
  const errors = <u32>i8x16.bitmask(misplaced(from + at));
  const starts = nonAscii & ~i8x16.bitmask(v128.load(from + at - 1));
  const sum = (nonAscii & ~errors) + starts + carry;
  for (let ends = sum & ~nonAscii & ~errors & 0xffff; ends; ends &= ends - 1) {
    store<u16>(listEnd, at + ctz(ends));
    listEnd += 2;
  }
  return sum >> 16;
}

/** Returns the offset of the first byte outside the set or misplaced, or `length` or more. */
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
 * Returns the offset of the first byte outside the set, or `length` or more. If `list` is not 0, it
 * writes the ends of the well-formed runs there as 16-bit numbers, and a 0 after them.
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
    if (!(i8x16.bitmask(v128.or(v128.or(outside, nextOutside), starts)) | carry)) continue;
    if (list) carry = listRuns(from, at + 16, listRuns(from, at, carry));
    const found = i8x16.bitmask(outside) | (i8x16.bitmask(nextOutside) << 16);
    if (!found) continue;
    first = at + ctz(found);
    break;
  }
  if (list) store<u16>(listEnd, 0);
  return first;
}
