// Encodes text to any target, and applies the options `errors`, `replacement` and `normalize`. The
// writer gives the text to the target's `Encoder` in blocks. When the encoder stops at a character
// that it cannot encode, the writer finds a replacement, and then starts the encoder again.

import { MAX_SHORT_RANGE_UNITS } from '#platform';
import type { ErrorPolicy } from '../contract/error-policy';
import type { EncodeError } from '../contract/errors';
import type { ByteQueue } from '../kernel/byte-queue';
import { FIRST_COMBINING_MARK } from '../page/entries';
import { isSurrogate } from '../page/page';
import { characterAt, characterBoundary, codePointIn, isCombiningMark } from './clusters';
import { type GroupHandler, groupHandlerOf } from './group-handler';
import { type GroupReplacer, Normalizer, type Replacement } from './normalize';
import { replacementForCharacter, type TextRange, unmappableError } from './replacements';
import type { EncodedRun, Encoder, Target, WriteStop } from './target';

interface WriteResult {
  /** The index of the first code unit that was not written. */
  readonly reached: number;
  readonly stop: WriteStop;
}

/** After a block with no unmappable character, the next block is this many times as long. */
const BLOCK_GROWTH_FACTOR = 8;

/** Returns `true` for a combining mark, and for a surrogate, which may be half of such a mark. */
function mayBeCombiningMark(codeUnit: number): boolean {
  return codeUnit >= FIRST_COMBINING_MARK && (isSurrogate(codeUnit) || isCombiningMark(codeUnit));
}

export class Writer {
  /** Counts dropped and replaced characters. Replacements by a fill byte are not counted. */
  losses = 0;
  readonly groupHandler: GroupHandler | undefined;
  /** Whether the option `normalize` is set, and applies to the target. */
  readonly normalizes: boolean;
  private readonly encoder: Encoder;
  /** The replacement that could not be encoded, if that is why the writer has stopped. */
  private refusedText: string | undefined = undefined;

  constructor(
    private readonly target: Target,
    private readonly policy: ErrorPolicy,
    private readonly queue: ByteQueue,
  ) {
    this.groupHandler = groupHandlerOf(target.repertoire, policy);
    this.normalizes = policy.normalize && !!target.repertoire;
    this.encoder = target.createEncoder(policy, queue);
  }

  /**
   * Encodes `range.text` from `start` up to `end`, and adds at most `maxBytes` bytes to the queue.
   * Error handlers can also read the rest of `range`. A replacement is never written in part.
   *
   * The writer can go past `end` to finish a group, such as the exponent of 10²³. `isLast` is
   * `false` if more text may follow. The writer can then stop before `end`, to wait for that text.
   */
  write(
    range: TextRange,
    start: number,
    end: number,
    isLast: boolean,
    maxBytes = Infinity,
  ): WriteResult {
    const { queue, encoder } = this;
    const { text } = range;
    const groups = this.groupReplacerFor(range, end, maxBytes);
    const capacity = queue.length + maxBytes;
    let blockLength = encoder.maxRunUnits;
    /**
     * The number of code units, starting at `at`, that the encoder could not encode without seeing
     * more text. The next block includes them again.
     */
    let undecided = 0;
    let lastProblem = start;
    let at = start;
    while (at < end) {
      const freeBytes = capacity - queue.length;
      if (freeBytes === 0) return { reached: at, stop: 'full' };

      let blockEnd = Math.min(at + undecided + blockLength, end);
      if (freeBytes < blockLength) blockEnd = Math.min(at + undecided + freeBytes, end);
      if (blockEnd < end) blockEnd = characterBoundary(text, blockEnd, end);
      if (groups) blockEnd = groups.nextGroupBoundary(blockEnd, at);
      const run = encoder.run(text, at, blockEnd, isLast && blockEnd >= end);
      const { reached } = run;
      const isUnmappable = reached < blockEnd && !run.needsMore;
      const hasRoom = run.length < freeBytes;

      // Look for a group even if the output has no room for the unmappable character, because the
      // group may replace earlier text too. For example, u + U+0308 becomes the one byte of ü.
      let replacement = isUnmappable ? this.groupAfter(run, range, at, groups) : undefined;
      const mustWait = isUnmappable && !replacement && !isLast && this.needsNext(range, reached);
      if (isUnmappable && hasRoom && !mustWait) replacement ??= this.replacementAt(range, reached);

      const runEnd = replacement ? replacement.start : reached;
      at = encoder.commit(run, runEnd, freeBytes);
      this.losses += run.losses;
      if (at < runEnd || (isUnmappable && queue.length === capacity))
        return { reached: at, stop: 'full' };
      if (mustWait || (run.needsMore && blockEnd >= end)) break;
      undecided = run.needsMore ? blockEnd - at : 0;
      if (!isUnmappable) {
        blockLength = Math.min(BLOCK_GROWTH_FACTOR * blockLength, encoder.maxRunUnits);
        continue;
      }

      const stop = replacement
        ? encoder.writeReplacement(replacement.text, capacity - queue.length)
        : 'unmappable';
      if (!replacement || stop !== 'done') {
        this.refusedText = replacement?.text;
        return { reached: at, stop };
      }
      this.losses += replacement.losses;
      at = replacement.end;
      // Let the encoder cache this replacement. Skip that if there is a byte limit, because cached
      // replacements could exceed it. Also skip it near `end`, where a cache would save no time.
      if (maxBytes === Infinity && end - at > MAX_SHORT_RANGE_UNITS)
        this.rememberIfRepeatable(text, replacement);
      // The encoder may copy a whole block to the workspace, which is wasted if it stops early. So
      // make the next block proportional to the gap between the last two unmappable characters.
      const expected = Math.max(
        BLOCK_GROWTH_FACTOR * (reached - lastProblem),
        MAX_SHORT_RANGE_UNITS,
      );
      blockLength = Math.min(expected, encoder.maxRunUnits);
      lastProblem = at;
    }
    return { reached: at, stop: 'done' };
  }

  /** Calls `write`, and returns the index that it reached. Throws for an unmappable character. */
  writeOrThrow(
    range: TextRange,
    start: number,
    end: number,
    isLast: boolean,
    maxBytes = Infinity,
  ): number {
    const { reached, stop } = this.write(range, start, end, isLast, maxBytes);
    if (stop === 'unmappable') throw this.errorAt(range, reached);
    return reached;
  }

  /** Builds the error for the unmappable character at which `write` has just stopped. */
  errorAt(range: TextRange, at: number): EncodeError {
    return unmappableError(this.target, this.policy, range, at, this.refusedText);
  }

  /** Writes any bytes that must end the output, such as an escape sequence back to ASCII. */
  close(): void {
    this.encoder.close?.();
  }

  private groupReplacerFor(
    range: TextRange,
    end: number,
    maxBytes: number,
  ): GroupReplacer | undefined {
    if (this.groupHandler) return this.groupHandler.groupReplacerFor(range);
    const { repertoire } = this.target;
    return repertoire && this.normalizes
      ? new Normalizer(repertoire, range.text, end, maxBytes)
      : undefined;
  }

  /**
   * Returns `true` if the unmappable character at `at` must wait for the next chunk. An error
   * handler needs to know the next character. So if there is a handler, an unmappable character at
   * the end of `text` must wait.
   */
  private needsNext({ text, end }: TextRange, at: number): boolean {
    return !!this.policy.handler && at + characterAt(text, at, end).length === end;
  }

  /**
   * Returns the replacement, if any, for the group of the character at which the encoder stopped.
   * The replacement may cover neighbouring characters too, but none before the index `minStart`. A
   * mappable character above U+FFFF is its own replacement.
   */
  private groupAfter(
    run: EncodedRun,
    { text, end }: TextRange,
    minStart: number,
    groups: GroupReplacer | undefined,
  ): Replacement | undefined {
    const at = run.reached;
    const codePoint = codePointIn(text, at, end);
    if (this.target.repertoire?.has(codePoint)) {
      // The encoder has stopped at a mappable character. There are two possible reasons:
      // - A kernel stops at every character above U+FFFF. That character is written unchanged.
      // - A plug-in stops if the bytes of two adjacent characters would decode as a different
      //   character. Returning `undefined` leaves that case to the error mode.
      const char = characterAt(text, at, end);
      return codePoint > 0xffff ? { start: at, end: at + 2, text: char, losses: 0 } : undefined;
    }
    const group = groups?.replaceGroupAt(at, minStart);
    if (!group || group.start === at) return group;
    const splitsSequence = this.encoder.canEndAt?.(run, group.start) === false;
    return splitsSequence ? groups?.replaceGroupAt(at, at) : group;
  }

  /** Returns what the error mode writes for the character at `at`, if anything. */
  private replacementAt(range: TextRange, at: number): Replacement | undefined {
    const { policy } = this;
    // If there is a group handler, `groupAfter` has already called it and got no replacement. A
    // second call for this character alone would fail too, because it would see less of the text.
    if (this.groupHandler) return undefined;
    const text = replacementForCharacter(this.target, policy, range, at);
    if (text === undefined) return undefined;
    const end = at + (codePointIn(range.text, at, range.end) > 0xffff ? 2 : 1);
    return { start: at, end, text, losses: policy.mode.preserves ? 0 : 1 };
  }

  /** Lets the encoder cache the replacement of one code unit, if that replacement never varies. */
  private rememberIfRepeatable(source: string, { start, end, text, losses }: Replacement): void {
    const { encoder, groupHandler } = this;
    if (!encoder.remember || end - start > 1) return;
    // Do not cache the result of a user's handler, or an approximation that depends on nearby text.
    if (losses && this.policy.handler && !groupHandler?.isContextFree(source[start])) return;
    // Never cache a surrogate, because its next occurrence may be half of a pair. With `normalize`
    // or a group handler, do not cache a combining mark either, because it may later be in a group.
    const mayCombine = this.normalizes || groupHandler ? mayBeCombiningMark : undefined;
    const unit = source.charCodeAt(start);
    if (!(mayCombine ?? isSurrogate)(unit)) encoder.remember(unit, text, losses, mayCombine);
  }
}
