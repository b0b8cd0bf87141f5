// AssemblyScript. The module that transcoding adds; it shares the memory of the other.
// Its functions may read and write up to 32 bytes past their data.

/** For each set of 8 lanes to keep, the swizzle that packs those lanes at the front of a vector. */
export function preparePacking(packing: usize): void {
  for (let keep: u32 = 0; keep < 256; keep++) {
    let to = packing + (keep << 4);
    for (let lanes = keep; lanes; lanes &= lanes - 1, to += 2) {
      store<u16>(to, ctz(lanes) * 0x202 + 0x100);
    }
  }
}

/** Stores a ready sequence whole, and advances by its length, which is in its top byte. */
function writeSequence(sequences: usize, from: usize, to: usize): usize {
  const sequence = load<u32>(sequences + ((<usize>load<u8>(from)) << 2));
  store<u32>(to, sequence);
  return to + (sequence >> 24);
}

/**
 * Maps bytes to UTF-8 through a table of sequences, and returns where the output ends. With
 * `copiesAscii`, a vector of bytes below 80 is copied as it is.
 */
export function mapToUtf8(
  sequences: usize,
  from: usize,
  to: usize,
  length: usize,
  copiesAscii: bool,
): usize {
  const end = from + length;
  for (; from + 16 <= end; from += 16) {
    const bytes = v128.load(from);
    if (copiesAscii && !i8x16.bitmask(bytes)) {
      v128.store(to, bytes);
      to += 16;
      continue;
    }
    for (let at = from; at < from + 16; at += 4) {
      to = writeSequence(sequences, at, to);
      to = writeSequence(sequences, at + 1, to);
      to = writeSequence(sequences, at + 2, to);
      to = writeSequence(sequences, at + 3, to);
    }
  }
  while (from < end) to = writeSequence(sequences, from++, to);
  return to;
}

/**
 * Turns UTF-8 into 16-bit units, and returns where they end; 0 if the input is malformed or has an
 * astral character. Surrogates pass, since no page holds one.
 */
export function readUtf8(packing: usize, from: usize, to: usize, length: usize): usize {
  const end = from + length;
  // Padding with NUL rounds the input up to whole vectors, and exposes a cut last sequence.
  v128.store(end, i8x16.splat(0));
  v128.store(end, i8x16.splat(0), 16);
  // The loop checks each byte against the two before it, so the first two are checked here.
  if ((load<u8>(from) & 0xc0) === 0x80) return 0;
  if (((load<u8>(from, 1) & 0xc0) === 0x80) !== load<u8>(from) >= 0xc0) return 0;

  const ascii = i16x8.splat(0x7f);
  const payload = i16x8.splat(0x3f);
  const lastTail = i16x8.splat(0xbf);
  const lastLeadOfTwo = i16x8.splat(0xdf);
  const lastLeadOfThree = i16x8.splat(0xef);
  const twoBytes = i16x8.splat(0x7ff);
  let faults = i16x8.splat(0);
  while (from < end) {
    // ASCII is only widened. The next step counts on two more bytes having been checked.
    const bytes = v128.load(from);
    if (!i8x16.bitmask(v128.or(bytes, v128.load(from, 2)))) {
      v128.store(to, i16x8.extend_low_i8x16_u(bytes));
      v128.store(to, i16x8.extend_high_i8x16_u(bytes), 16);
      from += 16;
      to += 32;
      continue;
    }

    // Every lane decodes the character that would begin there; lanes on a tail byte are dropped.
    const lead = v128.load8x8_u(from);
    const second = v128.load8x8_u(from, 1);
    const third = v128.load8x8_u(from, 2);
    const isLong = i16x8.gt_s(lead, lastTail);
    const isThree = i16x8.gt_s(lead, lastLeadOfTwo);
    const ofTwo = v128.or(i16x8.shl(v128.and(lead, payload), 6), v128.and(second, payload));
    const ofThree = v128.or(i16x8.shl(ofTwo, 6), v128.and(third, payload));
    const units = v128.bitselect(v128.bitselect(ofThree, ofTwo, isThree), lead, isLong);

    const thirdIsTail = v128.andnot(i16x8.gt_s(third, ascii), i16x8.gt_s(third, lastTail));
    const needsTail = v128.or(isThree, i16x8.gt_s(second, lastTail));
    const isOverlong = v128.and(
      isLong,
      i16x8.le_u(units, v128.or(ascii, v128.and(isThree, twoBytes))),
    );
    faults = v128.or(faults, v128.xor(thirdIsTail, needsTail));
    faults = v128.or(faults, v128.or(isOverlong, i16x8.gt_s(lead, lastLeadOfThree)));

    const keep = i16x8.bitmask(v128.andnot(i16x8.gt_s(lead, ascii), isLong)) ^ 0xff;
    v128.store(to, v128.swizzle(units, v128.load(packing + (keep << 4))));
    to += popcnt(keep) << 1;
    from += 8;
  }
  return v128.any_true(faults) ? 0 : to - ((from - end) << 1);
}

/** Counts the bytes that equal `value` once `mask` is applied. */
export function countBytes(from: usize, length: usize, mask: u8, value: u8): u32 {
  const masks = i8x16.splat(mask);
  const values = i8x16.splat(value);
  const end = from + length;
  let count: u32 = 0;
  for (; from + 16 <= end; from += 16) {
    count += popcnt(i8x16.bitmask(i8x16.eq(v128.and(v128.load(from), masks), values)));
  }
  while (from < end) count += <u32>((load<u8>(from++) & mask) === value);
  return count;
}
