// AssemblyScript. Converts a code page to UTF-8, which is the most common conversion, in one pass.
//
// One lookup in the UTF-8 pair map converts two input bytes. Each entry of the map has 8 bytes:
// - Bytes 0 to 5 are the UTF-8 for the two input bytes, padded with zeros.
// - Byte 6 says how many of the two input bytes are unassigned.
// - Byte 7 is the length of the UTF-8.
import { PLACEHOLDER_UNIT } from '../../page/entries';
import { UTF8_PAIR_MAP } from '../layout';
import { writeCodePoint } from './units-to-utf8';

/**
 * Each 64-bit entry of the table at `UTF8_PAIR_MAP` converts two input bytes. The field that starts
 * at this bit says how many of the two bytes are unassigned.
 */
const UNASSIGNED_SHIFT: u64 = 48;
/**
 * Each 64-bit entry of the table at `UTF8_PAIR_MAP` has the UTF-8 for two input bytes. The field
 * that starts at this bit is the length of that UTF-8 in bytes.
 */
const LENGTH_SHIFT: u64 = 56;
const ONE_UNASSIGNED: u64 = 1 << UNASSIGNED_SHIFT;
const UTF8_MASK: u64 = ONE_UNASSIGNED - 1;

/**
 * Builds the table at `UTF8_PAIR_MAP`, which gives the UTF-8 for every pair of bytes in a code
 * page. `map` is the address of the table that has one UTF-16 code unit for each single byte.
 * `scratch` is the address of 2,048 bytes of temporary space.
 */
export function buildUtf8PairMap(map: usize, scratch: usize): void {
  // First, build an 8-byte entry for each single byte.
  for (let byte: usize = 0; byte < 256; byte++) {
    const entry = scratch + (byte << 3);
    const unit: u32 = load<u16>(map + (byte << 1));
    store<u64>(entry, unit === PLACEHOLDER_UNIT ? ONE_UNASSIGNED : 0);
    store<u8>(entry, writeCodePoint(unit, entry) - entry, 7);
  }
  // Build the entry for each pair of bytes from the entries of its two single bytes. An entry
  // has three fields, and one 64-bit addition combines them all:
  // - The UTF-8 bytes: those of `second` are shifted, so that they follow those of `first`.
  // - The number of unassigned input bytes: the two numbers are added.
  // - The length of the UTF-8: the two lengths are added.
  for (let pair: usize = 0; pair < 0x10000; pair++) {
    const first = load<u64>(scratch + ((pair & 0xff) << 3));
    const second = load<u64>(scratch + ((pair >> 8) << 3));
    const secondUtf8 = (second & UTF8_MASK) << ((first >> LENGTH_SHIFT) << 3);
    store<u64>(pair << 3, first + (second & ~UTF8_MASK) + secondUtf8, UTF8_PAIR_MAP);
  }
}

/** Looks up the two input bytes at `from`, and returns the table entry that has their UTF-8. */
function entryAt(from: usize): u64 {
  return load<u64>((<usize>load<u16>(from)) << 3, UTF8_PAIR_MAP);
}

/**
 * Writes the UTF-8 bytes in `entry` at `to`, and returns the address after them. The 8-byte
 * `entry` starts with up to 6 bytes of UTF-8, and its last byte is their count. All 8 bytes
 * are written at once. The extra bytes are harmless, because the next call overwrites them.
 */
function writeEntry(entry: u64, to: usize): usize {
  store<u64>(to, entry);
  return to + <usize>(entry >> LENGTH_SHIFT);
}

/**
 * Converts the `length` bytes at `from` to UTF-8 at `outputStart`. `length` must be a multiple of
 * 8. Returns the number of bytes written, or 0 if any input byte is unassigned.
 */
export function pageToUtf8(from: usize, outputStart: usize, length: usize): usize {
  let to = outputStart;
  // Each table entry has a field that counts its unassigned input bytes. All entries are ORed
  // together, so that one test of that field after the loop detects any unassigned byte.
  let allEntries: u64 = 0;
  for (const end = from + length; from < end; from += 8) {
    const a = entryAt(from);
    const b = entryAt(from + 2);
    const c = entryAt(from + 4);
    const d = entryAt(from + 6);
    to = writeEntry(d, writeEntry(c, writeEntry(b, writeEntry(a, to))));
    allEntries |= a | b | c | d;
  }
  return (allEntries >> UNASSIGNED_SHIFT) & 0xff ? 0 : to - outputStart;
}
