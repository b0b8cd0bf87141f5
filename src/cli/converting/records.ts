// Describes the layout of mainframe records, for `--block` and `--unblock`. A mainframe file has
// records instead of lines. Either all records have the same length, or each record starts with a
// header that gives its length. IBM calls that header the record descriptor word (RDW). Records
// with an RDW may be grouped into blocks. Each block then starts with a block descriptor word
// (BDW).
import type { Page } from '../../page/page';
import { CR, lineFeedsOf } from './position';

/**
 * The size in bytes of the header that gives the length of a mainframe record, or of a block of
 * records. IBM calls these headers the record descriptor word and the block descriptor word.
 */
export const DESCRIPTOR_BYTES = 4;
export const MAX_RDW_LENGTH = 32_760;

/**
 * An error in splitting mainframe records into lines (`--unblock`), or in turning lines into
 * records (`--block`). The message gives the number of the record or line.
 */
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
 * Reads the block descriptor word at offset `at`. That is the 4-byte header of a block of mainframe
 * records. Returns the length of the block including the header, or 0 if the header is invalid.
 *
 * The header is normally a big-endian 16-bit length followed by two zero bytes. If its highest bit
 * is set, the other 31 bits are the length instead. That form is used for large blocks on tape.
 */
export function blockLengthAt(bytes: Uint8Array, at: number): number {
  const word = new DataView(bytes.buffer, bytes.byteOffset + at).getInt32(0);
  const length = word < 0 ? word & 0x7fffffff : recordLengthAt(bytes, at);
  return length >= 2 * DESCRIPTOR_BYTES ? length : 0;
}

/**
 * Returns `true` if the bytes from `start` to `end` are a series of complete mainframe
 * records, each with its 4-byte length header.
 *
 * This test tells a block (a group of records) from a single record. Both start with the
 * same kind of header, so only the content after the header shows which it is.
 */
export function isBlock(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at + DESCRIPTOR_BYTES <= end && recordLengthAt(bytes, at)) at += recordLengthAt(bytes, at);
  return at > start && at === end;
}

/**
 * Returns 256 booleans, one for each byte value. An element is `true` if that byte ends a line in
 * the code page: the line feed, the carriage return and, in EBCDIC, the "next line" control.
 */
export function lineEndsOf(page: Page): boolean[] {
  const ends = [...lineFeedsOf(page), page.byteOf(CR)];
  return page.table.map((_, byte) => ends.includes(byte));
}
