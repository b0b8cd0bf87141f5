// AssemblyScript. Writes a page's bytes as UTF-8.
//
// A byte map has already turned each byte into a pair: its UTF-8 as `lead << 8 | tail`, with a lead
// of 0 for ASCII and of FF for anything longer. What is left is to squeeze out the zeros.
import { storePacked } from './lanes';

/** For each set of 8 pairs that have a lead, the swizzle that puts their bytes in order. */
export function preparePairPacking(packing: usize): void {
  for (let leads: u32 = 0; leads < 256; leads++) {
    let to = packing + (leads << 4);
    for (let pair: u32 = 0; pair < 8; pair++) {
      if ((leads >> pair) & 1) store<u8>(to++, 2 * pair + 1);
      store<u8>(to++, 2 * pair);
    }
  }
}

function writePairs(packing: usize, pairs: v128, leads: u32, to: usize): usize {
  storePacked(to, pairs, packing, leads);
  return to + 8 + popcnt(leads);
}

/** Stores a ready sequence whole, and advances by its length, which is in its top byte. */
function writeSequence(sequences: usize, from: usize, to: usize): usize {
  const sequence = load<u32>(sequences + ((<usize>load<u8>(from)) << 2));
  store<u32>(to, sequence);
  return to + (sequence >> 24);
}

/** Returns where the output ends. Pairs that cannot hold their character fall back on `sequences`. */
export function writeUtf8(
  packing: usize,
  sequences: usize,
  from: usize,
  pairs: usize,
  to: usize,
  length: usize,
): usize {
  const end = from + length;
  const allOnes = i8x16.splat(-1);
  for (; from + 16 <= end; from += 16, pairs += 32) {
    const left = v128.load(pairs);
    const right = v128.load(pairs, 16);
    if (!v128.any_true(i8x16.eq(i8x16.max_u(left, right), allOnes))) {
      const leads = i8x16.bitmask(i8x16.narrow_i16x8_s(left, right));
      to = writePairs(packing, left, leads & 0xff, to);
      to = writePairs(packing, right, leads >> 8, to);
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
