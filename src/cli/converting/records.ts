// The layout of mainframe records, for `--block` and `--unblock`. A mainframe file has records
// instead of lines, in one of three formats:
// - Fixed length: each record is padded with spaces to the same number of bytes.
// - `rdw`: each record starts with a record descriptor word. That is a big-endian 16-bit length,
//   which includes the word's own 4 bytes, followed by two zero bytes.
// - `bdw`: such records are grouped into blocks, and each block starts with a block descriptor word
//   of the same form. Only `--unblock` accepts this format.
import type { Page } from '../../page/page';
import { CR, lineFeedsOf } from './position';

export const DESCRIPTOR_BYTES = 4;
export const MAX_RDW_LENGTH = 32_760;

/** An error of `--block` or `--unblock`. The message gives the number of the line or record. */
export class RecordError extends Error {}

/** Returns the length in the record descriptor word at `at`, or 0 if the word is invalid. */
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
 * Returns the length in the block descriptor word at `at`, or 0 if the word is invalid. If the
 * highest bit is set, the other 31 bits are the length. Large blocks on tape use that form.
 */
export function blockLengthAt(bytes: Uint8Array, at: number): number {
  const word = new DataView(bytes.buffer, bytes.byteOffset + at).getInt32(0);
  const length = word < 0 ? word & 0x7fffffff : recordLengthAt(bytes, at);
  return length >= 2 * DESCRIPTOR_BYTES ? length : 0;
}

/**
 * Returns `true` if the bytes from `start` to `end` are a series of complete records. A block and a
 * record start with the same kind of word, so only their content tells them apart.
 */
export function isBlock(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at + DESCRIPTOR_BYTES <= end && recordLengthAt(bytes, at)) at += recordLengthAt(bytes, at);
  return at > start && at === end;
}

/** Returns, for each of the 256 byte values, whether it ends a line in the code page. */
export function lineEndsOf(page: Page): boolean[] {
  const ends = [...lineFeedsOf(page), page.byteOf(CR)];
  return page.table.map((_, byte) => ends.includes(byte));
}
