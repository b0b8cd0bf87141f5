// AssemblyScript. Reads UTF-8 as 16-bit units.
//
// Each of a vector's 16 lanes decodes the character that would begin there, as a low and a high
// byte. The lanes that stand on a tail byte are then squeezed out. Bytes compare as signed, so
// tails (80 to BF) are the lowest of all, then come the leads, then ASCII.
import { leftUnits, rightUnits, storePacked } from './lanes';

/** For each set of 8 lanes to keep, the swizzle that packs those lanes at the front of a vector. */
export function prepareUnitPacking(packing: usize): void {
  for (let keep: u32 = 0; keep < 256; keep++) {
    let to = packing + (keep << 4);
    for (let lanes = keep; lanes; lanes &= lanes - 1, to += 2) {
      store<u16>(to, ctz(lanes) * 0x202 + 0x100);
    }
  }
}

function writeUnits(packing: usize, units: v128, keep: u32, to: usize): usize {
  storePacked(to, units, packing, keep);
  return to + (popcnt(keep) << 1);
}

/**
 * Returns where the units end; 0 if the input is malformed or has an astral character.
 * Surrogates pass, since no page holds one.
 */
export function readUtf8(packing: usize, from: usize, to: usize, length: usize): usize {
  const end = from + length;
  // Padding with NUL rounds the input up to whole vectors, and exposes a cut last sequence.
  memory.fill(end, 0, 32);
  const firstLead = i8x16.splat(<i8>0xc0);
  const lastLeadOfTwo = i8x16.splat(<i8>0xdf);
  const lowFour = i8x16.splat(0x0f);
  const lowThree = i8x16.splat(0x07);
  const zero = i8x16.splat(0);

  // One bit for each lane where the leads so far call for a tail.
  let expectedTails: u32 = 0;
  let faults: u32 = 0;
  for (; from < end; from += 16) {
    const first = v128.load(from);
    const second = v128.load(from, 1);
    const beyondAscii = i8x16.lt_s(first, zero);
    const tails = i8x16.bitmask(i8x16.lt_s(first, firstLead));
    const leads = i8x16.bitmask(first) ^ tails;
    expectedTails |= leads << 1;

    // Shifting 16-bit lanes is cheaper; the masks drop the bits that cross between bytes.
    let lows = v128.bitselect(
      v128.bitselect(i16x8.shl(first, 6), second, firstLead),
      first,
      beyondAscii,
    );
    let highs = v128.and(v128.and(i16x8.shr_u(first, 2), lowThree), beyondAscii);
    // Anything but ASCII that decodes to less than 80 is an overlong form.
    let largeEnough = i8x16.bitmask(v128.or(lows, i8x16.gt_s(highs, zero)));

    const aboveTwo = i8x16.gt_s(first, lastLeadOfTwo);
    const leadsOfThree = i8x16.bitmask(aboveTwo) & leads;
    if (leadsOfThree) {
      const isThree = v128.and(aboveTwo, beyondAscii);
      const low = v128.bitselect(i16x8.shl(second, 6), v128.load(from, 2), firstLead);
      const high = v128.bitselect(i16x8.shr_u(second, 2), i16x8.shl(first, 4), lowFour);
      lows = v128.bitselect(low, lows, isThree);
      highs = v128.bitselect(high, highs, isThree);
      expectedTails |= leadsOfThree << 2;
      largeEnough =
        (largeEnough & ~leadsOfThree) | (i8x16.bitmask(i8x16.gt_u(high, lowThree)) & leadsOfThree);
      // A lead of four has bit 4 set.
      faults |= i8x16.bitmask(i16x8.shl(first, 3)) & leadsOfThree;
    }
    faults |= ((expectedTails & 0xffff) ^ tails) | (leads & ~largeEnough);
    expectedTails >>= 16;

    const keep = tails ^ 0xffff;
    to = writeUnits(packing, leftUnits(lows, highs), keep & 0xff, to);
    to = writeUnits(packing, rightUnits(lows, highs), keep >> 8, to);
  }
  return faults | expectedTails ? 0 : to - ((from - end) << 1);
}
