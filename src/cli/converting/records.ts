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

/** Returns, for each of the 256 byte values, whether it ends a line in the code page. */
export function lineEndsOf(page: Page): boolean[] {
  const ends = [...lineFeedsOf(page), page.byteOf(CR)];
  return page.table.map((_, byte) => ends.includes(byte));
}
