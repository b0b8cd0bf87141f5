// AssemblyScript. Encodes UTF-16 code units as UTF-8. lanes.ts explains the SIMD operations.
//
// `unitsToUtf8` takes 16 code units per iteration. It first expands every code unit to a fixed
// width. The width is 2 bytes if all 16 code units are below U+0800, and otherwise 3 bytes. A
// "swizzle", which picks bytes from a vector by a pattern, then removes the unneeded bytes. If the
// 16 code units include a surrogate, they are encoded one at a time instead.
import { THREE_BYTE_SWIZZLES, TWO_BYTE_SWIZZLES } from '../layout';
import { bitmaskOf, isSurrogate, storePacked, surrogateMask } from './lanes';

/** Builds the swizzle patterns, each of which lists the bytes of a vector to keep. */
export function buildUtf8Swizzles(): void {
  for (let bits: u32 = 0; bits < 256; bits++) {
    // `writeUpToTwoBytes` has 8 characters in a vector, with 2 bytes for each. Bit N of `bits` is
    // set if character N needs its second byte.
    let to = TWO_BYTE_SWIZZLES + (bits << 4);
    for (let unit: u32 = 0; unit < 8; unit++) {
      store<u8>(to++, 2 * unit);
      if ((bits >> unit) & 1) store<u8>(to++, 2 * unit + 1);
    }
    // `writeUpToThreeBytes` has 4 characters in a vector, each as [first, middle, last, unused].
    // Character N keeps `first` if bit N + 4 of `bits` is set, and `middle` if bit N is set.
    to = THREE_BYTE_SWIZZLES + (bits << 4);
    for (let unit: u32 = 0; unit < 4; unit++) {
      if ((bits >> unit) & 0x10) store<u8>(to++, 4 * unit);
      if ((bits >> unit) & 1) store<u8>(to++, 4 * unit + 1);
      store<u8>(to++, 4 * unit + 2);
    }
  }
}

/** Returns a mask that is all ones in each lane whose code unit is less than `2 ** bits`. */
function fitsInBits(units: v128, bits: i32): v128 {
  return i16x8.eq(i16x8.shr_u(units, bits), i16x8.splat(0));
}

/** Writes 8 code units, all below U+0800, as UTF-8. Returns the address after the output. */
function writeUpToTwoBytes(units: v128, isAscii: v128, nonAsciiBits: u32, to: usize): usize {
  // The code unit `00000aaa aabbbbbb` becomes the bytes `110aaaaa 10bbbbbb`. Memory is
  // little-endian, so the lead byte goes into the low half of the 16-bit lane.
  const lastSix = v128.and(i16x8.shl(units, 8), i16x8.splat(0x3f00));
  const sequences = v128.or(v128.or(i16x8.shr_u(units, 6), lastSix), i16x8.splat(<i16>0x80c0));
  storePacked(to, v128.bitselect(units, sequences, isAscii), TWO_BYTE_SWIZZLES, nonAsciiBits);
  return to + 8 + popcnt(nonAsciiBits);
}

/** Writes 8 non-surrogate code units as UTF-8, and returns the address after the output. */
function writeUpToThreeBytes(units: v128, isAscii: v128, to: usize): usize {
  // Compute three bytes for every code unit `aaaabbbb bbcccccc`. Unneeded bytes are dropped later.
  //   3-byte sequence: 1110aaaa 10bbbbbb 10cccccc
  //   2-byte sequence: (unused) 110bbbbb 10cccccc
  // The middle bytes differ only in the bit 0x40, which is set for a 2-byte sequence.
  const fitsTwoBytes = fitsInBits(units, 11);
  const middle = v128.or(
    v128.and(i16x8.shl(units, 2), i16x8.splat(0x3f00)),
    v128.and(fitsTwoBytes, i16x8.splat(0x4000)),
  );
  const firstTwo = v128.or(v128.or(i16x8.shr_u(units, 12), middle), i16x8.splat(<i16>0x80e0));
  const continuations = v128.or(v128.and(units, i16x8.splat(0x3f)), i16x8.splat(0x80));
  // An ASCII character uses only the last byte, which is then the character itself.
  const last = v128.bitselect(units, continuations, isAscii);
  // Bit N of `sizeBits` is set if code unit N needs at least 2 bytes. Bit N + 8 is set if code unit
  // N needs 3 bytes.
  const sizeBits = ~bitmaskOf(isAscii, fitsTwoBytes);
  // A swizzle pattern covers 4 code units, so split `sizeBits` into two pattern indexes.
  const leftIndex = (sizeBits & 0x0f) | ((sizeBits >> 4) & 0xf0);
  const rightIndex = ((sizeBits >> 4) & 0x0f) | ((sizeBits >> 8) & 0xf0);
  // Interleave `firstTwo` and `last`, so that the bytes of each character are next to each other.
  const leftBytes = v128.shuffle<u16>(firstTwo, last, 0, 8, 1, 9, 2, 10, 3, 11);
  const rightBytes = v128.shuffle<u16>(firstTwo, last, 4, 12, 5, 13, 6, 14, 7, 15);
  storePacked(to, leftBytes, THREE_BYTE_SWIZZLES, leftIndex);
  to += 4 + popcnt(leftIndex);
  storePacked(to, rightBytes, THREE_BYTE_SWIZZLES, rightIndex);
  return to + 4 + popcnt(rightIndex);
}

/** Writes one code point as UTF-8 at `to`, and returns the address after the sequence. */
export function writeCodePoint(codePoint: u32, to: usize): usize {
  const extraBytes = <u32>(codePoint > 0x7f) + <u32>(codePoint > 0x7ff) + <u32>(codePoint > 0xffff);
  // The low byte of `0xf80 >> extraBytes` is the prefix of the lead byte: C0, E0 or F0.
  store<u8>(to++, (extraBytes ? 0xf80 >> extraBytes : 0) | (codePoint >> (6 * extraBytes)));
  for (let rest = extraBytes; rest--; ) store<u8>(to++, 0x80 | ((codePoint >> (6 * rest)) & 0x3f));
  return to;
}

/**
 * Encodes the `length` code units at `from` as UTF-8 at `outputStart`, and returns the number of
 * bytes written. The input must not contain a lone surrogate.
 */
export function unitsToUtf8(from: usize, outputStart: usize, length: usize): usize {
  const end = from + (length << 1);
  // Pad the input with zeros, because the loop always reads 16 code units.
  v128.store(end, i8x16.splat(0));
  v128.store(end, i8x16.splat(0), 16);
  let to = outputStart;
  while (from < end) {
    const left = v128.load(from);
    const right = v128.load(from, 16);
    const isLeftAscii = fitsInBits(left, 7);
    const isRightAscii = fitsInBits(right, 7);
    if (!v128.any_true(i16x8.shr_u(v128.or(left, right), 11))) {
      const nonAsciiBits = bitmaskOf(isLeftAscii, isRightAscii) ^ 0xffff;
      to = writeUpToTwoBytes(
        right,
        isRightAscii,
        nonAsciiBits >> 8,
        writeUpToTwoBytes(left, isLeftAscii, nonAsciiBits & 0xff, to),
      );
      from += 32;
    } else if (!v128.any_true(v128.or(surrogateMask(left), surrogateMask(right)))) {
      to = writeUpToThreeBytes(right, isRightAscii, writeUpToThreeBytes(left, isLeftAscii, to));
      from += 32;
    } else {
      for (const limit = from + 32; from < limit; from += 2) {
        let codePoint: u32 = load<u16>(from);
        if (isSurrogate(codePoint)) {
          // Combine a surrogate pair into one code point. Subtracting 0xD7C0 instead of 0xD800 from
          // the high surrogate adds the required 0x10000 to the result.
          from += 2;
          codePoint = ((codePoint - 0xd7c0) << 10) | (load<u16>(from) & 0x3ff);
        }
        to = writeCodePoint(codePoint, to);
      }
    }
  }
  // Subtract the output of the zero padding: one byte for each code unit that was read past `end`.
  return to - outputStart - ((from - end) >> 1);
}
