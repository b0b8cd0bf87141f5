// Counts lines and columns during a conversion, so that an error message can give its position even
// if the input is a pipe.

import { ByteQueue } from '../../kernel/byte-queue';
import type { Page } from '../../page/page';
import { decodeLeniently } from '../../transcoding/decode-whole';
import type { Format, Reader, Segment } from '../../transcoding/format';

const LF = 0x0a;
export const CR = 0x0d;
const NEL = 0x85;

/**
 * Returns the bytes that act as a line feed, which is normally just byte 0A. If a code page has its
 * line feed at another byte, it is assumed to be EBCDIC. Its "next line" control (NEL) then acts as
 * a line feed too. `page` is `undefined` for Unicode and plug-ins.
 */
export function lineFeedsOf(page: Page | undefined): number[] {
  if (!page || page.byteOf(LF) === LF) return [LF];
  return [LF, NEL].flatMap((control) => page.byteOf(control) ?? []);
}

/** Counts the bytes for which `byte & mask` equals `value`, four bytes at a time for speed. */
function countBytes(bytes: Uint8Array, value: number, mask = 0xff): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [values, masks] = [value, mask].map((byte) => Math.imul(byte, 0x01010101));
  let total = 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    const differing = (view.getInt32(at, true) & masks) ^ values;
    // A byte of `differing` is zero exactly where the input byte matches. The next line turns each
    // zero byte into 0x80, and every other byte into 0. It works because adding 0x7F to the low
    // seven bits of a byte sets the top bit, unless all seven are zero.
    const equal = ~(((differing & 0x7f7f7f7f) + 0x7f7f7f7f) | differing) & 0x80808080;
    // Each of the four bytes of `equal >>> 7` is 1 for a match, and otherwise 0. Multiplying by
    // 0x01010101 puts the sum of the four bytes in the top byte.
    total += Math.imul(equal >>> 7, 0x01010101) >>> 24;
  }
  for (; at < bytes.length; at++) total += Number((bytes[at] & mask) === value);
  return total;
}

/**
 * Prepares `bytes` for counting lines and columns. Text in a code page or in UTF-8 is returned
 * unchanged. Text in a plug-in's encoding is converted to UTF-8.
 *
 * UTF-16 is reduced to one byte per code unit, and the result is then counted as if it were UTF-8:
 * - An ASCII character keeps its value.
 * - A low surrogate becomes the continuation byte 0x80, so a surrogate pair counts as one column.
 * - Any other code unit becomes a space.
 */
function toUtf8Outline(format: Format, bytes: Uint8Array): Uint8Array {
  if (!format.page && !format.unicodeForm) return Buffer.from(decodeLeniently(format, bytes));
  if (!format.unitAt) return bytes;
  const result = new Uint8Array(bytes.length >> 1);
  for (let at = 0; at < result.length; at++) {
    const unit = format.unitAt(bytes, 2 * at);
    result[at] = unit < 0x80 ? unit : unit >> 10 === 0xdc00 >> 10 ? 0x80 : 0x20;
  }
  return result;
}

/**
 * Tracks the line and column of the input. It wraps the `Reader` that splits the input into
 * segments, and so sees the bytes and the format of each segment.
 */
export class PositionTracker implements Reader {
  line = 1;
  column = 1;
  /** Whether a line feed has occurred. Until then, a carriage return ends a line (old Mac OS). */
  private hasLineFeed = false;
  private followsReturn = false;
  /** The offset in the whole input of the first byte that has not been counted yet. */
  private offset = 0;
  /** The input that has been read but not counted yet. */
  private readonly bytes = new ByteQueue();
  /** The format and length of each segment in `bytes`. */
  private readonly segments: { format: Format | undefined; length: number }[] = [];

  constructor(private readonly reader: Reader) {}

  next(block: Uint8Array, start: number, isLast: boolean): Segment {
    const segment = this.reader.next(block, start, isLast);
    this.bytes.append(block.subarray(start, segment.end));
    this.segments.push({ format: segment.decoder?.format, length: segment.end - start });
    return segment;
  }

  /** Advances `line` and `column` to the byte at `offset`, which must have been read already. */
  advanceTo(offset: number): void {
    const { bytes } = this.bytes;
    let [at, finished] = [0, 0];
    for (const segment of this.segments) {
      const length = Math.min(segment.length, offset - this.offset - at);
      if (segment.format && length)
        this.countLinesIn(segment.format, bytes.subarray(at, at + length));
      at += length;
      segment.length -= length;
      if (segment.length) break;
      finished++;
    }
    this.segments.splice(0, finished);
    this.bytes.drop(at);
    this.offset += at;
  }

  private countLinesIn(format: Format, given: Uint8Array): void {
    const bytes = toUtf8Outline(format, given);
    const present = lineFeedsOf(format.page).filter((byte) => bytes.includes(byte));
    let lineStart = Math.max(0, ...present.map((byte) => bytes.lastIndexOf(byte) + 1));
    for (const byte of present) this.line += countBytes(bytes, byte);
    const cr = format.page ? format.page.byteOf(CR) : CR;
    if (!this.hasLineFeed && cr !== undefined) {
      const head = bytes.subarray(0, Math.min(...present.map((byte) => bytes.indexOf(byte))));
      if (head.length) this.followsReturn = head.at(-1) === cr;
      this.hasLineFeed = present.length > 0;
      // If the first line feed is part of CR LF, the pair counts as one line ending.
      this.line += countBytes(head, cr) - Number(this.hasLineFeed && this.followsReturn);
      lineStart ||= head.lastIndexOf(cr) + 1;
    }
    const rest = bytes.subarray(lineStart);
    const characters = rest.length - (format.page ? 0 : countBytes(rest, 0x80, 0xc0));
    this.column = (lineStart ? 1 : this.column) + characters;
  }
}
