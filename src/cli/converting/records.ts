// Converts between lines and mainframe records. Records either have a fixed length, or each starts
// with IBM's record descriptor word (RDW). An RDW has four bytes: a big-endian 16-bit length, which
// includes the RDW itself, and two zero bytes.
import { ByteQueue } from '../../kernel/byte-queue';
import type { Page } from '../../page/page';
import type { RecordFormat } from '../arguments/options';
import { CR, lineFeedsOf } from './position';

const DESCRIPTOR_BYTES = 4;
const MAX_RDW_LENGTH = 32_760;

/** An error in the structure of the input. The message gives the number of the record or line. */
export class RecordError extends Error {}

/**
 * Reads the record descriptor word at offset `at`. That is the 4-byte header of a mainframe record:
 * a big-endian 16-bit length, and two zero bytes. Returns the length, which includes the header, or
 * 0 if the header is invalid.
 */
function lengthIn(bytes: Uint8Array, at: number): number {
  const length = (bytes[at] << 8) | bytes[at + 1];
  const isValid =
    length >= DESCRIPTOR_BYTES &&
    length <= MAX_RDW_LENGTH &&
    bytes[at + 2] === 0 &&
    bytes[at + 3] === 0;
  return isValid ? length : 0;
}

/**
 * Returns `true` if the bytes from `start` to `end` are a series of complete mainframe records,
 * each with its 4-byte length header. Mainframes can group records into blocks, and the header of a
 * block looks like the header of a record. A block can therefore be recognized only by the records
 * inside it.
 */
function isBlock(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at + DESCRIPTOR_BYTES <= end && lengthIn(bytes, at)) at += lengthIn(bytes, at);
  return at > start && at === end;
}

/** Returns an array that says for each byte value whether it ends a line. */
function lineEndsOf(page: Page): boolean[] {
  const ends = [...lineFeedsOf(page), page.byteOf(CR)];
  return page.table.map((_, byte) => ends.includes(byte));
}

/** Implements `--unblock`: turns each mainframe record into a line, in the same code page. */
export class Unblocker {
  /** The lines produced so far. If `write` throws, this still has the lines before the error. */
  readonly lines = new ByteQueue();
  private readonly unread = new ByteQueue();
  private readonly isLineEnd: boolean[];
  private count = 0;
  private offset = 0;

  constructor(
    private readonly page: Page,
    private readonly format: RecordFormat,
  ) {
    this.isLineEnd = lineEndsOf(page);
  }

  write(chunk: Uint8Array, isLast: boolean): void {
    const { format: records, unread } = this;
    unread.append(chunk);
    const { bytes } = unread;
    const headerLength = records === 'rdw' ? DESCRIPTOR_BYTES : 0;
    let at = 0;
    while (at < bytes.length) {
      const hasHeader = at + headerLength <= bytes.length;
      const length =
        records !== 'rdw' ? records : hasHeader ? lengthIn(bytes, at) : DESCRIPTOR_BYTES;
      if (!length) {
        const shown = Buffer.from(bytes.subarray(at, at + DESCRIPTOR_BYTES))
          .toString('hex')
          .toUpperCase();
        throw this.recordError(
          `${shown} is not a record descriptor word, which has a length from 4 to ${MAX_RDW_LENGTH} and then 0000`,
        );
      }
      if (at + length > bytes.length) {
        if (!isLast) break;
        throw this.recordError(
          `the input ends after ${bytes.length - at} of its ${hasHeader ? '' : "descriptor's "}${length} bytes`,
        );
      }
      if (headerLength && isBlock(bytes, at + DESCRIPTOR_BYTES, at + length))
        throw this.recordError(
          'it is a block of records: transfer the file without block descriptor words',
        );
      this.addLine(bytes, at + headerLength, at + length);
      this.count++;
      this.offset += length;
      at += length;
    }
    unread.drop(at);
  }

  private addLine(bytes: Uint8Array, start: number, end: number): void {
    const { page, lines, isLineEnd } = this;
    const padding = this.format === 'rdw' ? -1 : page.byteOf(0x20);
    let stop = end;
    while (stop > start && bytes[stop - 1] === padding) stop--;
    const room = lines.reserve(stop - start + 1);
    let to = lines.length;
    for (let at = start; at < stop; at++) {
      if (isLineEnd[bytes[at]])
        throw this.recordError(
          `it has a line ending in column ${at - start + 1}, so it cannot become one line`,
        );
      room[to++] = bytes[at];
    }
    room[to++] = page.byteOf(0x0a) as number;
    lines.commit(to - lines.length);
  }

  private recordError(cause: string): RecordError {
    return new RecordError(`record ${this.count + 1}, byte offset ${this.offset}: ${cause}`);
  }
}

/** Implements `--block`: turns each line into a mainframe record, in the same code page. */
export class Blocker {
  /**
   * The records produced so far. If `write` throws, this still has the records before the error.
   */
  readonly records = new ByteQueue();
  private readonly line: Uint8Array;
  private length = 0;
  private readonly isLineEnd: boolean[];
  private count = 0;
  private followsReturn = false;
  /**
   * The kind of line ending that the first line has. Any other kind is an error, because a stray
   * carriage return would otherwise split one line into two records.
   */
  private lineEnd = '';

  /**
   * Set `isFromMainframe` if the original input was EBCDIC. Such text can end a line with a line
   * feed or with the "next line" control (NEL, U+0085), so the two are then accepted as the same
   * kind of line ending.
   */
  constructor(
    private readonly page: Page,
    private readonly format: RecordFormat,
    private readonly isFromMainframe: boolean,
  ) {
    this.line = new Uint8Array(format === 'rdw' ? MAX_RDW_LENGTH - DESCRIPTOR_BYTES : format);
    this.isLineEnd = lineEndsOf(page);
  }

  write(bytes: Uint8Array, isLast: boolean): void {
    const { line, isLineEnd } = this;
    const [cr, lf] = [this.page.byteOf(CR), this.page.byteOf(0x0a)];
    for (const byte of bytes) {
      const isLineFeed = isLineEnd[byte] && byte !== cr;
      if (this.followsReturn && !isLineFeed) this.endLine('carriage return');
      this.followsReturn = byte === cr;
      if (isLineFeed)
        this.endLine(
          byte === lf || this.isFromMainframe ? 'line feed' : 'next-line character (NEL)',
        );
      else if (byte === cr) continue;
      else if (this.length === line.length)
        throw this.lineError(`it is longer than a record's ${line.length} bytes`);
      else line[this.length++] = byte;
    }
    if (isLast && (this.length || this.followsReturn)) this.endRecord();
  }

  private endLine(kind: string): void {
    this.lineEnd ||= kind;
    if (kind !== this.lineEnd) {
      throw this.lineError(
        `it has a ${kind} in column ${this.length + 1}, but line 1 ends in a ${this.lineEnd}`,
      );
    }
    this.endRecord();
  }

  private endRecord(): void {
    const { records, line, length } = this;
    if (this.format === 'rdw')
      records.push([(length + DESCRIPTOR_BYTES) >> 8, (length + DESCRIPTOR_BYTES) & 0xff, 0, 0]);
    records.append(
      this.format === 'rdw'
        ? line.subarray(0, length)
        : line.fill(this.page.byteOf(0x20) as number, length),
    );
    this.length = 0;
    this.count++;
  }

  private lineError(cause: string): RecordError {
    return new RecordError(`line ${this.count + 1}: ${cause}`);
  }
}
