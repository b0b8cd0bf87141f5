// Reads mainframe records. They have one of three formats:
// - Fixed length: every record has the same number of bytes.
// - `rdw`: each record starts with a 4-byte *descriptor word*. Its first two bytes give the
//   record's length (big-endian), including the word itself. Its other two bytes are zero.
// - `bdw`: `rdw` records are grouped into *blocks*. Each block also starts with a descriptor word.
import { hex } from '../../contract/errors';
import { ByteQueue } from '../../kernel/byte-queue';
import type { Page } from '../../page/page';
import type { RecordFormat } from '../arguments/options';
import { DESCRIPTOR_BYTES, lineEndsOf, MAX_RDW_LENGTH, RecordError } from './records';

const ONLY_IBM_DESCRIPTORS =
  "Only IBM's descriptor words are read, whose length includes their own 4 bytes. The length prefixes of GnuCOBOL, Cobrix and z/OSMF are different.";
const BINARY_FIELDS = 'seems to have packed or binary fields, which are not text';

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
 * Returns `true` if the bytes from `start` to `end` are one or more complete `rdw` records. Blocks
 * and records start with the same kind of descriptor word, so a block can be recognized only by the
 * records inside it.
 */
export function isBlock(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at + DESCRIPTOR_BYTES <= end && recordLengthAt(bytes, at)) at += recordLengthAt(bytes, at);
  return at > start && at === end;
}

/** Any control character other than tab or form feed is a sign of binary data. */
function isBinaryControl(codePoint: number | null): boolean {
  return codePoint !== null && /[^\P{Cc}\t\f]/u.test(String.fromCodePoint(codePoint));
}

/** Implements `--unblock`, which turns each record into a line, still in the input's code page. */
export class Unblocker {
  /** The lines produced so far. They remain valid if `write` throws. */
  readonly lines = new ByteQueue();
  /** A warning about the first record that seems to contain binary data. */
  warning: string | undefined = undefined;
  private readonly unread = new ByteQueue();
  private readonly isLineEnd: boolean[];
  private readonly isControl: boolean[];
  private count = 0;
  /** The byte offset in the input at which the next record or block starts. */
  private offset = 0;
  /** With `bdw`, the number of unread bytes in the current block. At 0, a new block starts. */
  private restOfBlock = 0;

  constructor(
    private readonly page: Page,
    private readonly format: RecordFormat,
  ) {
    this.isLineEnd = lineEndsOf(page);
    this.isControl = page.table.map(isBinaryControl);
  }

  write(chunk: Uint8Array, isLast: boolean): void {
    const { format, unread } = this;
    unread.append(chunk);
    const { bytes } = unread;
    let at = 0;
    while (at < bytes.length) {
      const startsBlock = format === 'bdw' && !this.restOfBlock;
      const length = startsBlock
        ? this.readBlockDescriptor(bytes, at, isLast)
        : this.readRecord(bytes, at, isLast);
      if (!length) break;
      this.offset += length;
      at += length;
    }
    unread.drop(at);
    if (isLast && this.restOfBlock)
      throw this.layoutError(
        `the input ends ${this.restOfBlock} bytes before the end of its block`,
      );
  }

  /** Reads the block descriptor word at `at`. Returns its size, or 0 if more input is needed. */
  private readBlockDescriptor(bytes: Uint8Array, at: number, isLast: boolean): number {
    if (!this.has(DESCRIPTOR_BYTES, bytes.length - at, isLast, "block descriptor's ")) return 0;
    const length = blockLengthAt(bytes, at);
    if (!length) throw this.descriptorError(bytes, at, 'block');
    this.restOfBlock = length - DESCRIPTOR_BYTES;
    return DESCRIPTOR_BYTES;
  }

  /** Adds the record at `at` to `lines`. Returns its size, or 0 if more input is needed. */
  private readRecord(bytes: Uint8Array, at: number, isLast: boolean): number {
    const { format } = this;
    const available = bytes.length - at;
    if (typeof format === 'number') {
      if (!this.has(format, available, isLast)) return 0;
      this.addLine(bytes, at, at + format, this.page.byteOf(0x20));
      return format;
    }
    if (!this.has(DESCRIPTOR_BYTES, available, isLast, "descriptor's ")) return 0;
    const length = recordLengthAt(bytes, at);
    if (!length) throw this.descriptorError(bytes, at, 'record');
    if (format === 'bdw' && length > this.restOfBlock)
      throw this.layoutError(
        `it has ${length} bytes, but its block has only ${this.restOfBlock} more`,
      );
    if (!this.has(length, available, isLast)) return 0;
    if (format === 'bdw') this.restOfBlock -= length;
    else if (isBlock(bytes, at + DESCRIPTOR_BYTES, at + length))
      throw this.recordError(
        'it is a block of records, with a block descriptor word. Use --unblock bdw',
      );
    this.addLine(bytes, at + DESCRIPTOR_BYTES, at + length);
    return length;
  }

  /**
   * Returns whether at least `needed` bytes are `available`. Throws if too few are available and
   * the input has ended. `part` is a word for the error message, such as "descriptor's".
   */
  private has(needed: number, available: number, isLast: boolean, part = ''): boolean {
    if (available < needed && isLast)
      throw this.layoutError(`the input ends after ${available} of its ${part}${needed} bytes`);
    return available >= needed;
  }

  /** Adds the bytes from `start` to `end` as a line, without any trailing `padding` bytes. */
  private addLine(bytes: Uint8Array, start: number, end: number, padding?: number): void {
    const { page, lines, isControl } = this;
    let stop = end;
    while (stop > start && bytes[stop - 1] === padding) stop--;
    const room = lines.reserve(stop - start + 1);
    let to = lines.length;
    for (let at = start; at < stop; at++) {
      if (isControl[bytes[at]]) this.noteControl(bytes[at], at - start + 1);
      room[to++] = bytes[at];
    }
    room[to++] = page.byteOf(0x0a) as number;
    lines.commit(to - lines.length);
    this.count++;
  }

  private noteControl(byte: number, column: number): void {
    if (this.isLineEnd[byte]) {
      const hint = this.warning ? `\nThe input ${BINARY_FIELDS}.` : '';
      throw this.recordError(
        `it has a line ending in column ${column}, so it cannot become one line${hint}`,
      );
    }
    this.warning ??= `warning: record ${this.count + 1} ${BINARY_FIELDS}: column ${column} has the control byte 0x${hex(byte, 2)}`;
  }

  private descriptorError(bytes: Uint8Array, at: number, kind: 'record' | 'block'): RecordError {
    const word = bytes.subarray(at, at + DESCRIPTOR_BYTES);
    const shown = Array.from(word, (byte) => hex(byte, 2)).join('');
    const minLength = kind === 'block' ? 2 * DESCRIPTOR_BYTES : DESCRIPTOR_BYTES;
    return this.layoutError(
      `${shown} is not a ${kind} descriptor word, which has a length from ${minLength} to ${MAX_RDW_LENGTH} and then 0000`,
    );
  }

  /** Returns the error for a record or block whose length is invalid or does not fit the input. */
  private layoutError(cause: string): RecordError {
    return this.recordError(
      typeof this.format === 'number' ? cause : `${cause}\n${ONLY_IBM_DESCRIPTORS}`,
    );
  }

  private recordError(cause: string): RecordError {
    return new RecordError(`record ${this.count + 1}, byte offset ${this.offset}: ${cause}`);
  }
}
