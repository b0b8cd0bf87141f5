// Decodes a stream whose encoding is unknown. The auto-decoding streams use it, and so does the
// command's `-f auto` on a pipe. The reader alternates between two states:
//
// - Deciding. The reader buffers input and chooses an encoding for it. It starts in this state.
// - Watching. The reader decodes whole lines in the chosen encoding. It goes back to deciding when
//   a line could change the choice, for example because it has a new non-ASCII byte value.
//
// The result is the same however the input is split into chunks, because every step depends only on
// offsets in the input.
import { bytesIn, type ErrorPolicy } from '../../contract/arguments';
import { FallbackReader } from '../../transcoding/fallback-reader';
import type { Reader, Segment } from '../../transcoding/format';
import { readerFor, type SourcePlan } from '../../transcoding/plan';
import { UTF8 } from '../../transcoding/unicode-formats';
import { Sampler } from '../sampling/sampler';
import type { SearchSpace } from '../scoring/search-space';
import { analyze } from '../verdict/analyze';
import type { Analysis } from '../verdict/types';
import { type ChoiceRules, chooseSource } from './choose-source';
import { Watcher } from './watcher';

/**
 * How many bytes a stream buffers before it tries to detect their encoding. The stream
 * decodes those bytes at once if the result is the encoding that it already uses, or if
 * they are the start of the input and are all ASCII. Otherwise it buffers up to `LONG_HOLD`
 * bytes, and runs detection again.
 */
export const SHORT_HOLD = 1 << 16;
/**
 * The most bytes that a stream buffers in order to detect the encoding of its input. The
 * stream waits for this many bytes, or for the end of the input, before it switches to a
 * new encoding or fails because no encoding fits.
 */
export const LONG_HOLD = 1 << 20;
/**
 * The input is checked line by line, to see whether the detected encoding still fits. A
 * line with more bytes than this is split into parts of at most this size.
 */
export const MAX_CHECKED_LINE = 0xc000;

interface AutoReaderOwner {
  /**
   * Returns the error that the reader throws if it cannot choose an encoding for the input.
   * `isConflict` is `true` if some bytes were already decoded, and later input points to
   * another encoding that would decode them differently.
   */
  errorFor(analysis: Analysis, isConflict: boolean): Error;
  /** Called each time the reader decides on an encoding, even if the encoding stays the same. */
  onChoice?(plan: SourcePlan, analysis: Analysis): void;
}

function startOfLine(bytes: Uint8Array, index: number): number {
  return index && bytes.lastIndexOf(0x0a, index - 1) + 1;
}

/**
 * Returns the complete lines within the first `limit` bytes, or an empty array if more input is
 * needed. A line that is longer than `limit` is cut between two UTF-8 characters.
 *
 * @param isLast `true` if no input follows `bytes`. The last line then needs no line feed.
 */
function wholeLinesOf(bytes: Uint8Array, limit: number, isLast: boolean): Uint8Array {
  // The test must be `<`, not `<=`. When exactly `limit` bytes remain, `isLast` may be `true`
  // now or only in a later call, depending on how the input was split into chunks. With `<`,
  // the result for those bytes does not depend on `isLast`.
  if (bytes.length < limit && isLast) return bytes;
  const part = bytesIn(bytes, 0, Math.min(limit, bytes.length));
  const lineEnd = startOfLine(part, part.length);
  return bytesIn(part, 0, lineEnd || part.length < limit ? lineEnd : UTF8.wholeLength(part));
}

/**
 * Returns the complete lines within the first `size` bytes of `bytes`. If the last
 * `MAX_CHECKED_LINE` bytes of that range have no line ending, the result ends in the middle of a
 * line instead, after the last complete UTF-8 character.
 */
function heldPartOf(bytes: Uint8Array, size: number): Uint8Array {
  const lastPart = size - MAX_CHECKED_LINE;
  const { length } = wholeLinesOf(bytes.subarray(lastPart), MAX_CHECKED_LINE, false);
  return bytes.subarray(0, lastPart + length);
}

/**
 * Returns what a single byte decodes to in the given encoding:
 * - Its code point, if the byte is a whole character.
 * - `null` if the code page leaves the byte unassigned.
 * - `undefined` if the byte is not a whole character, as in UTF-16.
 */
function meaningOf(byte: number, { source, fallback }: SourcePlan): number | null | undefined {
  if (source.page) return source.page.table[byte];
  if (source.name !== 'utf-8') return undefined;
  return byte < 0x80 ? byte : fallback?.page.table[byte];
}

export class AutoReader implements Reader {
  /** How the input is being decoded. The value is `undefined` until an encoding is chosen. */
  plan: SourcePlan | undefined = undefined;
  private reader: Reader | undefined = undefined;
  private readonly sampler = new Sampler();
  private readonly watcher = new Watcher();
  /** The byte values that had been seen in the input when the encoding was last decided. */
  private valuesRead: readonly number[] = [];
  /**
   * `offset` is the position in the input of the next byte to decode. `approved` is the position up
   * to which the encoding has been checked. Decoding never goes beyond `approved`.
   */
  private offset = 0;
  private approved = 0;
  /**
   * Set only while input is being buffered in order to choose an encoding. `size` is how many
   * bytes must arrive before detection runs. `sampled` is how many of the buffered bytes have
   * already been passed to `this.sampler`.
   */
  private hold: { size: number; sampled: number } | undefined = { size: SHORT_HOLD, sampled: 0 };

  constructor(
    private readonly space: SearchSpace,
    private readonly rules: ChoiceRules,
    private readonly onMalformed: ErrorPolicy,
    private readonly owner: AutoReaderOwner,
  ) {}

  next(block: Uint8Array, start: number, isLast: boolean): Segment {
    const blockOffset = this.offset - start;
    for (;;) {
      const limit = Math.min(this.approved - blockOffset, block.length);
      const isAtEnd = limit === block.length;
      const segment =
        limit > start && this.reader?.next(bytesIn(block, 0, limit), start, isLast && isAtEnd);
      if (segment && segment.end > start) {
        this.offset = blockOffset + segment.end;
        return segment;
      }
      const pending = bytesIn(block, limit, block.length);
      const hasAdvanced =
        !isAtEnd && (this.hold ? this.decide(pending, isLast) : this.watch(pending, isLast));
      if (!hasAdvanced) return { decoder: undefined, end: start };
    }
  }

  /**
   * Checks the complete lines in `pending`, and marks them as safe to decode in the current
   * encoding. Stops before the first line that could change the choice of encoding, such as a
   * line with a new non-ASCII byte value. Returns `false` if more input is needed. `isLast`
   * is `true` if no input follows `pending`.
   */
  private watch(pending: Uint8Array, isLast: boolean): boolean {
    const lines = wholeLinesOf(pending, MAX_CHECKED_LINE, isLast);
    if (!lines.length) return false;
    const surprise = this.watcher.firstSurprise(lines);
    const hasSurprise = surprise < lines.length;
    const count = hasSurprise ? startOfLine(lines, surprise) : lines.length;
    // `sampler` collects the statistics from which the encoding is detected. For speed, this
    // method gives it only lines within the first `LONG_HOLD` bytes of the input. A shorter
    // input is still examined in full, so it gets the same result as with the `Detector` class.
    const room = Math.max(LONG_HOLD - this.approved, 0);
    const sampled = count <= room ? count : startOfLine(lines, room);
    if (sampled) this.sampler.add(lines.subarray(0, sampled));
    if (sampled < count) this.sampler.skip(count - sampled);
    this.approved += count;
    if (hasSurprise) this.hold = { size: SHORT_HOLD, sampled: 0 };
    return true;
  }

  /**
   * Runs detection on the buffered bytes, `pending`. `isLast` is `true` if no input follows them.
   * Returns `false` if too few bytes have arrived. Otherwise it does one of these:
   * - It chooses an encoding.
   * - It raises the number of bytes to buffer, so that the next call has more evidence.
   * - It throws, because no encoding is acceptable.
   */
  private decide(pending: Uint8Array, isLast: boolean): boolean {
    const { size, sampled } = this.hold as NonNullable<typeof this.hold>;
    const endsInput = pending.length < size;
    if (endsInput && !isLast) return false;
    const held = endsInput ? pending : heldPartOf(pending, size);
    this.sampler.add(held.subarray(sampled));
    const analysis = analyze(this.sampler.sample(endsInput), this.space);
    const plan = chooseSource(analysis, this.rules, this.onMalformed);
    const isConfirmed =
      plan && (this.plan ? this.plan.source === plan.source : analysis.finding === 'ascii');
    if (!isConfirmed && !endsInput && size < LONG_HOLD) {
      this.hold = { size: LONG_HOLD, sampled: held.length };
      return true;
    }
    if (!plan) throw this.owner.errorFor(analysis, false);
    this.adopt(plan, analysis);
    this.hold = undefined;
    this.approved += held.length;
    return true;
  }

  /**
   * Makes `plan` the way to decode the rest of the input. If the current plan has a fallback
   * code page, the current plan is kept instead. Throws if `plan` would have given different
   * text for the bytes that are already decoded.
   */
  private adopt(plan: SourcePlan, analysis: Analysis): void {
    const old = this.plan;
    if (old && old.source !== plan.source) {
      // The old and the new encoding must give the same characters for the bytes that are already
      // decoded. If `old` is UTF-8 with a fallback code page, the reader keeps using `old` and
      // does not switch. The two must then also give the same characters for the newly buffered
      // bytes.
      const values = old.fallback ? analysis.sample.present : this.valuesRead;
      const readsAlike = values.every((byte) => meaningOf(byte, old) === meaningOf(byte, plan));
      if (!readsAlike) throw this.owner.errorFor(analysis, true);
    }
    if (!old || !(old.fallback || old.source === plan.source)) {
      this.plan = plan;
      this.reader = old ? this.readerAfter(old, plan) : readerFor(plan);
    }
    this.owner.onChoice?.(this.plan as SourcePlan, analysis);
    this.valuesRead = analysis.sample.present;
    this.watcher.expect(this.plan as SourcePlan, analysis.sample);
  }

  /**
   * Creates the reader for the rest of the input, when the choice of encoding changes partway
   * through. `old` is the previous choice, and the second argument is the new choice. The new
   * reader does not look for a byte-order mark, because a byte-order mark has a meaning only
   * at the start of the input.
   */
  private readerAfter(old: SourcePlan, { source, fallback }: SourcePlan): Reader {
    if (!fallback) return source.createReader();
    return new FallbackReader(fallback, { followsFallbackText: old.source.name !== 'us-ascii' });
  }
}
