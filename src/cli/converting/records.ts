// The layout of mainframe records, for `--block` and `--unblock`. Records either have a fixed length,
// or each starts with IBM's record descriptor word (RDW). Records with an RDW may be grouped into
// blocks, each of which starts with a block descriptor word (BDW).
import type { Page } from '../../page/page';
import { CR, lineFeedsOf } from './position';

/** The size of an RDW, and of a BDW. */
export const DESCRIPTOR_BYTES = 4;
export const MAX_RDW_LENGTH = 32_760;

/** An error in the structure of the input. The message gives the number of the record or line. */
export class RecordError extends Error {}

/**
 * Reads the record descriptor word at offset `at`. That is the 4-byte header of a mainframe record:
 * a big-endian 16-bit length, and two zero bytes. Returns the length, which includes the header, or
 * 0 if the header is invalid.
 */
export function recordLengthAt(bytes: Uint8Array, at: number): number {
  const length = (bytes[at] << 8) | bytes[at + 1];
  const isValid =
    length >= DESCRIPTOR_BYTES &&
    length <= MAX_RDW_LENGTH &&
    bytes[at + 2] === 0 &&
    bytes[at + 3] === 0;
  return isValid ? length : 0;
}

/**
 * Reads the block descriptor word at offset `at`. Returns the length of the block, which includes
 * the descriptor, or 0 if the descriptor is invalid. It normally has the same layout as a record
 * descriptor word. If its first bit is set, the other 31 bits are the length, as on large tapes.
 */
export function blockLengthAt(bytes: Uint8Array, at: number): number {
  const word = new DataView(bytes.buffer, bytes.byteOffset + at).getInt32(0);
  const length = word < 0 ? word & 0x7fffffff : recordLengthAt(bytes, at);
  return length >= 2 * DESCRIPTOR_BYTES ? length : 0;
}

/**
 * Returns `true` if the bytes from `start` to `end` are a series of complete mainframe records,
 * each with its 4-byte length header. Mainframes can group records into blocks, and the header of a
 * block looks like the header of a record. A block can therefore be recognized only by the records
 * inside it.
 */
export function isBlock(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at + DESCRIPTOR_BYTES <= end && recordLengthAt(bytes, at)) at += recordLengthAt(bytes, at);
  return at > start && at === end;
}

/** Returns an array that says for each byte value whether it ends a line. */
export function lineEndsOf(page: Page): boolean[] {
  const ends = [...lineFeedsOf(page), page.byteOf(CR)];
  return page.table.map((_, byte) => ends.includes(byte));
}
