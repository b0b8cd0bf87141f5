// Reads UTF-8 that is mixed with a code page, the "fallback". A byte that is malformed as UTF-8
// belongs to the fallback. A well-formed run could belong to either, so `isMeantAsUtf8` decides by
// the run itself, by its line, and by the rest of the input.
import { isAscii, isWellFormedUtf8 } from '#platform';
import { isContinuationByte, measureUtf8 } from '../kernel/utf8';
import type { AnyFormat, PageFormat } from './formats';
import type { Reader, Segment } from './readers';
import { endOfRun, type Utf8Likelihood, utf8Likelihood } from './utf8-likelihood';

/** A line of more bytes than this is treated as several lines, so that memory stays flat. */
export const MAX_LINE = 4096;
/** If a line has no clue, this many bytes after it are searched for one. */
export const LOOKAHEAD = 1 << 16;

/** What a part of the input shows about its encoding. */
interface Clues {
  /** Some byte is not UTF-8. */
  readonly hasMalformed: boolean;
  /** Some run is certainly UTF-8. */
  readonly hasCertainUtf8: boolean;
}

/** The clues of a line, or of all the input up to a point. `end` is an offset in the whole input. */
interface ScannedRange extends Clues {
  readonly end: number;
}

/** Returns where the line that contains `start` ends, or `undefined` if more input is needed. */
function endOfLine(block: Uint8Array, start: number, isLast: boolean): number | undefined {
  const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;
  let end = start;
  while (end < block.length && end - start < MAX_LINE && !isLineEnd(block[end])) end++;
  // An overlong line is split at the next ASCII byte, or else at least between two characters.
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
  /** The line that is being read, from its first non-ASCII byte on. */
  private line: ScannedRange = { end: 0, hasMalformed: false, hasCertainUtf8: false };
  /** All the lines that have been scanned, which may go beyond the current line. */
  private scanned: ScannedRange;
  /** `skipPlainUtf8` has already been tried on the bytes before this offset. */
  private skipTriedUpTo = 0;

  /** Pass `followsFallbackText` when taking over an input whose start was read in the fallback. */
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
        // ASCII is always read as ASCII, even if the fallback has other characters at its bytes.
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
   * A fast path that returns the end of the bytes that need no decision, or else `start`. It skips
   * a block of pure ASCII. It also skips whole lines of well-formed UTF-8, as long as the input has
   * had certain UTF-8 and no malformed byte.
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

  /** Returns the run or the malformed byte at `at`, or `undefined` if more input is needed. */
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
   * Returns the clues between `start` and the end of its line, and adds them to `scanned`. Returns
   * `undefined` if the end of the line has not arrived yet.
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
   * A well-formed line is ambiguous until the input has shown certain UTF-8. This scans the lines
   * after such a line, for up to `LOOKAHEAD` bytes. Returns `false` if more input is needed.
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
