// Reads a stream whose encoding is unknown, for the auto-decoding streams and for `-f auto` on a
// pipe. The reader alternates between two states:
//
// - Deciding, which is the first state. The reader buffers input and chooses an encoding for it.
// - Watching. The reader passes whole lines on in the chosen encoding. It returns to deciding at a
//   line that could change the choice, such as a line with a new non-ASCII byte value.
//
// Every step depends only on offsets in the input, so any chunking gives the same result.
import { bytesIn, type ErrorPolicy } from '../../contract/arguments';
import { FallbackReader } from '../../transcoding/fallback-reader';
import { UTF8 } from '../../transcoding/formats';
import { readerFor, type SourcePlan } from '../../transcoding/plan';
import { type Reader, type Segment, SingleFormatReader } from '../../transcoding/readers';
import { Sampler } from '../sampling/sampler';
import type { SearchSpace } from '../scoring/search-space';
import { analyze } from '../verdict/analyze';
import type { Analysis } from '../verdict/types';
import { type ChoiceRules, chooseSource } from './choose-source';
import { Watcher } from './watcher';

/**
 * How many bytes a stream buffers before it first tries to choose an encoding. This amount is
 * enough to confirm the encoding that is already in use, or to accept that the input starts as
 * ASCII.
 */
export const SHORT_HOLD = 1 << 16;
/** How many bytes a stream buffers before it chooses a new encoding or rejects the input. */
export const LONG_HOLD = 1 << 20;
/** A line with more bytes than this is checked in parts of at most this size. */
const MAX_LINE = 0xc000;

export interface AutoReaderOwner {
  /** Returns the error to throw. `isConflict` is true if earlier output has turned out to be wrong. */
  errorFor(analysis: Analysis, isConflict: boolean): Error;
  /** Called each time the reader decides on an encoding, even if the encoding stays the same. */
  onChoice?(plan: SourcePlan, analysis: Analysis): void;
}

function startOfLine(bytes: Uint8Array, index: number): number {
  return index && bytes.lastIndexOf(0x0a, index - 1) + 1;
}

/**
 * Returns the whole lines among the first `limit` bytes. If those bytes have no line end, it returns
 * their whole characters. The result is empty if more input is needed.
 */
function wholeLinesOf(bytes: Uint8Array, limit: number, isLast: boolean): Uint8Array {
  // The test is `<`, not `<=`. With exactly `limit` bytes left, `isLast` depends on how the input
  // was split into chunks, and the result must be the same for every split.
  if (bytes.length < limit && isLast) return bytes;
  const part = bytesIn(bytes, 0, Math.min(limit, bytes.length));
  const lineEnd = startOfLine(part, part.length);
  return bytesIn(part, 0, lineEnd || part.length < limit ? lineEnd : UTF8.wholeLength(part));
}

/**
 * Returns at most the first `size` bytes. If the last `MAX_LINE` bytes of that range contain a line
 * feed, the result ends after the last line feed. Otherwise it ends at a UTF-8 character boundary.
 */
function heldPartOf(bytes: Uint8Array, size: number): Uint8Array {
  const lastPart = size - MAX_LINE;
  const { length } = wholeLinesOf(bytes.subarray(lastPart), MAX_LINE, false);
  return bytes.subarray(0, lastPart + length);
}

/**
 * Returns the code point that `byte` decodes to as a one-byte character. The result is `null` if
 * the code page leaves the byte unassigned. It is `undefined` if the byte can only be part of a
 * longer character, as in UTF-16.
 */
function meaningOf(byte: number, { source, fallback }: SourcePlan): number | null | undefined {
  if (source.page) return source.page.table[byte];
  if (source.name !== 'utf-8') return undefined;
  return byte < 0x80 ? byte : fallback?.page.table[byte];
}

function isSameChoice(a: SourcePlan, b: SourcePlan): boolean {
  return a.source.page ? a.source.page === b.source.page : a.source === b.source;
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
   * Set only while an encoding is being chosen. `size` is the number of bytes to buffer first, and
   * `sampled` is how many of the buffered bytes the sampler has already received.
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
      if (!hasAdvanced) return { format: undefined, end: start };
    }
  }

  /**
   * Releases lines for decoding, up to the first "surprise": a line that could change the choice of
   * encoding. Returns `false` if more input is needed.
   */
  private watch(pending: Uint8Array, isLast: boolean): boolean {
    const lines = wholeLinesOf(pending, MAX_LINE, isLast);
    if (!lines.length) return false;
    const surprise = this.watcher.firstSurprise(lines);
    const hasSurprise = surprise < lines.length;
    const count = hasSurprise ? startOfLine(lines, surprise) : lines.length;
    // The sampler receives every line in the first `LONG_HOLD` bytes of the input, so that a short
    // input gets the same result here as from `Detector`. Later lines are skipped for speed.
    const room = Math.max(LONG_HOLD - this.approved, 0);
    const sampled = count <= room ? count : startOfLine(lines, room);
    if (sampled) this.sampler.add(lines.subarray(0, sampled));
    if (sampled < count) this.sampler.skip(count - sampled);
    this.approved += count;
    if (hasSurprise) this.hold = { size: SHORT_HOLD, sampled: 0 };
    return true;
  }

  /**
   * Runs detection on the buffered bytes. Then it chooses an encoding, or waits for a larger
   * buffer, or throws if no encoding is acceptable. Returns `false` if more input is needed.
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
      plan && (this.plan ? isSameChoice(this.plan, plan) : analysis.finding === 'ascii');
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
   * Switches to the encoding in `plan`. Throws if that encoding gives different text for the bytes
   * that have already been decoded.
   */
  private adopt(plan: SourcePlan, analysis: Analysis): void {
    const old = this.plan;
    if (old && !isSameChoice(old, plan)) {
      // A reader with a fallback code page is never replaced, so it will also decode the new bytes.
      // In that case, compare every byte value seen so far, including those not yet decoded.
      const values = old.fallback ? analysis.sample.present : this.valuesRead;
      const readsAlike = values.every((byte) => meaningOf(byte, old) === meaningOf(byte, plan));
      if (!readsAlike) throw this.owner.errorFor(analysis, true);
    }
    if (!old || !(old.fallback || isSameChoice(old, plan))) {
      this.plan = plan;
      this.reader = old ? this.readerAfter(old, plan) : readerFor(plan);
    }
    this.owner.onChoice?.(this.plan as SourcePlan, analysis);
    this.valuesRead = analysis.sample.present;
    this.watcher.expect(this.plan as SourcePlan, analysis.sample);
  }

  /** Returns a reader for the middle of the input, where a byte-order mark has no meaning. */
  private readerAfter(old: SourcePlan, { source, fallback }: SourcePlan): Reader {
    if (!fallback) return new SingleFormatReader(source);
    return new FallbackReader(source, fallback, old.source.name !== 'us-ascii');
  }
}
