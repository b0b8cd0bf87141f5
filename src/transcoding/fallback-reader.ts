// Reads UTF-8 that is mixed with a code page, the "fallback". A byte that is malformed as UTF-8
// belongs to the fallback. A series of well-formed multi-byte UTF-8 sequences could be in either
// encoding. `isMeantAsUtf8` decides by looking at those bytes, at their line, and at the rest of
// the input.
import { isAscii, isWellFormedUtf8 } from '#platform';
import { isContinuationByte, measureUtf8 } from '../kernel/utf8';
import type { AnyFormat, PageFormat } from './formats';
import type { Reader, Segment } from './readers';
import { endOfRun, type Utf8Likelihood, utf8Likelihood } from './utf8-likelihood';

/**
 * A line of more bytes than this is treated as several lines, which limits how much input must be
 * buffered.
 */
export const MAX_LINE = 4096;
/**
 * A line that is well-formed UTF-8 could still be text in the fallback code page. Up to this many
 * bytes after such a line are searched for text that is certainly UTF-8.
 */
export const LOOKAHEAD = 1 << 16;

/** What a part of the input shows about its encoding. */
interface Clues {
  /** Whether this part of the input has a byte that is malformed as UTF-8. */
  readonly hasMalformed: boolean;
  /**
   * Whether this part of the input has non-ASCII text that `utf8Likelihood` rates as certainly
   * UTF-8, and not as code page text that is well-formed UTF-8 by chance.
   */
  readonly hasCertainUtf8: boolean;
}

/**
 * What one line, or all the input so far, shows about its encoding. `end` is the offset in the
 * whole input where the examined bytes end.
 */
interface ScannedRange extends Clues {
  readonly end: number;
}

/** Returns where the line that contains `start` ends, or `undefined` if more input is needed. */
function endOfLine(block: Uint8Array, start: number, isLast: boolean): number | undefined {
  const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;
  let end = start;
  while (end < block.length && end - start < MAX_LINE && !isLineEnd(block[end])) end++;
  // A line longer than `MAX_LINE` is split at the next ASCII byte. If there is none within another
  // `MAX_LINE` bytes, the line is split between two UTF-8 sequences.
  while (end < block.length && end - start < 2 * MAX_LINE && block[end] >= 0x80) end++;
  for (let tails = 0; tails < 3 && isContinuationByte(block[end]); tails++) end++;
  return end < block.length || isLast ? end : undefined;
}

export class FallbackReader implements Reader {
  /** The offsets in the whole input of the current block, and of the next byte to read. */
  private blockOffset = 0;
  private offset = 0;
  /** The byte before `offset`, which may no longer be in the block. */
  private previousByte = 0;
  /**
   * The end of the current line, and what that line shows about its encoding. The line is scanned
   * from its first non-ASCII byte on.
   */
  private line: ScannedRange = { end: 0, hasMalformed: false, hasCertainUtf8: false };
  /**
   * What all the lines scanned so far show about the encoding. They may include lines after the
   * current line.
   */
  private scanned: ScannedRange;
  /** `skipPlainUtf8` has already been tried on the bytes before this offset. */
  private skipTriedUpTo = 0;

  /**
   * Set `followsFallbackText` if this reader starts in the middle of an input, and the earlier part
   * was decoded with the code page `fallback`. The reader then acts as if it had already seen a
   * byte that is malformed as UTF-8.
   */
  constructor(
    private readonly utf8: AnyFormat,
    private readonly fallback: PageFormat,
    followsFallbackText = false,
  ) {
    this.scanned = { ...this.line, hasMalformed: followsFallbackText };
  }

  next(block: Uint8Array, start: number, isLast: boolean): Segment {
    this.blockOffset = this.offset - start;
    const hasAscii = this.fallback.page.forward.identityLength >= 128;
    let at = this.skipPlainUtf8(block, start);
    let format = at > start ? this.utf8 : undefined;
    while (at < block.length) {
      if (block[at] < 0x80) {
        // A byte below 0x80 is valid UTF-8, so it is always read as ASCII. If the fallback code
        // page has other characters at those bytes, a segment in that code page must end here.
        if (format === this.fallback && !hasAscii) break;
        format ??= this.utf8;
        at++;
        continue;
      }
      const piece = this.nonAsciiPieceAt(block, at, isLast);
      if (!piece || (format && piece.format !== format)) break;
      ({ format, end: at } = piece);
    }
    this.offset = this.blockOffset + at;
    if (at > start) this.previousByte = block[at - 1];
    return { format, end: at };
  }

  /**
   * A fast path that finds bytes from `start` on that can be read as UTF-8 without further checks.
   * Returns the index after those bytes, or `start` if there are none. There are two cases:
   * - The rest of the block is pure ASCII.
   * - The complete lines in the rest of the block are well-formed UTF-8. This case applies only if
   *   earlier input had text that is certainly UTF-8, and had no malformed byte.
   */
  private skipPlainUtf8(block: Uint8Array, start: number): number {
    if (this.offset < Math.max(this.line.end, this.skipTriedUpTo)) return start;
    this.skipTriedUpTo = this.blockOffset + block.length;
    const rest = block.subarray(start);
    if (isAscii(rest)) return block.length;
    if (!this.scanned.hasCertainUtf8 || this.scanned.hasMalformed) return start;
    const wholeLines = rest.subarray(0, rest.lastIndexOf(0x0a) + 1);
    return isWellFormedUtf8(wholeLines) ? start + wholeLines.length : start;
  }

  /**
   * Returns the encoding and the end of the non-ASCII piece of input at `at`. The piece is either a
   * series of well-formed multi-byte UTF-8 sequences, or one byte that is malformed as UTF-8.
   * Returns `undefined` if more input is needed to decide.
   */
  private nonAsciiPieceAt(block: Uint8Array, at: number, isLast: boolean): Segment | undefined {
    if (this.blockOffset + at >= this.line.end) {
      const line = this.scanLine(block, at, isLast);
      if (!line || !this.scanAhead(block, line, isLast)) return undefined;
      this.line = line;
    }
    const end = endOfRun(block, at, this.line.end - this.blockOffset);
    if (end === at) return { format: this.fallback, end: at + 1 };
    return { format: this.isMeantAsUtf8(block, at, end) ? this.utf8 : this.fallback, end };
  }

  private isMeantAsUtf8(block: Uint8Array, start: number, end: number): boolean {
    const { line, scanned } = this;
    if (!line.hasMalformed && (line.hasCertainUtf8 || !scanned.hasMalformed)) return true;
    const likelihood = this.likelihoodOf(block, start, end, line.end - this.blockOffset);
    if (likelihood !== 'likely') return likelihood === 'certain';
    return line.hasMalformed ? line.hasCertainUtf8 : scanned.hasCertainUtf8;
  }

  private likelihoodOf(
    block: Uint8Array,
    start: number,
    end: number,
    lineEnd: number,
  ): Utf8Likelihood {
    const before = start > 0 ? block[start - 1] : this.previousByte;
    const after = end < lineEnd ? block[end] : 0;
    return utf8Likelihood(this.fallback.page, block.subarray(start, end), before, after);
  }

  /**
   * Scans from `start` to the end of the line, for malformed bytes and for text that is certainly
   * UTF-8. Returns the findings, and also merges them into `this.scanned`. Returns `undefined` if
   * the end of the line has not arrived yet.
   */
  private scanLine(block: Uint8Array, start: number, isLast: boolean): ScannedRange | undefined {
    const lineEnd = endOfLine(block, start, isLast);
    if (lineEnd === undefined) return undefined;
    let hasMalformed = false;
    let hasCertainUtf8 = false;
    for (let at = start; at < lineEnd; ) {
      const size = measureUtf8(block, at, lineEnd, false);
      const isRun = size > 1;
      const end = isRun ? endOfRun(block, at, lineEnd) : at + 1;
      hasMalformed ||= size <= 0;
      hasCertainUtf8 ||= isRun && this.likelihoodOf(block, at, end, lineEnd) === 'certain';
      at = end;
    }
    const end = this.blockOffset + lineEnd;
    this.scanned = {
      end: Math.max(this.scanned.end, end),
      hasMalformed: this.scanned.hasMalformed || hasMalformed,
      hasCertainUtf8: this.scanned.hasCertainUtf8 || hasCertainUtf8,
    };
    return { end, hasMalformed, hasCertainUtf8 };
  }

  /**
   * A line that is well-formed UTF-8 could still be text in the fallback code page. If the input
   * has had no text that is certainly UTF-8, this method searches for such text in up to
   * `LOOKAHEAD` bytes after `line`. The findings go into `this.scanned`. Returns `false` if more
   * input is needed.
   */
  private scanAhead(block: Uint8Array, line: ScannedRange, isLast: boolean): boolean {
    const limit = line.end + LOOKAHEAD - this.blockOffset;
    while (!line.hasMalformed && !this.scanned.hasCertainUtf8) {
      let at = this.scanned.end - this.blockOffset;
      while (at < limit && at < block.length && block[at] < 0x80) at++;
      this.scanned = { ...this.scanned, end: this.blockOffset + at };
      if (at >= limit) break;
      if (at >= block.length) return isLast;
      if (!this.scanLine(block, at, isLast)) return false;
    }
    return true;
  }
}
