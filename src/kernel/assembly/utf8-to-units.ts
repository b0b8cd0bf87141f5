// AssemblyScript. Decodes UTF-8 to UTF-16 code units, up to the first malformed sequence. lanes.ts
// explains the SIMD operations.
//
// The vector loop takes 16 input bytes per iteration, one in each "lane" (element) of a vector:
// 1. Every lane assumes that a character starts at its byte, and computes that character's code
//    unit. The low bytes of the 16 code units go into one vector, and the high bytes into another.
// 2. The loop checks that continuation bytes appear exactly where the lead bytes require them.
// 3. The code units of lanes that hold a continuation byte are dropped. The others are stored.
//
// If the 16 bytes contain malformed input or a 4-byte sequence, a scalar loop decodes them again,
// one character at a time.
//
// Bytes are compared as signed numbers. In that order, the continuation bytes (80 to BF) are the
// lowest, the lead bytes (C0 to FF) are next, and ASCII (00 to 7F) is the highest.
import { BYTES_READ, UNIT_SWIZZLES, UNITS } from '../layout';
import { isSurrogate, storePacked } from './lanes';

/**
 * Builds 256 patterns for `swizzle`, the instruction that picks bytes from a vector. Given a vector
 * of 8 code units, the pattern at index `keep` picks code unit N if bit N of `keep` is set.
 */
export function buildUnitSwizzles(): void {
  for (let keep: u32 = 0; keep < 256; keep++) {
    let to = UNIT_SWIZZLES + (keep << 4);
    for (let lanes = keep; lanes; lanes &= lanes - 1, to += 2) {
      // To pick code unit N, where N is `ctz(lanes)`, store its two byte indexes: 2N and 2N + 1.
      store<u16>(to, ctz(lanes) * 0x202 + 0x100);
    }
  }
}

/**
 * Interleaves 16 low bytes and 16 high bytes into 16 code units. Stores code unit N at `to` only if
 * bit N of `keep` is set. Returns the address after the last stored code unit.
 */
function writeUnits(lows: v128, highs: v128, keep: u32, to: usize): usize {
  const left = i8x16.shuffle(lows, highs, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  // biome-ignore format: The pattern of the indexes is easier to see on one line.
  const right = i8x16.shuffle(lows, highs, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  storePacked(to, left, UNIT_SWIZZLES, keep & 0xff);
  storePacked(to + (popcnt(keep & 0xff) << 1), right, UNIT_SWIZZLES, keep >> 8);
  return to + (popcnt(keep) << 1);
}

/** Returns `(codePoint << 3) | size` for the sequence at `from`, or 0 if it is malformed. */
function decodeSequence(from: usize): u32 {
  const lead: u32 = load<u8>(from);
  if (lead < 0x80) return (lead << 3) | 1;
  // The number of 1 bits at the top of the lead byte is the size of the sequence.
  const size = clz(~(lead << 24));
  if (size < 2 || size > 4) return 0;
  let codePoint = lead & (0x7f >> size);
  for (let index: u32 = 1; index < size; index++) {
    const bits: u32 = load<u8>(from + index) ^ 0x80;
    if (bits > 0x3f) return 0;
    codePoint = (codePoint << 6) | bits;
  }
  // A sequence is overlong, and so malformed, if its code point is below `lowest`.
  const lowest: u32 = size === 2 ? 0x80 : size === 3 ? 0x800 : 0x10000;
  return codePoint < lowest || codePoint > 0x10ffff || isSurrogate(codePoint)
    ? 0
    : (codePoint << 3) | size;
}

/**
 * Decodes the `length` bytes of UTF-8 at `start` into the `UNITS` buffer. Stops before the first
 * sequence that is malformed or truncated. Returns the number of code units written, and stores the
 * number of bytes read at the address `BYTES_READ`.
 */
export function utf8ToUnits(start: usize, length: usize): usize {
  const end = start + length;
  // Pad the input with zeros, because the loop reads whole vectors. A zero is not a continuation
  // byte, so a truncated last sequence is detected as malformed.
  v128.store(end, i8x16.splat(0));
  v128.store(end, i8x16.splat(0), 16);
  // 0xC0 has two uses: it selects the top two bits of a byte, and it is the lowest lead byte.
  const topTwoBits = i8x16.splat(<i8>0xc0);
  const lastTwoByteLead = i8x16.splat(<i8>0xdf);
  const lowFourBits = i8x16.splat(0x0f);
  const lowThreeBits = i8x16.splat(0x07);
  const zero = i8x16.splat(0);

  let from = start;
  let to: usize = UNITS;
  let isMalformed = false;
  while (from < end && !isMalformed) {
    // Bit N of `carriedBits` is set if lane N must be a continuation byte, to complete a sequence
    // that started in the previous vector.
    let carriedBits: u32 = 0;
    for (; from < end; from += 16) {
      const first = v128.load(from);
      const second = v128.load(from, 1);
      const isNonAscii = i8x16.lt_s(first, zero);
      // Each variable named `...Bits` here is an integer with one bit for each of the 16 lanes.
      const continuationBits = i8x16.bitmask(i8x16.lt_s(first, topTwoBits));
      const leadBits = i8x16.bitmask(first) ^ continuationBits;
      // Every lead byte requires a continuation byte in the next lane.
      let expectedBits = carriedBits | (leadBits << 1);

      // Compute the low and high byte of each code unit, assuming sequences of 1 or 2 bytes:
      //   ASCII `0aaaaaaa`    gives high `00000000`, low `0aaaaaaa`
      //   `110aaabb 10cccccc` gives high `00000aaa`, low `bbcccccc`
      // Shifting 16-bit lanes is faster than shifting bytes, but moves some bits into the
      // neighbouring byte. The masks remove those bits.
      const twoByteLows = v128.bitselect(i16x8.shl(first, 6), second, topTwoBits);
      let lows = v128.bitselect(twoByteLows, first, isNonAscii);
      let highs = v128.and(v128.and(i16x8.shr_u(first, 2), lowThreeBits), isNonAscii);
      // `needsScalar` flags the lead bytes that the vector loop cannot decode. This line flags C0
      // and C1, which are always overlong. It also flags continuation bytes, but `& leadBits`
      // removes those flags below.
      let needsScalar = i8x16.lt_s(first, i8x16.splat(<i8>0xc2));

      // A "long" lead byte (E0 to FF) starts a sequence of 3 or more bytes.
      const isLongLead = v128.and(i8x16.gt_s(first, lastTwoByteLead), isNonAscii);
      const longLeadBits = i8x16.bitmask(isLongLead);
      if (longLeadBits) {
        // Decode the lanes of `isLongLead` as 3-byte sequences. The bytes
        // `1110aaaa 10bbbbcc 10dddddd` give the high byte `aaaabbbb` and the low byte `ccdddddd`.
        const low = v128.bitselect(i16x8.shl(second, 6), v128.load(from, 2), topTwoBits);
        const high = v128.bitselect(i16x8.shr_u(second, 2), i16x8.shl(first, 4), lowFourBits);
        lows = v128.bitselect(low, lows, isLongLead);
        highs = v128.bitselect(high, highs, isLongLead);
        expectedBits |= longLeadBits << 2;
        // The top five bits of a code unit are 00000 if a 3-byte sequence is overlong, and 11011 if
        // the sequence encodes a surrogate.
        const topFive = v128.andnot(high, lowThreeBits);
        const isOverlong = i8x16.eq(topFive, zero);
        const isEncodedSurrogate = i8x16.eq(topFive, i8x16.splat(<i8>0xd8));
        // Also reject 4-byte sequences, whose lead bytes (F0 and up) have the bit 0x10 set. The
        // shift by 3 moves that bit to the top of the byte, where `bitmask` reads it.
        const isRejected = v128.or(v128.or(isOverlong, isEncodedSurrogate), i16x8.shl(first, 3));
        needsScalar = v128.or(needsScalar, v128.and(isLongLead, isRejected));
      }
      // Switch to the scalar loop if a continuation byte is missing or unexpected, or if a lead
      // byte is flagged in `needsScalar`.
      if (((expectedBits & 0xffff) ^ continuationBits) | (i8x16.bitmask(needsScalar) & leadBits))
        break;
      carriedBits = expectedBits >> 16;
      to = writeUnits(lows, highs, continuationBits ^ 0xffff, to);
    }
    const scalarEnd = min(from + 16, end);
    if (carriedBits) {
      // The previous vector ended inside a character, which was written without being fully
      // checked. Remove its code unit from the output, and move back to its lead byte.
      to -= 2;
      do from--;
      while (load<i8>(from) < -0x40);
    }
    while (from < scalarEnd && !isMalformed) {
      const decoded = decodeSequence(from);
      const codePoint = decoded >> 3;
      isMalformed = !decoded;
      if (codePoint > 0xffff) {
        // Write a surrogate pair. Adding 0xD7C0 instead of 0xD800 has the same effect as first
        // subtracting 0x10000 from the code point.
        store<u32>(to, (0xd7c0 + (codePoint >> 10)) | ((0xdc00 | (codePoint & 0x3ff)) << 16));
        to += 4;
      } else if (decoded) {
        store<u16>(to, codePoint);
        to += 2;
      }
      from += decoded & 7;
    }
  }
  // Zeros of padding past `end` may have been decoded. Subtract them from both results.
  const padding = from > end ? from - end : 0;
  store<u32>(BYTES_READ, from - padding - start);
  return ((to - UNITS) >> 1) - padding;
}
