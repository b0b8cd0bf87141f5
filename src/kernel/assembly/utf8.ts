// AssemblyScript. The module that transcoding adds; it shares the memory of the others.
// Its functions may read and write up to 48 bytes past their data.
export { prepareUnitPacking, readUtf8 } from './from-utf8';
export { preparePairPacking, writeUtf8 } from './to-utf8';

/** Counts the bytes that equal `value` once `mask` is applied. */
export function countBytes(from: usize, length: usize, mask: u8, value: u8): u32 {
  const masks = i8x16.splat(mask);
  const values = i8x16.splat(value);
  const end = from + length;
  let count: u32 = 0;
  for (; from + 32 <= end; from += 32) {
    const left = i8x16.bitmask(i8x16.eq(v128.and(v128.load(from), masks), values));
    const right = i8x16.bitmask(i8x16.eq(v128.and(v128.load(from, 16), masks), values));
    count += popcnt(left | (right << 16));
  }
  while (from < end) count += <u32>((load<u8>(from++) & mask) === value);
  return count;
}
