// Encodes text to a code page, and applies the error mode. A kernel encodes the text until it finds
// a character that it cannot encode. The writer encodes or replaces that character, and then starts
// the kernel again.
import type { ErrorPolicy } from '../contract/arguments';
import type { ByteQueue } from '../kernel/byte-queue';
import {
  encodeWithCachedReplacements,
  MAX_CACHED_REPLACEMENT_BYTES,
  type ReplacementCache,
  type UncommittedOutput,
} from '../kernel/replacement-cache';
import {
  ENCODE_BLOCK_UNITS,
  encodeUpToUnmappable,
  MAX_SHORT_RANGE_UNITS,
  tryEncodeFast,
} from '../kernel/text-to-bytes';
import { FIRST_COMBINING_MARK, NO_FILL } from '../page/entries';
import { isSurrogate, type Page } from '../page/page';
import { codePointIn, isCombiningMark } from './clusters';
import { type GroupHandler, groupHandlerOf } from './group-handler';
import { type EncodedRange, type GroupEncoder, Normalizer } from './normalize';
import { fillByteOf, ReplacementEncoder, type TextRange } from './replacements';

/** Where a writer stopped in its text, and why. */
export interface WriteResult {
  /** The index of the first code unit that was not written. */
  readonly reached: number;
  /**
   * - `'done'`: all the requested text was written.
   * - `'full'`: the next character or replacement does not fit within the byte limit.
   * - `'unmappable'`: the character at `reached` is unmappable, and has no usable replacement.
   */
  readonly stop: 'done' | 'full' | 'unmappable';
}

/** When the kernel encodes a whole block, the next block is this many times longer. */
const BLOCK_GROWTH_FACTOR = 8;

/** Returns `true` for a combining mark, and for any surrogate, which may be half of one. */
function mayBeCombiningMark(codeUnit: number): boolean {
  return codeUnit >= FIRST_COMBINING_MARK && (isSurrogate(codeUnit) || isCombiningMark(codeUnit));
}

/** Encodes text to one code page under one error policy, and adds the bytes to a queue. */
export class PageWriter {
  /**
   * The number of characters that were dropped or replaced. Characters that a kernel replaced with
   * the fill byte (see `fillByteOf`) are not counted.
   */
  losses = 0;
  readonly replacements: ReplacementEncoder;
  readonly groupHandler: GroupHandler | undefined;
  private readonly fillByte: number;
  /** The bytes written for earlier unmappable characters, which the kernel can repeat by itself. */
  private cache: ReplacementCache | undefined = undefined;

  constructor(
    private readonly page: Page,
    private readonly policy: ErrorPolicy,
    private readonly queue: ByteQueue,
  ) {
    this.replacements = new ReplacementEncoder(page, policy);
    this.groupHandler = groupHandlerOf(page, policy);
    this.fillByte = fillByteOf(page, policy);
  }

  /**
   * Encodes `range.text` from `start` up to `end`, and adds at most `maxBytes` bytes to the queue.
   * The rest of `range` is context for error handlers.
   *
   * A replacement is written completely or not at all. If `end` is inside a group of characters
   * that are replaced together, the whole group is written, so `reached` can be greater than `end`.
   */
  write(range: TextRange, start: number, end: number, maxBytes = Infinity): WriteResult {
    const { queue } = this;
    const groups = this.groupEncoderFor(range, end, maxBytes);
    const capacity = queue.length + maxBytes;
    let blockLength = ENCODE_BLOCK_UNITS;
    let at = start;
    while (at < end) {
      const freeBytes = capacity - queue.length;
      if (freeBytes === 0) return { reached: at, stop: 'full' };

      // Choose the next block. The text up to `limit` fits in the free bytes, at one byte for each
      // code unit. A block never ends inside a group, so `blockEnd` can be greater than `limit`.
      const limit = freeBytes < end - at ? at + freeBytes : end;
      let blockEnd = Math.min(at + blockLength, limit);
      if (groups) blockEnd = groups.nextGroupBoundary(blockEnd, at);
      const { reached, length, losses } = this.runKernel(range.text, at, blockEnd);

      // If the kernel stopped early, find the bytes for the character that stopped it. A character
      // at or after `limit` matters only if its group starts before `limit`. For example, an
      // unmappable combining mark changes which byte is written for the letter before it.
      const stoppedBeforeLimit = reached < blockEnd && reached < limit;
      let encoded: EncodedRange | undefined;
      if (stoppedBeforeLimit) encoded = this.encodeCharacterAt(range, reached, at, groups);
      else if (reached < blockEnd) encoded = groups?.encodeGroupAt(reached, at);

      // Keep the kernel's output up to the start of `encoded`, but not beyond `limit`. The kernel
      // wrote one byte for each of the code units that are left out.
      at = Math.min(encoded ? encoded.start : reached, limit);
      queue.commit(length - (reached - at));
      this.losses += losses;

      if (encoded && encoded.start < limit) {
        if (queue.length + encoded.bytes.length > capacity) return { reached: at, stop: 'full' };
        queue.push(encoded.bytes);
        this.losses += encoded.losses;
        at = encoded.end;
        // The kernel that reads the cache cannot stop at a byte limit. A short rest of the text
        // gains too little from the cache.
        if (maxBytes === Infinity && end - at > MAX_SHORT_RANGE_UNITS)
          this.addToCache(range.text, encoded);
        // Another unmappable character may be near, and then copying a long block is wasted work.
        blockLength = MAX_SHORT_RANGE_UNITS;
      } else if (stoppedBeforeLimit) {
        return { reached, stop: 'unmappable' };
      } else {
        blockLength = Math.min(BLOCK_GROWTH_FACTOR * blockLength, ENCODE_BLOCK_UNITS);
      }
    }
    return { reached: at, stop: 'done' };
  }

  /**
   * Calls `write`, and returns the index of the first code unit that was not written. Throws an
   * `EncodeError` for an unmappable character that has no usable replacement.
   */
  writeOrThrow(range: TextRange, start: number, end: number, maxBytes = Infinity): number {
    const { reached, stop } = this.write(range, start, end, maxBytes);
    if (stop === 'unmappable') throw this.replacements.errorFor(range, reached);
    return reached;
  }

  /** Returns `undefined` unless the policy has a group handler or the `normalize` option. */
  private groupEncoderFor(
    range: TextRange,
    end: number,
    maxBytes: number,
  ): GroupEncoder | undefined {
    if (this.groupHandler) return this.groupHandler.groupEncoderFor(range);
    return this.policy.normalize ? new Normalizer(this.page, range.text, end, maxBytes) : undefined;
  }

  /**
   * Encodes from `start` up to `end`, or up to the first character that the kernel cannot encode.
   * The bytes go into the queue's reserved space. The caller must commit the bytes that it keeps.
   */
  private runKernel(text: string, start: number, end: number): UncommittedOutput {
    const { page, cache, queue } = this;
    if (cache) return encodeWithCachedReplacements(page, cache, text, start, end, queue);
    const bytes = queue.reserve(end - start);
    const reached = tryEncodeFast(page, text, start, end, bytes, queue.length)
      ? end
      : encodeUpToUnmappable(page, text, start, end, bytes, queue.length, this.fillByte);
    return { reached, length: reached - start, losses: 0 };
  }

  /**
   * Returns the bytes for the character at `at`, which the kernel could not encode, or `undefined`
   * if the character is an error. If the character is encoded as part of a group, the result can
   * start before `at`, but not before `minStart`.
   */
  private encodeCharacterAt(
    range: TextRange,
    at: number,
    minStart: number,
    groups: GroupEncoder | undefined,
  ): EncodedRange | undefined {
    const codePoint = codePointIn(range.text, at, range.end);
    const end = at + (codePoint > 0xffff ? 2 : 1);
    // A kernel stops at every character above U+FFFF, even if the code page can encode it.
    const astralByte = codePoint > 0xffff ? this.page.byteOf(codePoint) : undefined;
    if (astralByte !== undefined) return { start: at, end, bytes: [astralByte], losses: 0 };

    const group = groups?.encodeGroupAt(at, minStart);
    if (group) return group;

    const bytes = this.replacements.bytesFor(range, at);
    const losses = Number(this.policy.errors !== 'preserve');
    return bytes ? { start: at, end, bytes, losses } : undefined;
  }

  /** Caches the bytes for a single code unit, unless they depend on the surrounding text. */
  private addToCache(text: string, encoded: EncodedRange): void {
    // A kernel that writes a fill byte is faster than one that reads the cache.
    if (this.fillByte !== NO_FILL) return;
    if (encoded.end - encoded.start > 1 || encoded.bytes.length > MAX_CACHED_REPLACEMENT_BYTES)
      return;

    // Elsewhere in the text, a surrogate may be half of a pair, and a combining mark may be part of
    // a group.
    const { policy, groupHandler } = this;
    const usesGroups = policy.normalize || !!groupHandler;
    const codeUnit = text.charCodeAt(encoded.start);
    if (usesGroups ? mayBeCombiningMark(codeUnit) : isSurrogate(codeUnit)) return;

    // A user's handler must be called for every occurrence. A group handler's result can be reused
    // if it does not depend on the context.
    const isFromHandler = encoded.losses && typeof policy.errors === 'function';
    if (isFromHandler && !groupHandler?.isContextFree(text[encoded.start])) return;

    this.cache ??= { byUnit: new Map(), mayCombine: usesGroups ? mayBeCombiningMark : undefined };
    this.cache.byUnit.set(codeUnit, encoded);
  }
}
