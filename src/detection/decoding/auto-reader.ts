// Decodes a stream whose encoding is unknown, for `autoDecodeStream`, `AutoDecoderStream` and the
// command's `-f auto` on a pipe. `AutoReader` alternates between two states:
//
// - Deciding. The reader buffers input and chooses an encoding for it. It starts in this state.
// - Watching. The reader decodes whole lines in the chosen encoding. It goes back to deciding when
//   a line could change the choice, for example because it has a new non-ASCII byte value.
//
// The result is the same however the input is split into chunks, because the reader checks and
// decides at offsets that depend only on the input itself.

import type { ErrorPolicy } from '../../contract/error-policy';
import { bytesIn } from '../../contract/input-bytes';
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
 * Each time the reader starts deciding, it buffers this many bytes and then runs detection. The
 * reader accepts the result without waiting for more input in either of these cases:
 * - Detection confirms the current encoding.
 * - No encoding has been chosen yet, and the bytes are all ASCII.
 *
 * Otherwise the reader buffers up to `LONG_HOLD` bytes, and runs detection again.
 */
export const SHORT_HOLD = 1 << 16;
/** Before it changes encoding or fails, the reader buffers this many bytes, or all that remain. */
export const LONG_HOLD = 1 << 20;
/** While watching, the reader checks at most this many bytes at once. A longer line is split. */
export const MAX_CHECKED_LINE = 0xc000;

interface AutoReaderOwner {
  /**
   * Creates the error to throw when no encoding can be chosen. `isConflict` is `true` if the reader
   * has found too late that it decoded earlier bytes in the wrong encoding.
   */
  errorFor(analysis: Analysis, isConflict: boolean): Error;
  /** Called each time the reader decides on an encoding, even if the encoding stays the same. */
  onChoice?(plan: SourcePlan, analysis: Analysis): void;
}

function startOfLine(bytes: Uint8Array, index: number): number {
  return index && bytes.lastIndexOf(0x0a, index - 1) + 1;
}

/**
 * Returns the complete lines within the first `limit` bytes. The result is empty if more input is
 * needed. `isLast` means that no input follows `bytes`, so the last line needs no line feed.
 *
 * If the first line is longer than `limit`, only its start is returned. The line is then cut after
 * the last complete UTF-8 character that fits.
 */
function wholeLinesOf(bytes: Uint8Array, limit: number, isLast: boolean): Uint8Array {
  // This must be `<`, not `<=`. When exactly `limit` bytes remain, `isLast` may or may not be set
  // yet, depending on how the input was split into chunks. Both cases must give the same result.
  if (bytes.length < limit && isLast) return bytes;
  const part = bytesIn(bytes, 0, Math.min(limit, bytes.length));
  const lineEnd = startOfLine(part, part.length);
  return bytesIn(part, 0, lineEnd || part.length < limit ? lineEnd : UTF8.wholeLength(part));
}

/**
 * Returns the first `size` bytes, shortened to end at a line feed. If the last `MAX_CHECKED_LINE`
 * of those bytes have no line feed, the result ends after the last whole UTF-8 character instead.
 */
function heldPartOf(bytes: Uint8Array, size: number): Uint8Array {
  const lastPart = size - MAX_CHECKED_LINE;
  const { length } = wholeLinesOf(bytes.subarray(lastPart), MAX_CHECKED_LINE, false);
  return bytes.subarray(0, lastPart + length);
}

/**
 * Decodes `byte` on its own, and returns the code point. Returns `null` for an unassigned byte.
 * Returns `undefined` if one byte is not a whole character, as in UTF-16.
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
  /** The distinct byte values that the sampler had seen when the reader last chose an encoding. */
  private valuesRead: readonly number[] = [];
  /** The input offset of the next byte to decode. */
  private offset = 0;
  /** The input offset up to which the encoding has been checked. Decoding never goes past it. */
  private approved = 0;
  /**
   * This field is set only while the reader is deciding. Detection runs when `size` bytes are
   * buffered. The first `sampled` of those bytes have already been passed to the sampler.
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
   * Checks the lines of `pending`, the bytes after the offset `approved`. Moves `approved` forward
   * until a line could change the choice of encoding. Returns `false` if more input is needed.
   */
  private watch(pending: Uint8Array, isLast: boolean): boolean {
    const lines = wholeLinesOf(pending, MAX_CHECKED_LINE, isLast);
    if (!lines.length) return false;
    const surprise = this.watcher.firstSurprise(lines);
    const hasSurprise = surprise < lines.length;
    const count = hasSurprise ? startOfLine(lines, surprise) : lines.length;
    // For speed, this method passes only the input's first `LONG_HOLD` bytes to the detector's
    // sampler. An input within that limit is sampled in full, so its verdict matches `Detector`'s.
    const room = Math.max(LONG_HOLD - this.approved, 0);
    const sampled = count <= room ? count : startOfLine(lines, room);
    if (sampled) this.sampler.add(lines.subarray(0, sampled));
    if (sampled < count) this.sampler.skip(count - sampled);
    this.approved += count;
    if (hasSurprise) this.hold = { size: SHORT_HOLD, sampled: 0 };
    return true;
  }

  /**
   * Tries to choose an encoding for `pending`, the bytes after the offset `approved`. Returns
   * `false` if too few bytes are buffered to run detection. After detection, this method may raise
   * `hold.size` to wait for more input. It throws if no encoding can be chosen.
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
   * Switches to `plan`. Throws if `plan` gives different text for bytes that are already decoded.
   *
   * The current plan is kept if it has a `fallback`. The `fallback` is a code page that decodes the
   * bytes that are not valid UTF-8. So the current plan can already read both kinds of text.
   */
  private adopt(plan: SourcePlan, analysis: Analysis): void {
    const old = this.plan;
    if (old && old.source !== plan.source) {
      // Both plans must give the same text for the bytes that are already decoded. If `old` has a
      // fallback, `old` will also decode the buffered bytes, so those bytes are compared too.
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

  /** Creates the reader for a switch in the middle of the input, where a BOM has no meaning. */
  private readerAfter(old: SourcePlan, { source, fallback }: SourcePlan): Reader {
    if (!fallback) return source.createReader();
    return new FallbackReader(fallback, { followsFallbackText: old.source.name !== 'us-ascii' });
  }
}
