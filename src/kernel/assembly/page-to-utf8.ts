// AssemblyScript. Converts the bytes of a code page directly to UTF-8, the most common conversion.
//
// One lookup in the UTF-8 pair map converts two input bytes. Each entry of the map has 8 bytes:
// - Bytes 0 to 5 are the UTF-8 for the two input bytes, padded with zeros.
// - Byte 6 says how many of the two input bytes are unassigned.
// - Byte 7 is the length of the UTF-8.
import { PLACEHOLDER_UNIT } from '../../page/entries';
import { UTF8_PAIR_MAP } from '../layout';
import { writeCodePoint } from './units-to-utf8';

const UNASSIGNED_SHIFT: u64 = 48;
const LENGTH_SHIFT: u64 = 56;
const ONE_UNASSIGNED: u64 = 1 << UNASSIGNED_SHIFT;
const UTF8_MASK: u64 = ONE_UNASSIGNED - 1;

/**
 * Builds the UTF-8 pair map. `map` is the address of a table with the code unit for each byte, and
 * `scratch` is the address of 2,048 bytes of temporary memory.
 */
export function buildUtf8PairMap(map: usize, scratch: usize): void {
  // First, build an 8-byte entry for each single byte.
  for (let byte: usize = 0; byte < 256; byte++) {
    const entry = scratch + (byte << 3);
    const unit: u32 = load<u16>(map + (byte << 1));
    store<u64>(entry, unit === PLACEHOLDER_UNIT ? ONE_UNASSIGNED : 0);
    store<u8>(entry, writeCodePoint(unit, entry) - entry, 7);
  }
  // Then add up the entries of each pair of bytes. The sum has the total length and the total
  // unassigned count. The second byte's UTF-8 is shifted to follow the first byte's UTF-8.
  for (let pair: usize = 0; pair < 0x10000; pair++) {
    const first = load<u64>(scratch + ((pair & 0xff) << 3));
    const second = load<u64>(scratch + ((pair >> 8) << 3));
    const secondUtf8 = (second & UTF8_MASK) << ((first >> LENGTH_SHIFT) << 3);
    store<u64>(pair << 3, first + (second & ~UTF8_MASK) + secondUtf8, UTF8_PAIR_MAP);
  }
}

function entryAt(from: usize): u64 {
  return load<u64>((<usize>load<u16>(from)) << 3, UTF8_PAIR_MAP);
}

/** Writes all 8 bytes of `entry` at `to`. Returns the address after the bytes that are UTF-8. */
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
  // All entries are ORed together, so that one test after the loop detects any unassigned byte.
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
