// Reads input that mixes UTF-8 with a code page, the "fallback". Bytes that are malformed as UTF-8
// are decoded with that code page.
//
// A "run" is a series of well-formed multi-byte UTF-8 sequences. A run could be in either encoding:
// C3 A9 is `é` in UTF-8, but `Ã©` in windows-1252. The encoding is chosen in two steps:
// 1. `utf8Likelihood` rates the run as "certain", "likely" or "unlikely" to be UTF-8.
// 2. `isMeantAsUtf8` combines that rating with evidence from the run's line and from other lines.
//
// A "live" reader (the stream option `live`) does not wait for later input to get more evidence.
//
// The input arrives in blocks, and `isLast` means that no further block will come. An "offset"
// counts from the start of the whole input, and an "index" from the start of the current block.
import { isAscii, isWellFormedUtf8 } from '#platform';
import { isContinuationByte, measureUtf8 } from '../kernel/utf8';
import type { Decoder, Reader, Segment } from './format';
import type { PageFormat } from './page-format';
import { UTF8 } from './unicode-formats';
import { endOfRun, type Utf8Likelihood, utf8Likelihood } from './utf8-likelihood';

/** To limit buffering, a line longer than this many bytes is split. `endOfLine` decides where. */
export const MAX_LINE = 4096;
/** The search for evidence about a line's encoding ends about this many bytes after the line. */
export const LOOKAHEAD = 1 << 16;

/** What a scanned part of the input shows about its encoding. */
interface ScannedRange {
  /** The offset at which the part ends. */
  readonly end: number;
  readonly hasMalformed: boolean;
  /** Whether the part has a run that is rated "certain". */
  readonly hasCertainUtf8: boolean;
}

/** Returns the index where the line ends, or `undefined` if it may continue in the next block. */
function endOfLine(block: Uint8Array, start: number, isLast: boolean): number | undefined {
  const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;
  let end = start;
  while (end < block.length && end - start < MAX_LINE && !isLineEnd(block[end])) end++;
  // Prefer to split a long line before an ASCII byte, but give up at `2 * MAX_LINE` bytes.
  while (end < block.length && end - start < 2 * MAX_LINE && block[end] >= 0x80) end++;
  // Do not split inside a UTF-8 sequence.
  for (let tails = 0; tails < 3 && isContinuationByte(block[end]); tails++) end++;
  return end < block.length || isLast ? end : undefined;
}

interface FallbackSettings {
  /** If set, the reader acts as if it had already seen a byte that is malformed as UTF-8. */
  readonly followsFallbackText?: boolean;
  readonly isLive?: boolean;
}

export class FallbackReader implements Reader {
  /** The offset of the current block's first byte. */
  private blockOffset = 0;
  /** The offset of the next byte to read. */
  private offset = 0;
  /** The last byte that was read. It is saved because the next block may not include it. */
  private previousByte = 0;
  /** The scan result for the current line. The scan starts at the line's first non-ASCII byte. */
  private line: ScannedRange = { end: 0, hasMalformed: false, hasCertainUtf8: false };
  /** The combined result for all lines scanned so far, including any after the current line. */
  private scanned: ScannedRange;
  /** `skipPlainUtf8` has already been tried on the bytes before this offset. */
  private skipTriedUpTo = 0;
  /** The offset after the last run that was read as UTF-8. */
  private utf8RunEnd = -1;
  private readonly isLive: boolean;

  constructor(
    private readonly fallback: PageFormat,
    { followsFallbackText = false, isLive = false }: FallbackSettings = {},
  ) {
    this.isLive = isLive;
    this.scanned = { ...this.line, hasMalformed: followsFallbackText };
  }

  next(block: Uint8Array, start: number, isLast: boolean): Segment {
    return this.isLive && !isLast
      ? this.segmentAt(block.subarray(0, UTF8.wholeLength(block)), start, true)
      : this.segmentAt(block, start, isLast);
  }

  private segmentAt(block: Uint8Array, start: number, isLast: boolean): Segment {
    this.blockOffset = this.offset - start;
    const hasAscii = this.fallback.page.forward.identityLength >= 128;
    let at = this.skipPlainUtf8(block, start);
    let decoder: Decoder | undefined = at > start ? UTF8 : undefined;
    while (at < block.length) {
      if (block[at] < 0x80) {
        // This reader always decodes bytes below 0x80 as ASCII. Some fallbacks, such as EBCDIC,
        // have other characters there. A segment of such a fallback must end before this byte.
        if (decoder === this.fallback && !hasAscii) break;
        decoder ??= UTF8;
        at++;
        continue;
      }
      const piece = this.nonAsciiPieceAt(block, at, isLast);
      if (!piece || (decoder && piece.decoder !== decoder)) break;
      ({ decoder, end: at } = piece);
    }
    this.offset = this.blockOffset + at;
    if (at > start) this.previousByte = block[at - 1];
    return { decoder, end: at };
  }

  /**
   * A fast path that accepts bytes as UTF-8 without calling `scanLine`. Returns the index after the
   * accepted bytes, or `start` if it accepts none.
   *
   * It accepts bytes in two cases:
   * - The rest of `block` is ASCII. Then all of the rest is accepted.
   * - Earlier lines had a "certain" run and no malformed byte. Then the complete lines in the rest
   *   of `block` are accepted, provided that they are all well-formed UTF-8.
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
   * Chooses the encoding of the non-ASCII bytes that start at `at`. Returns a segment that covers
   * one run or one malformed byte. Returns `undefined` if the choice needs more input.
   */
  private nonAsciiPieceAt(block: Uint8Array, at: number, isLast: boolean): Segment | undefined {
    if (this.blockOffset + at >= this.line.end) {
      const line = this.scanLine(block, at, isLast);
      if (!line || !this.scanAhead(block, line, isLast)) return undefined;
      this.line = line;
    }
    const end = endOfRun(block, at, this.line.end - this.blockOffset);
    if (end === at) return { decoder: this.fallback, end: at + 1 };
    if (!this.isMeantAsUtf8(block, at, end)) return { decoder: this.fallback, end };
    this.utf8RunEnd = this.blockOffset + end;
    return { decoder: UTF8, end };
  }

  private isMeantAsUtf8(block: Uint8Array, start: number, end: number): boolean {
    const { line, scanned } = this;
    if (!line.hasMalformed && (line.hasCertainUtf8 || !scanned.hasMalformed)) return true;
    // A chunk can end inside a run. A live reader that began the run as UTF-8 finishes it as UTF-8.
    if (this.isLive && this.blockOffset + start === this.utf8RunEnd) return true;
    const likelihood = this.likelihoodOf(block, start, end, line.end - this.blockOffset);
    if (likelihood !== 'likely') return likelihood === 'certain';
    // The run is only "likely", so it needs more evidence to be read as UTF-8:
    // - If its line has a malformed byte, that same line must also have a "certain" run.
    // - If its line is well-formed, a "certain" run on any scanned line is enough. A live reader
    //   cannot wait for later lines, so it accepts a well-formed line without that evidence.
    return line.hasMalformed ? line.hasCertainUtf8 : scanned.hasCertainUtf8 || this.isLive;
  }

  private likelihoodOf(
    block: Uint8Array,
    start: number,
    end: number,
    lineEnd: number,
  ): Utf8Likelihood {
    // `before` is the byte of text that precedes the run. If the run starts a segment, `block` may
    // no longer hold that byte, or may have a BOM in its place. So `previousByte` is used instead.
    const before = this.blockOffset + start > this.offset ? block[start - 1] : this.previousByte;
    const after = end < lineEnd ? block[end] : 0;
    return utf8Likelihood(this.fallback.page, block.subarray(start, end), before, after);
  }

  /**
   * Scans from `start` to the end of the line, looking for malformed bytes and "certain" runs.
   * Returns the result, and also merges it into `scanned`. Returns `undefined` if the line may
   * continue in the next block.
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
   * Scans the lines after `line` for more evidence, and merges the results into `scanned`. This is
   * needed if `line` has no malformed byte, because `line` may be well-formed UTF-8 by chance.
   *
   * The scan stops once `scanned` has a "certain" run, or about `LOOKAHEAD` bytes after `line`.
   * Returns `false` if the scan needs more input to finish.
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
