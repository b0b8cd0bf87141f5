// Reads a stream whose encoding is unknown, for the auto-decoding streams and for `-f auto` on a
// pipe. It alternates between two states:
//
// - Deciding. It holds the input back, samples it, and chooses an encoding. It starts in this state.
// - Watching. It passes whole lines on in the chosen encoding, until the watcher finds a surprise.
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

/** This many bytes are enough to confirm the current choice, or to start with ASCII. */
export const SHORT_HOLD = 1 << 16;
/** This many bytes are held back before a new choice is made, or before the input is refused. */
export const LONG_HOLD = 1 << 20;
/** A longer line is watched in parts of this many bytes. */
const MAX_LINE = 0xc000;

export interface AutoReaderOwner {
  /** Returns the error to throw. `isConflict` is true if earlier output has turned out to be wrong. */
  errorFor(analysis: Analysis, isConflict: boolean): Error;
  /** It is called after each decision, even if the choice stays the same. */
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
  // At exactly `limit` bytes, it must not matter whether the end of the input is known yet.
  if (bytes.length < limit && isLast) return bytes;
  const part = bytesIn(bytes, 0, Math.min(limit, bytes.length));
  const lineEnd = startOfLine(part, part.length);
  return bytesIn(part, 0, lineEnd || part.length < limit ? lineEnd : UTF8.wholeLength(part));
}

/** Returns up to `size` bytes, which end with a line if one ends in their last `MAX_LINE` bytes. */
function heldPartOf(bytes: Uint8Array, size: number): Uint8Array {
  const lastPart = size - MAX_LINE;
  const { length } = wholeLinesOf(bytes.subarray(lastPart), MAX_LINE, false);
  return bytes.subarray(0, lastPart + length);
}

/** Returns the character of a byte that stands alone, or `undefined` if it is not a character. */
function meaningOf(byte: number, { source, fallback }: SourcePlan): number | null | undefined {
  if (source.page) return source.page.table[byte];
  if (source.name !== 'utf-8') return undefined;
  return byte < 0x80 ? byte : fallback?.page.table[byte];
}

function isSameChoice(a: SourcePlan, b: SourcePlan): boolean {
  return a.source.page ? a.source.page === b.source.page : a.source === b.source;
}

export class AutoReader implements Reader {
  /** The current choice. It is `undefined` until the first decision. */
  plan: SourcePlan | undefined = undefined;
  private reader: Reader | undefined = undefined;
  private readonly sampler = new Sampler();
  private readonly watcher = new Watcher();
  /** The byte values that the sample had at the last decision. */
  private valuesRead: readonly number[] = [];
  /** Offsets in the input: of the next byte to read, and of the first that may not be read yet. */
  private offset = 0;
  private approved = 0;
  /** While deciding: how many bytes to hold back, and how many of those have been sampled. */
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

  /** Approves the lines before the next surprise. Returns `false` if more input is needed. */
  private watch(pending: Uint8Array, isLast: boolean): boolean {
    const lines = wholeLinesOf(pending, MAX_LINE, isLast);
    if (!lines.length) return false;
    const surprise = this.watcher.firstSurprise(lines);
    const hasSurprise = surprise < lines.length;
    const count = hasSurprise ? startOfLine(lines, surprise) : lines.length;
    // The start is sampled in full, so that a short input gets the verdict that `Detector` gives.
    const room = Math.max(LONG_HOLD - this.approved, 0);
    const sampled = count <= room ? count : startOfLine(lines, room);
    if (sampled) this.sampler.add(lines.subarray(0, sampled));
    if (sampled < count) this.sampler.skip(count - sampled);
    this.approved += count;
    if (hasSurprise) this.hold = { size: SHORT_HOLD, sampled: 0 };
    return true;
  }

  /** Samples the held bytes, and acts on the verdict. Returns `false` if more input is needed. */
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

  /** Switches to a new choice, or throws if that would read the earlier output differently. */
  private adopt(plan: SourcePlan, analysis: Analysis): void {
    const old = this.plan;
    if (old && !isSameChoice(old, plan)) {
      // Input that was read with the fallback can only be confirmed to be in that code page.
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
